// A trace holds what a replay needs beyond the journal's entry. It is a separate file, so that the entry keeps its
// format and stays small.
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
  /** Events are ordered by `newest`, the id of the last entry at that moment, and then by `number`. */
  newest: z.number(),
  number: z.number(),
  before: stateFingerprintSchema,
  after: stateFingerprintSchema,
  /** Null if too many files were changed to tell. */
  edits: z.array(editSchema).nullable(),
  /** `kept` is the snapshot taken before the step, and `target` the one that an undo or redo restored. */
  kept: z.number(),
  target: z.number().nullable(),
})
export type TraceEvent = z.infer<typeof eventSchema>

const traceSchema = z.object({
  /** In full. The journal's entry shortens long commands. */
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
    /** The files that differed from the index when the step ended. Null if there were too many. */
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
  // The fingerprint is computed from the state in memory, so the step can start without waiting for it.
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
    // A replay starts from the state before the first step, so edits made before that step are left out.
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
 * Call this on a fresh state before a step, and call the returned function on a fresh state after it. `alsoRead` are
 * files that the step reads from disk. Failures are ignored, so that they cannot fail the step; the replay script then
 * says what is missing.
 */
export async function traceStep(repository: JournalContext, alsoRead: readonly Bytes[] = []) {
  const end = await begin(repository, alsoRead).catch(() => null)
  return async (ending: Ending): Promise<void> => end?.(ending).catch(() => undefined)
}
