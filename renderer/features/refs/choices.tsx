import type { ReactNode } from 'react'
import { actionOf, type Action } from '../../../shared/model/action'
import { holderOf, type Ref } from '../../../shared/features/refs/listing'
import { api } from '../../data/bridge'
import type { MenuChoice } from '../../actions/menus/Menu'
import { openDialog } from '../../data/dialog'
import { headName } from '../../data/app'
import { switchToRef } from './actions'
import { NewBranchDialog } from './dialogs/branch'
import { MergeDialog, ResetDialog } from './dialogs/integrate'
import { currentListing } from './queries'

/** `action` is what the dialog starts from, where it needs no more input. */
export function dialogChoice(label: string, dialog: ReactNode, action?: Action): MenuChoice {
  return { label: `${label}…`, action, onSelect: () => openDialog(dialog) }
}

export const copyChoice = (label: string, text: string): MenuChoice => ({ label, onSelect: () => api.copy(text) })

export function switchChoice(ref: Ref): MenuChoice {
  const action = switchToRef(ref)
  if (!action) return dialogChoice('Switch to a new branch that tracks it', <NewBranchDialog start={ref.revision} />)
  if (ref.kind === 'tag') return { label: 'Check out', detail: 'detaches HEAD', action }
  return { label: 'Switch to it', detail: action.options.create ? 'as a new tracking branch' : undefined, action }
}

export const mergeChoices = (revision: string): MenuChoice[] => [
  { label: `Merge into ${headName()}`, action: actionOf('merge', {}, revision) },
  dialogChoice('Merge with options', <MergeDialog commit={revision} />),
]

export const resetChoice = (revision: string): MenuChoice =>
  dialogChoice(
    `Reset ${headName()} to here`,
    <ResetDialog commit={revision} />,
    actionOf('reset', { mixed: true }, revision),
  )

/** Git refuses to switch to a branch that another worktree has, so this opens that worktree instead. */
export function goToChoice(ref: Ref): MenuChoice {
  const holder = holderOf(currentListing(), ref)
  return holder && !holder.isMissing
    ? { label: 'Open its worktree', onSelect: () => api.open(holder.path) }
    : switchChoice(ref)
}
