import * as z from 'zod'
import type { Action } from './action'
import { commandSchema } from '../command/command'
import type { Change, Refusal } from './plan'
import type { Problem } from '../util/problem'
import { bytesSchema } from '../util/schemas'

const effectSchema = z.enum(['add', 'modify', 'delete']).nullable()

const surpriseSchema = z.object({
  path: bytesSchema,
  area: z.enum(['index', 'worktree']),
  predicted: effectSchema,
  actual: effectSchema,
})
/** Where a run's effect differed from its plan. */
export type Surprise = z.infer<typeof surpriseSchema>

export const directionSchema = z.enum(['undo', 'redo'])
export type Direction = z.infer<typeof directionSchema>

export const journalEntrySchema = z.object({
  id: z.number().int(),
  time: z.string(),
  title: z.string(),
  files: z.number(),
  commands: z.array(commandSchema),
  omittedLines: z.number(),
  output: z.string(),
  /** An entry stays `unfinished` if Pathlight ended while the commands ran. `halted`: Git stopped halfway, as planned. */
  outcome: z.enum(['unfinished', 'done', 'halted', 'failed', 'cancelled']),
  surprises: z.array(surpriseSchema),
  /** `superseded`: it was undone, and something else has run since. */
  undo: z.enum(['none', 'available', 'undone', 'superseded']),
  /** Sentences about what changed during the run, and is not covered by its undo. */
  notes: z.array(z.string()).optional(),
  /** For a run that had no preview: what it changed. `changes` may hold only the first of `files`. */
  observed: z
    .object({
      changes: z.array(z.object({ path: bytesSchema, index: effectSchema, worktree: effectSchema })),
      moves: z.array(z.string()),
    })
    .optional(),
  /** Its snapshots were dropped to make room. */
  expired: z.literal(true).optional(),
  /** A process has started this entry's run, undo or redo, and is not yet known to have ended. */
  underWay: z.boolean().optional(),
  /** An undo or redo that was started and not finished. In both cases, undo recovers from it. */
  halfway: directionSchema.optional(),
})
export type JournalEntry = z.infer<typeof journalEntrySchema>

export type RunResult =
  | { kind: 'ran'; entry: JournalEntry }
  /**
   * The repository has changed, so the plan is no longer the one that was shown. If `next` is set, a first stage has
   * run, and the user has to review the plan of `next`.
   */
  | { kind: 'stale'; next?: Action }
  | { kind: 'refused'; refusal: Refusal }
  | { kind: 'no-snapshot'; problem: Problem }
  /** The snapshot fits only if older undo history is dropped. Nothing has run. */
  | { kind: 'needs-room'; problem: Problem }

export interface StepPreview {
  entry: JournalEntry
  changes: Change[]
  /** In words, what else moves: a branch, the stash. */
  moves: string[]
  /** What has been edited since, and would be overwritten. The opposite step brings it back. */
  editedSince: string[]
  /** Sentences about other harm that the step could do. Like `editedSince`, they need consent. */
  risks: string[]
  /** Sentences that are only shown. */
  notes: string[]
  /** The message of the commit that the entry made. */
  message: string | null
}

export type StepResult = { kind: 'stepped' | 'needs-consent'; preview: StepPreview }

export const nextToUndo = <T extends JournalEntry>(entries: readonly T[]): T | undefined =>
  entries.findLast(({ undo }) => undo === 'available')

export function nextToRedo<T extends JournalEntry>(entries: readonly T[]): T | undefined {
  const last = nextToUndo(entries)
  return last?.halfway ? undefined : entries.find(({ id, undo }) => undo === 'undone' && id > (last?.id ?? 0))
}

/** The warning to show if the entry was interrupted and can still be undone. */
export function interruptionOf({ title, outcome, undo, underWay, halfway }: JournalEntry): Problem | null {
  if (underWay || undo !== 'available' || !(halfway ?? outcome === 'unfinished')) return null
  const what = halfway ? `The ${halfway} of ${title.toLowerCase()}` : title
  return {
    message: `${what} was interrupted, and may be half done.`,
    nextStep: halfway === 'undo' ? 'Undo again to finish it.' : 'Undo puts back all that was there before it.',
  }
}

/**
 * The heading for files that have changed since. After an interrupted run, its own writes cannot be told from later
 * edits.
 */
export const changedSince = ({ outcome, halfway }: JournalEntry, direction: Direction): string =>
  outcome === 'unfinished' && direction === 'undo' && !halfway
    ? 'Changed by the interrupted action, or since'
    : 'Changed since'
