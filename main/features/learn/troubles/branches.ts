import { actionOf } from '../../../../shared/model/action'
import { shortOid } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import {
  commands,
  freeBranchName,
  isKnownBranch,
  isName,
  otherBranches,
  remedy,
  titled,
  upstreamWord,
  withLastCommit,
  type Answer,
} from './situation'

const DETACHED = remedy(['HEAD is detached, so you are on no branch.'])
const NO_UPSTREAM = 'This branch has no upstream, so there is no branch of a remote to compare it with.'

export const wrongBranch = withLastCommit(async (state, last, target) => {
  const { name } = state.branch
  if (name === null) return DETACHED
  if (last.parents.length === 0) return remedy([`${titled(last)} is the first commit. Rename the branch instead.`])
  const own = (await state.reader.unpushedCommits(await otherBranches(state))).filter(
    ({ parents }) => parents.length > 0,
  )
  const findings = [
    `You are on ${visible(name)}, and its last commit is ${titled(last)}. Name the right branch, new or existing. The commits go there first, and only then does ${visible(name)} go back.`,
    last.isPushed && `That commit is pushed, so it is reverted on ${visible(name)}, and not removed.`,
  ]
  if (!isName(target) || target === name) return remedy(findings)
  const exists = await isKnownBranch(state, target)
  const move = (label: string, count: number) => {
    const [base, tip] = [shortOid(own[count - 1]?.parents[0] ?? last.parents[0]!), shortOid(last.oid)]
    const copy = exists
      ? [
          ['switch', target],
          ['cherry-pick', count === 1 ? tip : `${base}..${tip}`],
        ]
      : [['switch', '-c', target]]
    const remove = last.isPushed
      ? [
          ['switch', name],
          ['revert', '--no-edit', tip],
        ]
      : [['branch', '-f', name, base]]
    return commands(label, ...copy, ...remove)
  }
  return remedy(
    findings,
    move('Move the last commit', 1),
    own.length > 1 && move(`Move all ${own.length} commits that only ${visible(name)} has`, own.length),
  )
})

export const detached: Answer = async (state) => {
  const { name, commit } = state.branch
  if (name !== null) return remedy([`HEAD is not detached: you are on the branch ${visible(name)}.`])
  if (state.gitFolder.operation)
    return remedy([`HEAD is detached because a ${state.gitFolder.operation} is in progress. Finish it or abort it.`])
  const [branches, moves] = await Promise.all([otherBranches(state), state.reader.reflogPage('HEAD', 0, 200)])
  const names = branches.map(shortRef)
  const left =
    moves
      .map(({ message }) => /^checkout: moving from (\S+) to /.exec(message)?.[1])
      .find((each) => names.includes(each!)) ?? names[0]
  const isOnNoRef = (await state.reader.unreachedAmong([commit!], ['branches', 'remotes', 'tags'])).length > 0
  const keep = {
    label: 'Make a branch here',
    action: actionOf('switch', { create: await freeBranchName(state, 'my-work') }),
  }
  const back = left !== undefined && {
    label: `Go back to ${visible(left)}${isOnNoRef ? ', and leave them behind' : ''}`,
    action: actionOf('switch', {}, left),
  }
  const found = 'HEAD points straight at a commit, and not at a branch. That is no error.'
  return isOnNoRef
    ? remedy(
        [
          found,
          'You have commits here that no branch has. Give them a branch, or they drop out of the history when you leave.',
        ],
        keep,
        back,
      )
    : remedy([found, 'You have made no commit here, so you can simply leave.'], back, keep)
}

export const renameBranch: Answer = ({ branch: { name, upstream } }, target) =>
  name === null
    ? DETACHED
    : remedy(
        [
          `This renames ${visible(name)} in your clone. Its commits and its reflog come along.`,
          upstream !== null &&
            `On the remote it stays ${visible(upstream)}, until you push the new name and delete the old one.`,
        ],
        isName(target) && {
          label: `Rename it to ${visible(target)}`,
          action: actionOf('branch', { move: true }, target),
        },
      )

export const rejected = withLastCommit(({ branch: { upstream, ahead, behind } }) => {
  if (upstream === null) return remedy([NO_UPSTREAM, 'Publish it with the button in the top bar.'])
  const compared = `As of your last fetch, you have ${countOf(ahead, 'commit')} that ${visible(upstream)} lacks, and it has ${behind} that you lack.`
  if (behind === 0)
    return remedy([compared, 'If the push is rejected all the same, someone has pushed since. Fetch, and come back.'], {
      label: 'Fetch',
      action: actionOf('fetch'),
    })
  return remedy(
    [
      compared,
      'A push would drop those, so take them in first, and then push again. If they are only old versions of commits that you have amended or rebased, force the push instead.',
    ],
    { label: 'Pull, with mine on top', action: actionOf('pull', { rebase: true }) },
    { label: 'Pull, with a merge commit', action: actionOf('pull', { 'no-rebase': true, ff: true }) },
    { label: 'Replace them with mine', action: actionOf('push', { 'force-with-lease': true }) },
  )
})

export const matchRemote = withLastCommit(async (state) => {
  const { name, upstream, ahead, behind } = state.branch
  if (upstream === null) return remedy([NO_UPSTREAM])
  const edits = state.changed.filter(({ untracked }) => !untracked).length
  const fetch = { label: 'Fetch first', action: actionOf('fetch') }
  if (ahead + behind + edits === 0)
    return remedy([`It is the same as ${visible(upstream)} already, as of your last fetch.`], fetch)
  const reset = ['reset', '--hard', await upstreamWord(state)]
  const backup = await freeBranchName(state, `${name}-before-reset`)
  const keep = [...(ahead > 0 ? [['branch', backup]] : []), ...(edits > 0 ? [['stash']] : [])]
  return remedy(
    [
      `A hard reset to ${visible(upstream)}, as of your last fetch, takes away ${countOf(ahead, 'commit')} of yours and the edits to ${countOf(edits, 'file')}. Untracked files stay.`,
    ],
    keep.length > 0 && commands('Put my work aside, and reset', ...keep, reset),
    commands('Reset', reset),
    fetch,
  )
})
