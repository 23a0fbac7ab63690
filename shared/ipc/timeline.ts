import * as z from 'zod'
import type { Comparison } from '../diff/diff'
import type { PathspecReport } from '../features/history/files'
import { selectionSchema } from '../model/action'
import type { Change } from '../model/plan'
import type { Point } from '../model/timeline'
import type { Completion } from '../pathspec/completion'
import { pathSchema } from '../util/schemas'
import { engineCall, page, repositoryCall } from './call'

export const pointViewSchema = z.object({
  point: z.number().int(),
  /** The changes always lead to the point: from the present state, or from the point before it. */
  against: z.enum(['now', 'previous']),
  /** An empty pattern picks every file. */
  selection: selectionSchema,
})
export type PointView = z.infer<typeof pointViewSchema>

export interface PointChanges {
  /** How many files differ, and how many of those the selection picks. */
  total: number
  matched: number
  /** In words, what else differs: branches, stashes, settings. */
  moves: string[]
  /** Counts and advice for a pattern, or its mistake. A pattern with a mistake picks nothing. */
  pathspec?: PathspecReport
}

export interface PointRow extends Change {
  /** Of the file, or of its index entry if only that differs. */
  comparison: Comparison
}

/** Content that a file had while it differed from the last commit. */
export interface FileVersion {
  /** The newest point that holds it. */
  point: Point
  /** From the file on disk to this version. */
  comparison: Comparison
}

export const TIMELINE_ENGINE_CALLS = {
  pointChanges: engineCall<PointChanges>()(pointViewSchema),
  pointRows: engineCall<PointRow[]>()(pointViewSchema, ...page),
  /** Completes an element with the paths that differ. */
  completePointPath: engineCall<Completion[]>()(pointViewSchema.omit({ selection: true }), z.string()),
  /** Newest first. */
  fileVersions: engineCall<FileVersion[]>()(pathSchema),
}

export const TIMELINE_APP_CALLS = {
  /** Newest first. */
  points: repositoryCall<Point[]>()(),
  /** The bytes that the timeline and undo take on disk. */
  storeSize: repositoryCall<number>()(),
}

/** The repository at `root` has a new automatic point. */
export type TimelineEvent = { kind: 'point'; root: string }
