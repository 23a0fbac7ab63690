// What other features add to the graph, and to the menus of files. Commits are given newest first.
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

/** For a label in the graph, by the full name of its ref, such as `refs/heads/main`. */
export const labelSlot = createSlot<{
  menu: (fullName: string) => MenuChoice[][]
  /** What a double click or Enter does. */
  mainChoice: (fullName: string) => MenuChoice | undefined
}>()

/** The menu of a stash's row, by a name such as `stash@{0}`. */
export const stashMenuSlot = createSlot<(name: string) => MenuChoice[][]>()

export interface CommitMark {
  isDimmed?: boolean
  /** Shown before the subject, as "good" is. */
  word?: string
  tone?: 'success' | 'danger' | 'warning'
}

/** A hook that marks commits, by id. It is given only those of the rows in view, and null while there are none. */
export const commitMarksSlot = createSlot<(oids: string[] | null) => Record<string, CommitMark> | undefined>()
