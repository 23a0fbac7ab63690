import { actionOf } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { commands, isKnownBranch, isName, remedy, withLastCommit, type Answer } from './situation'

const NO_CHANGES = remedy(['There are no uncommitted changes.'])

export const carryChanges = withLastCommit(async (state, _, target) => {
  if (state.changed.length === 0) return NO_CHANGES
  const findings = [
    'Uncommitted changes belong to no branch: they come along when you switch. Only if the other branch has another version of an edited file does it take a stash.',
  ]
  if (!isName(target) || target === state.branch.name) return remedy(findings)
  if (!(await isKnownBranch(state, target)))
    return remedy(findings, {
      label: `Create ${visible(target)}, and switch`,
      action: actionOf('switch', { create: target }),
    })
  return remedy(
    findings,
    { label: `Switch to ${visible(target)}`, action: actionOf('switch', {}, target) },
    commands('Stash, switch and pop', ['stash', '-u'], ['switch', target], ['stash', 'pop']),
  )
})

export const discard = withLastCommit(({ changed }) => {
  if (changed.length === 0) return NO_CHANGES
  const untracked = changed.filter((file) => file.untracked).length
  const edited = changed.length - untracked
  return remedy(
    [
      `You have changes in ${countOf(edited, 'tracked file')}, and ${countOf(untracked, 'untracked file')}. A stash clears them away too, and keeps a copy. Ignored files stay in any case.`,
    ],
    { label: 'Stash them', action: actionOf('stash push', { 'include-untracked': true }) },
    edited > 0 && commands('Discard the changes to tracked files', ['reset', '--hard']),
    untracked > 0 && commands('Discard everything', ['reset', '--hard'], ['clean', '-fd']),
  )
})

export const unstage: Answer = ({ changed, branch }) => {
  const { length } = changed.filter(({ staged }) => staged)
  if (length === 0) return remedy(['Nothing is staged.'])
  const selection = { kind: 'pattern' as const, elements: [':/'] }
  return remedy([`This takes ${countOf(length, 'file')} out of the next commit. The files on disk stay as they are.`], {
    label: 'Unstage them',
    action: branch.commit
      ? { verb: 'restore', options: { staged: true }, selection }
      : { verb: 'rm', options: { cached: true, r: true, force: true }, selection },
  })
}
