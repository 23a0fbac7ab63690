import { actionOf } from '../../../../shared/model/action'
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { formatAge } from '../../../../shared/util/time'
import { countOf } from '../../../../shared/util/wording'
import type { GraphCommit } from '../../../git/history/graph'
import { MAX_OFFERS, commands, freeBranchName, remedy, titled, withLastCommit, type Answer } from './situation'

const RECENT = 200

const revert = (commit: GraphCommit) => ({
  label: `Revert ${titled(commit)}`,
  action: actionOf('revert', commit.parents.length > 1 ? { mainline: '1' } : {}, shortOid(commit.oid)),
})

export const undoPushed = withLastCommit(async ({ reader }, last) => {
  const commits = await reader.newestCommits(last.oid, RECENT)
  const unpushed = await reader.unreachedAmong(
    commits.map(({ oid }) => oid),
    ['remotes'],
  )
  const pushed = commits.filter(({ oid }) => !unpushed.includes(oid))
  if (pushed.length === 0)
    return remedy(['None of the recent commits of this branch is pushed. You can simply undo or drop them.'])
  return remedy(
    [
      'Others may have a pushed commit, so leave it in the history and revert it: that adds a commit which does the opposite. Push that afterwards.',
      'These are the newest. For an older one, choose Revert in its menu in History.',
    ],
    ...pushed.slice(0, MAX_OFFERS).map(revert),
  )
})

const undoFinishedMerge = withLastCommit(async ({ reader }, last) => {
  const [move, before] = await reader.reflogPage('HEAD', 0, 2)
  if (before && /^(merge|pull)\b.*: Fast-forward/.test(move!.message))
    return remedy(
      [`The last merge was a fast-forward, which made no commit. Before it, the branch was at ${titled(before)}.`],
      commands('Move the branch back', ['reset', '--keep', shortOid(before.oid)]),
    )
  const merge = (await reader.newestCommits(last.oid, RECENT)).find(({ parents }) => parents.length > 1)
  if (!merge) return remedy([`There is no merge commit among the last ${RECENT} commits of this branch.`])
  if (merge.oid === last.oid && !last.isPushed)
    return remedy(
      [`Your last commit is the merge ${titled(merge)}. It is not pushed, so the branch can simply go back.`],
      commands('Take the merge off the branch', ['reset', '--keep', 'HEAD~1']),
    )
  return remedy(
    [
      `The newest merge is ${titled(merge)}. It is ${merge.oid === last.oid ? 'pushed' : 'not the last commit'}, so revert it.`,
      'Git still counts that branch as merged. To merge it again one day, revert the revert first.',
    ],
    revert(merge),
  )
})

export const stuck: Answer = ({ gitFolder: { operation }, changed }) => {
  if (!operation) return remedy(['No merge, rebase, cherry-pick or revert is in progress.'])
  const conflicts = changed.filter(({ conflict }) => conflict).length
  return remedy(
    [
      conflicts > 0
        ? `The ${operation} has stopped with ${countOf(conflicts, 'file')} in conflict. To go on, resolve each in Changes.`
        : `The ${operation} has stopped, and no conflict is left.`,
      'To abort is to go back to where you were before it began.',
    ],
    conflicts === 0 && { label: `Continue the ${operation}`, action: actionOf(operation, { continue: true }) },
    { label: `Abort the ${operation}`, action: actionOf(operation, { abort: true }) },
  )
}

export const undoMerge: Answer = (state, given) => (state.gitFolder.operation ? stuck : undoFinishedMerge)(state, given)

const undoFinishedRebase = withLastCommit(async ({ reader, branch: { name } }) => {
  const moves = name === null ? [] : await reader.reflogPage(`refs/heads/${name}`, 0, RECENT)
  const at = moves.findIndex(({ message }) => /^(rebase|pull)\b.*\(finish\)|^rebase finished/.test(message))
  const before = at < 0 ? undefined : moves[at + 1]
  if (!before) return remedy(['The reflog of this branch shows no rebase.'])
  return remedy(
    [
      `The reflog shows a rebase of ${visible(name!)}, ${formatAge(moves[at]!.time)}. Before it, the branch was at the old ${titled(before)}, which is still there.`,
      at > 0 && `The branch has moved ${countOf(at, 'time')} since. Going back leaves that behind too.`,
    ],
    commands('Move the branch back', ['reset', '--keep', shortOid(before.oid)]),
  )
})

export const undoRebase: Answer = (state, given) =>
  (state.gitFolder.operation ? stuck : undoFinishedRebase)(state, given)

export const lostCommits: Answer = async (state) => {
  const { reader, branch } = state
  const moves = branch.commit ? await reader.reflogPage('HEAD', 0, 1000) : []
  const oids = [...new Set(moves.map(({ oid }) => oid))]
  const lost = (await reader.unreachedAmong(oids, ['branches', 'remotes', 'tags'])).map((oid) =>
    moves.find((move) => move.oid === oid)!,
  )
  const tips = lost.filter(({ oid }) => !lost.some(({ parents }) => parents.includes(oid)))
  if (tips.length === 0)
    return remedy([
      'Every commit in the reflog of HEAD is on a branch or a tag. Search for it in History, with all branches shown.',
      'Edits that were never committed, and dropped stashes, are in the timeline.',
    ])
  const name = await freeBranchName(state, 'rescued')
  return remedy(
    [
      `The reflog has ${countOf(tips.length, 'line')} of work that no branch leads to. Old versions of amended or rebased commits are among them.`,
      `A new branch brings one back, and changes nothing else.${tips.length > MAX_OFFERS ? ' These are the newest; Reflog in the sidebar has all.' : ''}`,
    ],
    ...tips.slice(0, MAX_OFFERS).map((tip) => ({
      label: `${titled(tip)}, ${formatAge(tip.time)} (${shortOid(tip.oid)})`,
      action: actionOf('branch', {}, name, shortOid(tip.oid)),
    })),
  )
}
