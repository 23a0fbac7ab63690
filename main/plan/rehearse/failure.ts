import { actionOf, type Action } from '../../../shared/model/action'
import { toText, visible, type Bytes } from '../../../shared/util/bytes'
import { BLOCKER_REMARK, type Offer } from '../../../shared/model/plan'
import { countOf, listOf } from '../../../shared/util/wording'
import type { RepositoryState } from '../../state/state'
import type { ChangedFile } from '../../formats/parse-status'
import { Refused, gitRefuses } from '../refusal'
import { reasonIn } from '../../formats/git-messages'

/** The failures that some verb handles specially, each with the pattern of Git's message for it. */
const CAUSES = [
  ['not-fully-merged', /not fully merged/],
  ['not-fast-forward', /Not possible to fast-forward/],
  ['not-a-branch', /a branch is expected/],
  ['checked-out-elsewhere', /already (checked out|used by worktree)/],
  ['on-several-remotes', /matched multiple/],
  ['nothing-to-commit', /now empty|nothing (added )?to commit|no changes added/],
] as const

type FailureCause = (typeof CAUSES)[number][0]

/** Git failed in a rehearsal, for a reason that a verb may want to answer with a better message or an offer. */
class KnownFailure extends Refused {
  constructor(
    override readonly cause: FailureCause,
    { kind, message }: Refused,
  ) {
    super(kind, message)
  }
}

export const failedBecause = (error: unknown, cause: FailureCause): error is Refused =>
  error instanceof KnownFailure && error.cause === cause

function refusalFromOutput(output: Bytes): Refused {
  const reason = reasonIn(output)
  const [cause] = CAUSES.find(([, pattern]) => pattern.test(reason)) ?? []
  return cause ? new KnownFailure(cause, gitRefuses(reason)) : gitRefuses(reason)
}

/** The local changes that Git's output says are in the way. */
function blockersIn(state: RepositoryState, output: Bytes): ChangedFile[] {
  if (
    /You have unstaged changes|index contains uncommitted changes|Dirty index|cannot continue with staged/.test(output)
  ) {
    const stagedOnly = !output.includes('unstaged changes')
    return state.changed.filter(({ staged, unstaged }) => staged ?? (stagedOnly ? null : unstaged))
  }
  if (/local changes would be overwritten by (cherry-pick|revert)/.test(output))
    return state.changed.filter(({ staged }) => staged)
  const named = [
    ...output.matchAll(/^(?:\t| {2})(.+)$|(?:Entry|file|Updating) '(.+)' |^(.+) already exists, no checkout/gm),
  ]
  const paths = new Set(
    named.flatMap(([, listed, quoted, existing]) => (listed ? [listed, ...listed.split(' ')] : [quoted ?? existing!])),
  )
  const isNamed = (path: Bytes) => paths.has(path) || [...paths].some((folder) => path.startsWith(`${folder}/`))
  return /overwritten|removed by|lose untracked|uptodate|already exists, no/.test(output)
    ? state.changed.filter(({ path }) => isNamed(path))
    : []
}

/** `offersIfBlocked` come before stashing, and are offered only if edits to tracked files are all that is in the way. */
export function refusalFor(state: RepositoryState, action: Action, output: Bytes, offersIfBlocked: Offer[]): Refused {
  if (/tell me who you are|unable to auto-detect email|no (email|name) was given/.test(output)) {
    return new Refused('no-identity', 'Git does not know who you are.', 'Set user.name and user.email, and try again.')
  }
  const conflicts = state.changed.filter(({ conflict }) => conflict)
  if (conflicts.length > 0 && /unmerged|needs merge|resolve your current index|must edit all merge/i.test(output)) {
    const leftAlone = conflicts.map(({ path }) => ({ path, reason: 'Still in conflict' }))
    return gitRefuses(`${countOf(conflicts.length, 'file')} still in conflict`, 'Resolve each conflict first.').with({
      leftAlone,
    })
  }
  const blockers = blockersIn(state, output)
  if (blockers.length === 0) return refusalFromOutput(output)

  const hasUntracked = blockers.some(({ untracked }) => untracked)
  const stash = actionOf('stash push', hasUntracked ? { 'include-untracked': true } : {})
  const offers = [...(hasUntracked ? [] : offersIfBlocked), { label: 'Stash them first', action: stash, then: action }]
  const names = listOf(blockers.map(({ path }) => visible(toText(path))))
  return gitRefuses(`your local changes to ${names} are in the way`, 'Commit, stash or discard them first.').with({
    leftAlone: blockers.map(({ path }) => ({ path, reason: BLOCKER_REMARK })),
    offers: state.gitFolder.operation ? [] : offers,
  })
}
