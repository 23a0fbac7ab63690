// What other features add to the menus of commits, which are given newest first, and of files.
import type { Bytes } from '../../../shared/util/bytes'
import { createSlot } from '../../ui/slot'
import type { MenuChoice } from '../../actions/menus/Menu'
import type { CommitRef } from './commit-ref'

/** Groups of choices, above History's own. */
export const commitMenuSlot = createSlot<(commits: CommitRef[]) => MenuChoice[][]>()

/** Further ways to export the commits. */
export const commitExportSlot = createSlot<(commits: CommitRef[]) => MenuChoice>()

/** Further ways to look at a file's past, beside its history and its blame. */
export const filePastSlot = createSlot<(path: Bytes) => MenuChoice>()
