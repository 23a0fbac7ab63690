import { actionOf, type Action, type Options } from '../../../shared/model/action'
import type { RemoteOverview } from '../../../shared/ipc/remotes'
import { branchWord } from '../../../shared/features/remotes/refspec'
import type { Branch } from '../../../shared/model/repository'

// Without a terminal, Git reports progress only if the command asks for it.
const withProgress =
  (verb: 'fetch' | 'push' | 'pull') =>
  (options: Options = {}, ...words: string[]): Action =>
    actionOf(verb, { ...options, progress: true }, ...words)

export const fetchAction = withProgress('fetch')
export const pushAction = withProgress('push')
export const pullAction = withProgress('pull')

export const wordToPush = (branch: string, { ambiguousNames }: RemoteOverview): string =>
  branchWord(branch, ambiguousNames.includes(branch))

export const publishAction = (remote: string, branch: string, overview: RemoteOverview): Action =>
  pushAction({ 'set-upstream': true }, remote, wordToPush(branch, overview))

/** The remote that the current branch has yet to be published to; null if a plain push is what it needs. */
function unpublishedTo({ name }: Branch, { remotes, pushRemote, upstreams }: RemoteOverview): string | null {
  if (name === null || upstreams.some(({ branch }) => branch === name)) return null
  return pushRemote ?? remotes[0]?.name ?? null
}

/** What the three buttons do. */
export function syncActions(branch: Branch, overview: RemoteOverview) {
  const remote = unpublishedTo(branch, overview)
  return {
    fetch: fetchAction(overview.remotes.length > 1 ? { all: true } : {}),
    pull: pullAction(),
    push: remote === null ? pushAction() : publishAction(remote, branch.name!, overview),
    isPublishing: remote !== null,
  }
}
