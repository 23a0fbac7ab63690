// What is found out about a round by trying it.
import * as z from 'zod'
import type { Applicability } from '../views'

export interface CheckedSeries {
  /** What it was tried on. */
  label: string
  /** By the key of each patch. That of a cover is for the whole diff. */
  results: Record<string, Applicability>
  isComplete: boolean
}

export const RUN_STATES = {
  queued: 'Queued',
  running: 'Running',
  passed: 'Passed',
  failed: 'Failed',
  stopped: 'Stopped',
  'not-run': 'Could not run',
} as const
export type RunState = keyof typeof RUN_STATES

/** A run of the user's command on one round. */
export const commandRunSchema = z.object({
  command: z.string(),
  state: z.enum(Object.keys(RUN_STATES) as [RunState]),
  /** The command's exit status. */
  status: z.number().nullable(),
  /** What was checked out, in words. */
  on: z.string(),
  /** The keys of the patches that the round had. If a missing one arrives later, the result no longer counts. */
  parts: z.array(z.string()),
  /** When it was queued or started, in seconds, and how long it has taken. */
  time: z.number(),
  seconds: z.number(),
  /** The end of it. */
  output: z.string(),
})
export type CommandRun = z.infer<typeof commandRunSchema>

/** By the id of the round. */
export type CommandRuns = Record<string, Omit<CommandRun, 'output'>>

export const isUnderWay = ({ state }: Pick<CommandRun, 'state'>): boolean => state === 'queued' || state === 'running'
