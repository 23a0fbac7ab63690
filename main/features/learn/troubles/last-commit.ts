import { actionOf } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { NEEDS_FORCE, commands, otherBranches, remedy, titled, withLastCommit } from './situation'

export const undoCommit = withLastCommit((_, last) => {
  const found = `Your last commit is ${titled(last)}.`
  const revert = {
    label: 'Add a commit that reverts it',
    action: actionOf('revert', last.parents.length > 1 ? { mainline: '1' } : {}, 'HEAD'),
  }
  if (last.isPushed)
    return remedy(
      [
        found,
        'It is pushed, so others may have it. Revert it: that undoes its changes, and leaves the history as they know it.',
      ],
      revert,
    )
  if (last.parents.length === 0)
    return remedy(
      [found, 'It is the first one, so there is none to reset to. The branch can be made empty again.'],
      commands('Take it back, and keep its files staged', ['update-ref', '-d', 'HEAD']),
    )
  return remedy(
    [
      found,
      'Nobody else has it, so you can reset the branch to the commit before. Choose what becomes of its changes.',
    ],
    commands('Keep them staged', ['reset', '--soft', 'HEAD~1']),
    commands('Keep them, unstaged', ['reset', 'HEAD~1']),
    commands('Throw them away', ['reset', '--keep', 'HEAD~1']),
  )
})

export const wrongMessage = withLastCommit((_, last, message) =>
  remedy(
    [
      `Your last commit is ${titled(last)}. To amend it is to replace it with one that has the right message. What is staged stays out of it.`,
      last.isPushed && NEEDS_FORCE,
      'For an earlier commit, choose Reword in its menu in History.',
    ],
    message !== '' && {
      label: 'Amend the message',
      action: actionOf('commit', { amend: true, only: true, 'allow-empty': true, message }),
    },
  ),
)

export const forgotFile = withLastCommit(({ changed }, last) => {
  const staged = changed.filter((file) => file.staged).length
  const others = changed.filter((file) => file.unstaged || file.untracked).length
  if (staged + others === 0) return remedy(['There is no uncommitted change. Make the change first, and come back.'])
  const amend = ['commit', '--amend', '--no-edit']
  return remedy(
    [
      `To amend ${titled(last)} is to replace it with a commit that also has what is staged.`,
      others > 0 && `To add only some of the ${countOf(others, 'unstaged file')}, stage those first.`,
      last.isPushed && NEEDS_FORCE,
    ],
    staged > 0 && commands(`Add the ${countOf(staged, 'staged file')}`, amend),
    others > 0 && commands('Add every change', ['add', '-A'], amend),
  )
})

export const wrongAuthor = withLastCommit(async ({ reader }, last) => {
  const me = await reader.identity()
  if (!me) return remedy(['Git has no name and address for you yet. Set them in Settings, and come back.'])
  return remedy(
    [
      `Git now knows you as ${visible(`${me.name} <${me.email}>`)}. If that is wrong too, change it in Settings first.`,
      last.isPushed && NEEDS_FORCE,
    ],
    commands(`Make me the author of ${titled(last)}`, [
      'commit',
      '--amend',
      '--only',
      '--allow-empty',
      '--no-edit',
      '--reset-author',
    ]),
  )
})

export const squash = withLastCommit(async (state, _, message) => {
  const own = await state.reader.unpushedCommits(await otherBranches(state))
  if (own.length < 2)
    return remedy([
      `This branch has ${countOf(own.length, 'commit')} that no remote and no other branch has, so there is nothing to combine.`,
    ])
  const commits = own.map(({ oid }) => oid)
  return remedy(
    [
      `${own.length} commits are only on this branch, from ${titled(own.at(-1)!)} to ${titled(own[0]!)}. To squash them is to replace them with one commit that has all their changes.`,
      'To combine only some, select them in History.',
    ],
    {
      label: message ? 'Squash them' : 'Squash them, with all their messages',
      action: { ...actionOf('squash'), commits, ...(message && { message }) },
    },
  )
})
