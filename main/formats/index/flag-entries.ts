// Sets a flag on nearly all entries of an index file, and lists the result. Each takes a fraction of the time that
// `update-index` and `ls-files` need.
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { viewOf } from '../../fs/buffers'
import { EXTENDED_FLAG, FLAG, STAT_BYTES, paddedLength, type EntryView } from './entry'
import { IndexListing } from './listing'
import { Packer } from './packed'
import { IndexReader, bufferSource } from './reader'
import { checksumOf } from './writer'

export type EntryFlag = 'skipWorktree' | 'assumeUnchanged'

/** The others hold positions in the file, or describe the real working tree. */
const KEPT_EXTENSIONS = ['TREE', 'REUC']
/** The letters of `ls-files -v`: plain, skip-worktree, in conflict, and each of those when assumed unchanged. */
const TAGS = Buffer.from('HSMhsm')
const MAX_GROWTH = 8

/**
 * The index with `flag` on every entry that is not in `except`, in conflict or skip-worktree already. Null if the index
 * is split or sparse.
 */
export function flagEntries(file: Buffer, oidBytes: number, flag: EntryFlag, except: readonly Bytes[]): Buffer | null {
  const index = new IndexReader(bufferSource(file), oidBytes)
  // Only a path with the length and the last byte of an exception is decoded.
  const endings = new Set(except.map((path) => 256 * path.length + path.charCodeAt(path.length - 1)))
  const paths = new Set<string>(except)
  const flagged = Buffer.alloc(file.length + MAX_GROWTH * index.entries.count)
  const [source, target] = [viewOf(file), viewOf(flagged)]
  const flagsAt = STAT_BYTES + oidBytes
  // The bytes before `read` are in the result, which has grown by `shift`.
  let [read, shift] = [0, 0]
  const copyUpTo = (position: number) => {
    // For a few bytes, this is several times quicker than `Buffer.copy`.
    let at = read
    for (; at + 4 <= position; at += 4) target.setInt32(at + shift, source.getInt32(at, true), true)
    for (; at < position; at++) flagged[at + shift] = file[at]!
    read = position
  }
  const setBits = (position: number, bits: number) => void (flagged[position] = flagged[position]! | (bits >> 8))

  const end = index.visitAll((entry) => {
    const { position, names, nameAt, nameBytes } = entry
    const isException = endings.has(256 * nameBytes + names[nameAt + nameBytes - 1]!) && paths.has(entry.path())
    if (entry.stage > 0 || entry.skipWorktree || isException) return
    const at = position + shift + flagsAt
    const isExtended = (entry.flags & FLAG.extended) !== 0
    copyUpTo(position + flagsAt + (isExtended ? 4 : 2))
    setBits(at, flag === 'skipWorktree' ? FLAG.extended : FLAG.assumeUnchanged)
    if (flag !== 'skipWorktree') return
    setBits(at + 2, EXTENDED_FLAG.skipWorktree)
    if (isExtended) return
    shift += 2
    if (index.version === 4) return
    copyUpTo(read + nameBytes)
    const length = paddedLength(flagsAt + 2 + nameBytes)
    read = position + length
    shift += paddedLength(flagsAt + 4 + nameBytes) - length - 2
  })
  copyUpTo(end)
  flagged.writeUInt32BE(Math.max(3, index.version), 4)

  let size = end + shift
  for (const extension of index.extensionsFrom(end)) {
    if (extension.isRequired) return null
    if (KEPT_EXTENSIONS.includes(extension.name))
      size += file.copy(flagged, size, extension.position - 8, extension.position + extension.size)
  }
  return flagged.subarray(0, size + checksumOf(flagged.subarray(0, size), oidBytes).copy(flagged, size))
}

export interface ListedEntries {
  listing: IndexListing
  intents: Set<Bytes>
  conflicts: Set<Bytes>
}

const tagOf = ({ stage, skipWorktree, assumeUnchanged }: EntryView) =>
  TAGS[(stage > 0 ? 2 : skipWorktree ? 1 : 0) + (assumeUnchanged ? 3 : 0)]!

/** The entries with their flags as they are stored. Null if the index is split or sparse. */
export function listEntries(file: Buffer | null, oidBytes: number, before?: IndexListing): ListedEntries | null {
  const index = file && new IndexReader(bufferSource(file), oidBytes)
  const packer = new Packer(index?.entries.count ?? 0, oidBytes, index?.size ?? 0)
  const [intents, conflicts] = [new Set<Bytes>(), new Set<Bytes>()]
  const end = index?.visitAll((entry) => {
    packer.add(entry.mode, tagOf(entry), entry.stage, entry.view, entry.oidAt)
    packer.name(entry.namesView, entry.nameAt, entry.nameBytes)
    if (entry.intentToAdd) intents.add(asBytes(entry.path()))
    if (entry.stage > 0) conflicts.add(asBytes(entry.path()))
  })
  for (const { isRequired } of index?.extensionsFrom(end!) ?? []) if (isRequired) return null
  return { listing: new IndexListing(packer.finish(), before), intents, conflicts }
}
