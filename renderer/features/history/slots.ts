// What other features add to the graph, and to the menus of files. Commits are given newest first.
import type { KeyboardEvent } from 'react'
import type { Section } from '../../../shared/model/listing'
import type { LineActions, PickedLines } from '../../diff/props'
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

/** Groups of choices for the row of uncommitted changes. */
export const uncommittedMenuSlot = createSlot<() => MenuChoice[][]>()

/** Gets the keys of the list that History has no use for. No commits stands for the uncommitted row. True if it took the key. */
export const commitKeysSlot = createSlot<(event: KeyboardEvent, commits: CommitRef[]) => boolean>()

/** Groups of choices for a file that a commit changed. A renamed file comes with both its names. */
export const commitFileMenuSlot = createSlot<(commit: CommitRef, paths: Bytes[]) => MenuChoice[][]>()

/** Whose diff some lines are in. */
export type LineOwner = { commit: CommitRef } | { section: Section }

/** What can be done with picked lines, in History and in Changes. */
export const lineActionsSlot = createSlot<(owner: LineOwner) => LineActions | undefined>()

/** What can be dropped on a commit's row. */
export type Dragged =
  | { kind: 'commits'; commits: CommitRef[] }
  | { kind: 'uncommitted' }
  | { kind: 'files'; commit: CommitRef; paths: Bytes[] }
  | { kind: 'lines'; owner: LineOwner; lines: PickedLines }

/** Only commits can be dropped between rows. */
export type DropPlace = 'above' | 'on' | 'below'

/** What a drop would do, if anything. The row shows the choice's label meanwhile. */
export const dropSlot = createSlot<(dragged: Dragged, target: CommitRef, place: DropPlace) => MenuChoice | undefined>()
