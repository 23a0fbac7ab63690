// A trace holds what a replay needs beyond the journal's entry. It is a separate file, so that the entry keeps its
// format and stays small.
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { commandSchema, type Command } from '../../../shared/command/command'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { allEnded } from '../../../shared/util/concurrency'
import { bytesSchema } from '../../../shared/util/schemas'
import { readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import { readOidBytes } from '../../git/objects/object-format'
import type { JournalContext } from '../context'
import { TRACE_FILE } from '../journal'
import { writeKeepList } from '../store/keep-lists'
import { editSchema, editsSince, loadEdits, storeEdits } from './edits'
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

const TRACE = { version: 2, schema: traceSchema, skipsSync: true }
/** The number of the keep list for a trace's edits. It is no snapshot's, so it stays when those are deleted. */
const EDITS_LIST = -1
const LAST_STEP = {
  version: 1,
  skipsSync: true,
  schema: z.object({
    number: z.number(),
    /** The files that differed from the index when the step ended. Null if there were too many. */
    dirt: z.object({ dirty: z.array(bytesSchema), missing: z.array(bytesSchema) }).nullable(),
  }),
}

const readStoredTrace = ({ journal }: JournalContext, id: number): Promise<Trace | null> =>
  readVersioned(join(journal.folderOf(id), TRACE_FILE), TRACE)

export async function readTrace(repository: JournalContext, id: number): Promise<Trace | null> {
  const [trace, { objects }] = [await readStoredTrace(repository, id), repository.journal.store]
  const load = async (event: TraceEvent) => ({
    ...event,
    edits: event.edits && (await loadEdits(objects, event.edits)),
  })
  return trace && { ...trace, events: await Promise.all(trace.events.map(load)) }
}

type Ending = Pick<TraceEvent, 'kind' | 'kept' | 'target'> & { id: number; newest: number; commands?: Command[] }

async function begin(repository: JournalContext, alsoRead: readonly Bytes[]) {
  const { engine, location, journal, place } = repository
  const lastStepFile = join(location.store, 'last-step.json')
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
    const trace = commands ? { commands, folder: place.folder, events: [] } : await readStoredTrace(repository, id)
    // A replay starts from the state before the first step, so edits made before that step are left out.
    const wanted = commands && id === 1 ? [] : edits
    const stored = wanted && (await storeEdits(journal.store.objects, wanted, 2 * (await readOidBytes(repository.git))))
    const blobs = stored?.flatMap(({ blob }) => blob ?? []) ?? []
    const event = { ...ending, number, before, after, edits: stored }
    await allEnded([
      writeKeepList(journal.folderOf(id), EDITS_LIST, asBytes(''), blobs, { skipsSync: true }),
      trace &&
        writeVersioned(join(journal.folderOf(id), TRACE_FILE), TRACE, { ...trace, events: [...trace.events, event] }),
      writeVersioned(lastStepFile, LAST_STEP, { number, dirt }),
    ])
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
