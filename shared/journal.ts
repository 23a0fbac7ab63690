import * as z from 'zod'
import type { Action } from './action'
import { commandSchema } from './command/command'
import type { Change, Refusal } from './plan'
import type { Problem } from './problem'
import { bytesSchema } from './schemas'

const effectSchema = z.enum(['add', 'modify', 'delete']).nullable()

const surpriseSchema = z.object({
  path: bytesSchema,
  area: z.enum(['index', 'worktree']),
  predicted: effectSchema,
  actual: effectSchema,
})
/** Where a run's effect differed from its plan. */
export type Surprise = z.infer<typeof surpriseSchema>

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
})
export type JournalEntry = z.infer<typeof journalEntrySchema>

export type RunResult =
  | { kind: 'ran'; entry: JournalEntry }
  /**
   * The repository has changed, and the plan is no longer the one that was shown. With `next`, a first stage has run,
   * and it is the plan of that action that has to be looked at.
   */
  | { kind: 'stale'; next?: Action }
  | { kind: 'refused'; refusal: Refusal }
  | { kind: 'no-snapshot'; problem: Problem }

export const directionSchema = z.enum(['undo', 'redo'])
export type Direction = z.infer<typeof directionSchema>

export interface StepPreview {
  entry: JournalEntry
  changes: Change[]
  /** In words, what else moves: a branch, the stash. */
  moves: string[]
  /** What has been edited since, and would be overwritten. The opposite step brings it back. */
  editedSince: string[]
}

export type StepResult = { kind: 'stepped' | 'needs-consent'; preview: StepPreview }

export const nextToUndo = <T extends JournalEntry>(entries: readonly T[]): T | undefined =>
  entries.findLast(({ undo }) => undo === 'available')

export const nextToRedo = <T extends JournalEntry>(entries: readonly T[]): T | undefined =>
  entries.find(({ undo }) => undo === 'undone')
