// Reads the patches of small, plain files in batches, and keeps them. Counting or searching a whole commit thus takes
// a few processes, and a file that then scrolls into view needs none for its patch.
import type { Comparison } from '../../../shared/diff/diff'
import type { DiffOptions } from '../../../shared/diff/options'
import { MODE, isSubmodule } from '../../../shared/model/entry'
import type { Bytes } from '../../../shared/util/bytes'
import { batched, sizedCache } from '../../../shared/util/memo'
import type { Reader } from '../../engine/reads'
import { splitPatches, type DiskSide, type FileToDiff } from '../../git/diff/patches'
import { blobSize } from '../../state/diff/sides'
import { perFullRead, perRepository, type RepositoryState } from '../../state/state'
import { imageTypeOf } from '../../state/diff/compare'
import { diffSettingsIn, hasGit, needsOwnDiff, rulesFor, type FileRules } from '../../state/diff/rules'

/** Of both sides together. A larger file is read alone, so that its read can be stopped and has a limit. */
const MAX_FILE_BYTES = 2 ** 20
/** Keeps each answer small enough to pass through the main process without blocking it. */
const MAX_BATCH_BYTES = 8 * 2 ** 20
const KEPT = { count: 20_000, size: 64 * 2 ** 20 }

/** A file that can be read in a batch. */
export interface BatchFile extends FileToDiff {
  onDisk: DiskSide
  size: number
  rules: FileRules
  /** Differs whenever the patch can. */
  key: string
}

interface Request {
  file: BatchFile
  options: string[]
}

/** Requests that one process can answer. */
function batchesOf(requests: Request[]): Request[][] {
  const batches: Request[][] = []
  const open = new Map<string, { batch: Request[]; size: number }>()
  const seen = new Map<Bytes, number>()
  for (const request of requests) {
    const { path, size, onDisk } = request.file
    // A path can come twice, such as staged and unstaged, but only once in a batch.
    const nth = seen.get(path) ?? 0
    seen.set(path, nth + 1)
    const kind = [nth, onDisk, ...request.options].join()
    let group = open.get(kind)
    if (!group || group.size + size > MAX_BATCH_BYTES) {
      open.set(kind, (group = { batch: [], size: 0 }))
      batches.push(group.batch)
    }
    group.batch.push(request)
    group.size += size
  }
  return batches
}

/** Null for the files of a batch that failed. Reading each alone then shows which of them has which problem. */
async function readAll(reader: Reader, requests: Request[]): Promise<(Bytes | null)[]> {
  const patches = new Map<Request, Bytes>()
  for (const batch of batchesOf(requests)) {
    const files = batch.map(({ file: { path, mode, from, to } }) => ({ path, mode, from, to }))
    const read = await reader
      .patches(files, batch[0]!.file.onDisk, batch[0]!.options)
      .then((output) =>
        splitPatches(
          output,
          files.map(({ path }) => path),
        ),
      )
      .catch(() => [])
    read.forEach((patch, at) => patches.set(batch[at]!, patch))
  }
  return requests.map((request) => patches.get(request) ?? null)
}

const sharedIn = perRepository(({ reader }) => ({
  onDisk: batched(async (paths: Bytes[]) => {
    const [entries, stamps] = await Promise.all([reader.inspect(paths), reader.stamps(paths)])
    return entries.map((entry, at) => ({ entry, stamp: stamps[at] }))
  }),
  read: batched((requests: Request[]) => readAll(reader, requests)),
  kept: sizedCache<Bytes | null>(KEPT, (patch) => patch?.length ?? 0),
}))

/** Null where nothing is read in batches. A partial clone would download every blob, each by itself. */
const settingsOf = perFullRead(async (state) => {
  const config = await state.config()
  const isPartial = config.get('extensions.partialclone') ?? config.findEnabled(/^remote\..*\.promisor$/)
  return (await hasGit(state)) && !isPartial ? JSON.stringify(diffSettingsIn(config)) : null
})

/** Null if the file has to be read alone. */
export async function batchFileOf(
  state: RepositoryState,
  { path, from, to }: Comparison,
  options: DiffOptions,
): Promise<BatchFile | null> {
  const [settings, shared, sides] = [await settingsOf(state), sharedIn(state), [from, to]]
  const blobs = sides.filter((side) => side?.kind === 'blob')
  const disks = sides.filter((side) => side?.kind === 'disk')
  const isPlain =
    blobs.length + disks.length === sides.filter(Boolean).length && !blobs.some(isSubmodule) && !imageTypeOf(path)
  if (settings === null || !isPlain || disks.length > 1 || disks.some((disk) => disk.path !== path)) return null

  const [[rules], disk, ...sizes] = await Promise.all([
    rulesFor(state, [path]),
    disks.length > 0 ? shared.onDisk(path) : null,
    ...blobs.map(({ oid }) => blobSize(state, oid)),
  ])
  // A filter is a program, which may take long.
  if (disk && rules!.attributes.filter) return null
  if (disk && !(disk.stamp && (disk.entry?.kind === 'file' || disk.entry?.kind === 'symlink'))) return null
  const size = sizes.reduce((sum: number, each) => sum + (each ?? Infinity), disk?.entry?.size ?? 0)
  if (size > MAX_FILE_BYTES || needsOwnDiff(rules!, options)) return null

  const isLink = disk ? disk.entry!.kind === 'symlink' : blobs.every(({ mode }) => mode === MODE.symlink)
  const oidOf = (side: typeof from) => (side?.kind === 'blob' ? side.oid : null)
  const onDisk: DiskSide = disk && (from?.kind === 'disk' ? 'from' : 'to')
  const file = { path, mode: isLink ? MODE.symlink : MODE.file, from: oidOf(from), to: oidOf(to), onDisk }
  const key = JSON.stringify([Object.values(file), disk?.stamp, Object.values(rules!.attributes)]) + settings
  return { ...file, size, rules: rules!, key }
}

/** `options` are those of `git diff`. Null if the file has to be read alone after all. */
export function patchInBatch(state: RepositoryState, file: BatchFile, options: string[]): Promise<Bytes | null> {
  const { kept, read } = sharedIn(state)
  return kept(file.key + options.join(), () => read({ file, options }))
}
