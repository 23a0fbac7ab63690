import { join } from 'node:path'
import { test as base } from '../fixtures'
import { TestRepo } from '../repo'
import { startGitHub } from './fixtures'

type Started = Awaited<ReturnType<typeof startGitHub>>

/** `repo` is a clone of acme/widgets on `github`. */
export const test = base.extend<{ started: Started } & Started>({
  repo: ({ scratch }, use) => use(TestRepo.create(join(scratch, 'mine'))),
  started: async ({ scratch, repo }, use) => {
    const started = await startGitHub(scratch, repo)
    await use(started)
    await started.github.stop()
  },
  github: ({ started }, use) => use(started.github),
  hub: ({ started }, use) => use(started.hub),
})
