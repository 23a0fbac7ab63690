import { join } from 'node:path'
import { explainFailure } from '../../shared/features/explain/failures'
import { describeProblem } from '../../shared/util/problem'
import { test as base } from './fixtures'
import { GitServer, createOrigin, follow } from './git-server'
import { TestRepo, removeFolder, temporaryFolder } from './repo'

/** `repo` follows `hub.origin` by its path. `server` serves the repositories in `scratch`. */
export const test = base.extend<{ scratch: string; hub: ReturnType<typeof createOrigin>; server: GitServer }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  scratch: async ({}, use) => {
    const folder = temporaryFolder()
    await use(folder)
    removeFolder(folder)
  },
  hub: ({ scratch }, use) => use(createOrigin(scratch)),
  repo: ({ scratch, hub }, use) => {
    const repo = TestRepo.create(join(scratch, 'mine'))
    follow(repo, hub.origin)
    return use(repo)
  },
  server: async ({ scratch }, use) => {
    const server = await GitServer.start(scratch)
    await use(server)
    server.stop()
  },
})

/** What the user is told about a run that failed. */
export const causeOf = ({ entry }) => describeProblem(explainFailure(entry.commands, entry.output))
