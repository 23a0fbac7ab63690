import type { ReadCall } from '../engine/reads'
import type { RehearsalRequest } from '../git/scratch/rehearsal'
import type { TrustCheck } from '../trust/trust'

/** The paths of the nested repositories that a rehearsal copies, with their config. */
function repositoriesIn(request: RehearsalRequest['worktree']): string[] {
  if (!request) return []
  const inner = request.submodules.flatMap(([path, each]) => [
    path,
    ...repositoriesIn(each).map((below) => `${path}/${below}`),
  ])
  return [...request.pathsToCopy.repositories, ...inner]
}

/** Checks trust before each read, since a command or another program can change the config at any time. */
export function withTrustCheck(check: TrustCheck, serve: ReadCall): ReadCall {
  return async (scope, name, args) => {
    const nested = name === 'rehearsal' ? repositoriesIn((args[0] as RehearsalRequest).worktree) : []
    // Cancelling a read runs no program, so it needs no trust.
    if (name !== 'abandon') await check.require(nested.map((path) => scope + path))
    return serve(scope, name, args)
  }
}
