// What other features add to the menu of the selected commits, which are given newest first.
import { createSlot } from '../../ui/slot'
import type { MenuChoice } from '../../actions/menus/Menu'
import type { CommitRef } from './commit-ref'

/** Groups of choices, above History's own. */
export const commitMenuSlot = createSlot<(commits: CommitRef[]) => MenuChoice[][]>()

/** Further ways to export the commits. */
export const commitExportSlot = createSlot<(commits: CommitRef[]) => MenuChoice>()
