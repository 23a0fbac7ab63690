// Reads the two versions of a file. Diffs that load at the same time share their calls to Git.
import type { DiffSide, SideFacts } from '../../../shared/diff/diff'
import { isSubmodule } from '../../../shared/model/entry'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { batched } from '../../../shared/util/memo'
import { bytesOf } from '../../fs/buffers'
import { modeOnDisk } from '../../fs/inspect'
import { splitBlobs } from '../../git/objects/blobs'
import { parseLfsPointer } from '../../git/objects/lfs'
import type { GitSide } from '../../git/working-tree/diff'
import { perRepository, perState, type RepositoryState } from '../state'

export interface Version {
  /** What Git compares. */
  side: GitSide
  /** Null where the file does not exist. */
  facts: SideFacts | null
}

export interface ReadVersion extends Version {
  /** Before any filter. Empty where the file does not exist. */
  content: Bytes
  /** Set for a pointer of Git LFS. If its object is `present`, that has taken the pointer's place. */
  lfs?: 'present' | 'missing' | 'large'
  /** The version as it was before its object took that place. */
  pointer?: ReadVersion
}

const blobsIn = perState(({ reader }) => ({
  sizeOf: batched((oids: string[]) => reader.objectSizes(oids)),
  contentOf: batched(async (oids: string[]) => splitBlobs(await reader.blobs(oids), oids.length)),
}))

const MAX_SIZES_KEPT = 40_000
const sizesIn = perRepository(() => new Map<string, number>())

/** Null for a blob that is missing. */
export async function blobSize(state: RepositoryState, oid: string): Promise<number | null> {
  const sizes = sizesIn(state)
  const size = sizes.get(oid) ?? (await blobsIn(state).sizeOf(oid))
  if (sizes.size >= MAX_SIZES_KEPT) sizes.clear()
  if (size !== null) sizes.set(oid, size)
  return size
}

async function factsOf(state: RepositoryState, side: GitSide): Promise<SideFacts | null> {
  if (side === null) return null
  if (side.kind === 'content') return { mode: side.mode, size: side.content.length }
  if (side.kind === 'blob')
    return { mode: side.mode, size: isSubmodule(side) ? 0 : ((await blobSize(state, side.oid)) ?? 0) }
  const [entry, gitLink] = await state.reader.inspect([side.path, asBytes(`${side.path}/.git`)])
  if (!entry || entry.kind === 'special' || (entry.kind === 'folder' && !gitLink)) return null
  const keepsMode = entry.kind === 'file' && !(await state.config()).flag('core.filemode', true)
  return { mode: (keepsMode && state.entry(side.path)?.mode) || modeOnDisk(entry), size: entry.size }
}

/** A stored side becomes its content, unless that is above `maxBytes`. */
export async function findVersion(state: RepositoryState, side: DiffSide, maxBytes: number): Promise<Version> {
  if (side?.kind !== 'stored') {
    const facts = await factsOf(state, side)
    return { side: facts && side, facts }
  }
  const { scope, oid, mode, path } = side
  const { size, content } = await state.reader.storedBlob(scope, oid, maxBytes)
  return { side: content === null ? null : { kind: 'content', content, mode, path }, facts: { mode, size } }
}

async function contentOf(state: RepositoryState, side: GitSide): Promise<Bytes> {
  if (side === null || side.kind === 'content') return side?.content ?? asBytes('')
  const data = await (side.kind === 'blob' ? blobsIn(state).contentOf(side.oid) : state.reader.content(side.path))
  return bytesOf(data ?? new Uint8Array())
}

/** With `isLfs`, a pointer gives way to its object, if that is on this machine and not above `maxBytes`. */
export async function readVersion(
  state: RepositoryState,
  version: Version,
  isLfs: boolean,
  maxBytes: number,
): Promise<ReadVersion> {
  const content = await contentOf(state, version.side)
  const pointer = isLfs ? parseLfsPointer(content) : null
  if (!pointer) return { ...version, content }
  const object = await state.reader.lfsObject(pointer, (await state.config()).get('lfs.storage') || 'lfs', maxBytes)
  const facts = { mode: version.facts!.mode, size: pointer.size }
  if (object === null || object === 'large') return { ...version, facts, content, lfs: object ?? 'missing' }
  return { ...withContent({ ...version, facts }, bytesOf(object)), lfs: 'present', pointer: { ...version, content } }
}

/** The version with other content, which Git then compares as it is. */
export function withContent({ facts }: Version, content: Bytes): ReadVersion {
  return { side: facts && { kind: 'content', content, mode: facts.mode }, facts, content }
}
