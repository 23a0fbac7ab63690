import { join } from 'node:path'
import { explainFailure } from '../../../shared/features/explain/failures'
import { describeProblem } from '../../../shared/util/problem'
import { test as base } from '../fixtures'
import { GitServer, createOrigin, follow } from './git-server'
import { TestRepo } from '../repo'

/** `repo` is a clone of `hub.origin`, with a local path as its URL. `server` serves the repositories in `scratch`. */
export const test = base.extend<{ hub: ReturnType<typeof createOrigin>; server: GitServer }>({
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
