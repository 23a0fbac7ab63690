import { createHash } from 'node:crypto'
import {
  EXTENDED_FLAG,
  FLAG,
  NAME_LENGTH_MASK,
  STAGE_SHIFT,
  STAT_AT,
  STAT_BYTES,
  paddedLength,
  type StoredEntry,
} from './entry'
import { SIGNATURE } from './reader'
import { RESOLVE_UNDO, encodeResolveUndo, type ResolvedConflicts } from './resolve-undo'

function headerOf(name: string, ...numbers: number[]): Buffer {
  const header = Buffer.alloc(4 + 4 * numbers.length, name)
  numbers.forEach((number, at) => header.writeUInt32BE(number, 4 + 4 * at))
  return header
}

const extendedFlagsOf = ({ skipWorktree, intentToAdd }: StoredEntry) =>
  (skipWorktree ? EXTENDED_FLAG.skipWorktree : 0) | (intentToAdd ? EXTENDED_FLAG.intentToAdd : 0)

function encodeEntry(path: string, entry: StoredEntry, oidBytes: number): Buffer {
  const extended = extendedFlagsOf(entry)
  const flags =
    (entry.assumeUnchanged ? FLAG.assumeUnchanged : 0) | (extended && FLAG.extended) | (entry.stage << STAGE_SHIFT)
  const flagsAt = STAT_BYTES + oidBytes
  const nameAt = flagsAt + (extended ? 4 : 2)
  const record = Buffer.alloc(paddedLength(nameAt + path.length))
  entry.statData.copy(record)
  record.writeUInt32BE(parseInt(entry.mode, 8), STAT_AT.mode)
  record.write(entry.oid, STAT_BYTES, 'hex')
  record.writeUInt16BE(flags | Math.min(path.length, NAME_LENGTH_MASK), flagsAt)
  if (extended) record.writeUInt16BE(extended, flagsAt + 2)
  record.write(path, nameAt, 'latin1')
  return record
}

/** The checksum at the end of an index file, which covers all the bytes before it. */
export const checksumOf = (content: Buffer, oidBytes: number): Buffer =>
  createHash(oidBytes === 20 ? 'sha1' : 'sha256')
    .update(content)
    .digest()

/** An index file of version 2, or of 3 if an entry needs it. The entries must be sorted by path and then by stage. */
export function encodeIndex(
  entries: readonly { path: string; entry: StoredEntry }[],
  resolved: ResolvedConflicts,
  oidBytes: number,
): Buffer {
  const version = entries.some(({ entry }) => extendedFlagsOf(entry)) ? 3 : 2
  const resolveUndo = encodeResolveUndo(resolved)
  const content = Buffer.concat([
    headerOf(SIGNATURE, version, entries.length),
    ...entries.map(({ path, entry }) => encodeEntry(path, entry, oidBytes)),
    ...(resolveUndo.length > 0 ? [headerOf(RESOLVE_UNDO, resolveUndo.length), resolveUndo] : []),
  ])
  return Buffer.concat([content, checksumOf(content, oidBytes)])
}
