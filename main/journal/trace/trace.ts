// What a replay needs beyond the journal's entry. It has a file of its own, so the entry keeps its format and its size.
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { commandSchema, type Command } from '../../../shared/command/command'
import type { Bytes } from '../../../shared/util/bytes'
import { bytesSchema } from '../../../shared/util/schemas'
import { readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import type { JournalContext } from '../context'
import { TRACE_FILE } from '../journal'
import { editSchema, editsSince } from './edits'
import { stateFingerprintSchema } from './fingerprint'
import * as z from 'zod'

const eventSchema = z.object({
  kind: z.enum(['run', 'undo', 'redo']),
  /** Events are in the order of `newest`, the last entry of that moment, and then of `number`. */
  newest: z.number(),
  number: z.number(),
  before: stateFingerprintSchema,
  after: stateFingerprintSchema,
  /** Null if too many files were changed to tell. */
  edits: z.array(editSchema).nullable(),
  /** The snapshot that was taken first, and the one that an undo or redo went to. */
  kept: z.number(),
  target: z.number().nullable(),
})
export type TraceEvent = z.infer<typeof eventSchema>

const traceSchema = z.object({
  /** Unabridged. */
  commands: z.array(commandSchema),
  folder: bytesSchema,
  events: z.array(eventSchema),
})
export type Trace = z.infer<typeof traceSchema>

const TRACE = { version: 1, schema: traceSchema }
const LAST_STEP = {
  version: 1,
  schema: z.object({
    number: z.number(),
    dirt: z.object({ dirty: z.array(bytesSchema), missing: z.array(bytesSchema) }).nullable(),
  }),
}

export const readTrace = ({ journal }: JournalContext, id: number): Promise<Trace | null> =>
  readVersioned(join(journal.folderOf(id), TRACE_FILE), TRACE)

type Ending = Pick<TraceEvent, 'kind' | 'kept' | 'target'> & { id: number; newest: number; commands?: Command[] }

async function begin(repository: JournalContext, alsoRead: readonly Bytes[]) {
  const { engine, location, journal, place } = repository
  const lastStepFile = join(location.gitDir, 'pathlight', 'last-step.json')
  const [dirtyBefore, last] = await Promise.all([engine.dirtyFiles(alsoRead), readVersioned(lastStepFile, LAST_STEP)])
  // It comes from the state alone, so the step need not wait for it.
  const fingerprintBefore = engine.stateFingerprint()
  fingerprintBefore.catch(() => null)
  const edits = !last
    ? []
    : last.dirt &&
      dirtyBefore &&
      (await editsSince({ folder: location.root }, (await stat(lastStepFile)).mtimeMs, last.dirt, dirtyBefore))

  return async ({ id, commands, ...ending }: Ending) => {
    const [before, after, dirt] = await Promise.all([
      fingerprintBefore,
      engine.stateFingerprint(),
      engine.dirtyFiles([]),
    ])
    const number = (last?.number ?? 0) + 1
    const trace = commands ? { commands, folder: place.folder, events: [] } : await readTrace(repository, id)
    // The first step starts from the first state, whatever was edited before it.
    const event = { ...ending, number, before, after, edits: commands && id === 1 ? [] : edits }
    if (trace)
      await writeVersioned(join(journal.folderOf(id), TRACE_FILE), TRACE, {
        ...trace,
        events: [...trace.events, event],
      })
    await writeVersioned(lastStepFile, LAST_STEP, { number, dirt })
  }
}

/**
 * Call it on a fresh state before a step, and what it gives on a fresh state after. `alsoRead` are files that the step
 * takes from disk. A failure here must not cost the step itself; the script then says what it lacks.
 */
export async function traceStep(repository: JournalContext, alsoRead: readonly Bytes[] = []) {
  const end = await begin(repository, alsoRead).catch(() => null)
  return async (ending: Ending): Promise<void> => end?.(ending).catch(() => undefined)
}
