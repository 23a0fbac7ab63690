import { actionOf } from '../../../../shared/model/action'
import { holderOf, type Ref } from '../../../../shared/features/refs/listing'
import { visible } from '../../../../shared/util/bytes'
import { showComparison } from '../../history/open'
import { remoteChoicesForRef } from '../../remotes/menus'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { fastForwardAction } from '../actions'
import { dialogChoice, copyChoice, goToChoice, mergeChoices, resetChoice, switchChoice } from '../choices'
import { NewBranchDialog, RenameBranchDialog, SwitchDialog, TagDialog } from '../dialogs/branch'
import { AddWorktreeDialog } from '../dialogs/worktree'
import { openRebaseEditor } from '../../rewrite/open'
import { refMenuSlot } from '../slots'
import { stackChoices } from '../../rewrite/stack-menu'
import { showReflog } from '../store'
import { headName, currentBranch } from '../../../data/app'
import { currentListing } from '../queries'

export const isCurrent = ({ kind, name }: Ref): boolean => kind === 'branch' && name === currentBranch()

function switchChoices(ref: Ref): MenuChoice[] {
  const holder = holderOf(currentListing(), ref)
  return [
    switchChoice(ref),
    dialogChoice(
      'Switch with options',
      <SwitchDialog target={ref.kind === 'branch' ? ref.name : ref.revision} detach={ref.kind !== 'branch'} />,
    ),
    ...(holder && !holder.isMissing ? [goToChoice(ref)] : []),
    ...(!holder && ref.kind === 'branch'
      ? [dialogChoice('Check out in a new worktree', <AddWorktreeDialog branch={ref.name} />)]
      : []),
  ]
}

function combineChoices({ revision }: Ref): MenuChoice[] {
  const head = headName()
  return [
    ...mergeChoices(revision),
    { label: `Fast-forward ${head} to here`, action: actionOf('merge', { 'ff-only': true }, revision) },
    { label: `Rebase ${head} onto it`, action: actionOf('rebase', {}, revision) },
    { label: 'Rebase interactively onto it…', onSelect: () => openRebaseEditor(revision) },
    resetChoice(revision),
    { label: `Compare with ${head}`, onSelect: () => showComparison('HEAD', revision) },
  ]
}

/** It is there even if it would be refused, as the refusal says why. The current branch has Pull instead. */
function fastForwardChoices(ref: Ref): MenuChoice[] {
  if (ref.kind !== 'branch' || isCurrent(ref)) return []
  const label = `Fast-forward to ${ref.upstream ? visible(ref.upstream.name) : 'its upstream'}`
  return [{ label, detail: 'without switching', action: fastForwardAction([ref]) }]
}

function renameAndDeleteChoices(ref: Ref): MenuChoice[] {
  if (ref.kind === 'remote') return []
  const deletion = { label: 'Delete', action: actionOf(ref.kind, { delete: true }, ref.name), disabled: isCurrent(ref) }
  return ref.kind === 'tag' ? [deletion] : [dialogChoice('Rename', <RenameBranchDialog branch={ref.name} />), deletion]
}

export function refMenu(ref: Ref): MenuChoice[][] {
  return [
    ...(isCurrent(ref) ? [] : [switchChoices(ref), combineChoices(ref)]),
    refMenuSlot.values.flatMap((choicesFor) => choicesFor(ref)),
    [...fastForwardChoices(ref), ...remoteChoicesForRef(ref.fullName)],
    stackChoices(ref),
    [
      dialogChoice('New branch from here', <NewBranchDialog start={ref.revision} />),
      ...(ref.kind === 'tag'
        ? []
        : [
            dialogChoice('New tag here', <TagDialog commit={ref.revision} />),
            { label: 'Show its reflog', onSelect: () => showReflog(ref.fullName) },
          ]),
      copyChoice('Copy name', ref.name),
    ],
    renameAndDeleteChoices(ref),
  ]
}
