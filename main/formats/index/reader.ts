// Git takes as long over a large index to ask about one path as about a thousand. This reads and writes the file itself.
import { createHash } from 'node:crypto'
import { readSync, type BigIntStats } from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { setImmediate as breathe } from 'node:timers/promises'
import { Queue } from '../../../shared/util/queue'
import type { Git } from '../../git/git'
import { gitDirOf } from '../../git/git-folder'
import { keepLandmarks, landmarksOf, type Landmark } from '../index-landmarks'

// An entry starts with ten words: four of times, the device, the inode, the mode, the owner, the group and the size.
export const STAT_BYTES = 40
export const MODE_AT = 24
const HEADER_BYTES = 12
const EXTENDED_FLAG = 0x4000
const LONGEST_NAME = 0xfff
const LONGEST_ENTRY = LONGEST_NAME + 100
/** One piece of memory serves for all of the file, since fresh memory costs more than the reading. */
const CHUNK_BYTES = 256 * 1024
/** A turn of Electron's event loop takes longer than a read, so there are few. */
const READS_PER_TASK = 20

/** Where an entry lies. It holds only until the visit returns. */
export interface RawEntry {
  chunk: Buffer
  at: number
  /** Of what comes before the name. */
  fixedBytes: number
  /** The name, with a NUL after it, is at `nameAt` in here. */
  names: Buffer
  nameAt: number
  nameBytes: number
}

export interface Visitor {
  /** `entry` is the one object that every visit gets. */
  begin?: (count: number, fileBytes: number, entry: RawEntry) => void
  entry: (entry: RawEntry) => void
  /** Gets the bytes of the entries that have been visited since its last call. */
  stretch?: (entries: Buffer) => void
  /** Whether the entries from here to this name, which ends in its NUL, may go unvisited. */
  canSkipTo?: (name: Buffer) => boolean
}

/** Fills in the rest of `entry`, and gives where the next begins. -1 for what we do not read. */
function locate(entry: RawEntry, oidBytes: number, isCompressed: boolean): number {
  const { chunk, at } = entry
  const flags = (chunk[at + STAT_BYTES + oidBytes]! << 8) | chunk[at + STAT_BYTES + oidBytes + 1]!
  const lastBytes = entry.nameBytes
  entry.fixedBytes = STAT_BYTES + oidBytes + (flags & EXTENDED_FLAG ? 4 : 2)
  entry.nameBytes = flags & LONGEST_NAME
  if (entry.nameBytes === LONGEST_NAME) return -1
  let next = at + entry.fixedBytes
  if (!isCompressed) {
    entry.nameAt = next
    return at + ((entry.fixedBytes + entry.nameBytes + 8) & ~7)
  }
  // Version 4 tells how much of the last name to drop, and then what to add.
  let dropped = -1
  do dropped = (dropped + 1) * 128 + (chunk[next]! & 0x7f)
  while (chunk[next++]! & 0x80)
  if (dropped > lastBytes) return -1
  for (let to = lastBytes - dropped; to <= entry.nameBytes; to++) entry.names[to] = chunk[next++]!
  return chunk[next - 1] === 0 ? next : -1
}

/** One walk at a time, so that the second has the landmarks of the first. */
const walks = new Queue()

/** Gives the status of the file that was read. Null if it is of an unknown format, or the entries are not all in it. */
export async function walkIndex(git: Git, oidBytes: number, visit: Visitor): Promise<BigIntStats | null> {
  const path = join(await gitDirOf(git), 'index')
  return walks.add(() => walk(path, oidBytes, visit))
}

async function walk(path: string, oidBytes: number, visit: Visitor): Promise<BigIntStats | null> {
  const file = await open(path)
  try {
    const stats = await file.stat({ bigint: true })
    const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES)
    const size = Number(stats.size) - oidBytes
    let [taken, end, reads] = [0, 0, 0]
    const advance = async (used: number) => {
      end = chunk.copy(chunk, 0, used, end)
      const wanted = Math.max(0, Math.min(CHUNK_BYTES - end, size - taken))
      if (readSync(file.fd, chunk, end, wanted, taken) < wanted) throw new Error('The index was cut short.')
      taken += wanted
      end += wanted
      if (++reads % READS_PER_TASK === 0) await breathe()
    }

    await advance(0)
    const version = chunk.readUInt32BE(4)
    if (end < HEADER_BYTES || chunk.toString('latin1', 0, 4) !== 'DIRC' || version < 2 || version > 4) return null
    const names = version === 4 ? Buffer.alloc(LONGEST_NAME) : chunk
    const entry: RawEntry = { chunk, at: HEADER_BYTES, fixedBytes: 0, names, nameAt: 0, nameBytes: 0 }
    const visitSome = (count: number) => {
      const [from, limit] = [entry.at, taken < size ? end - LONGEST_ENTRY : end]
      for (; count > 0 && entry.at < limit; count--) {
        const next = locate(entry, oidBytes, version === 4)
        if (next < 0 || next > end) return -1
        visit.entry(entry)
        entry.at = next
      }
      visit.stretch?.(chunk.subarray(from, entry.at))
      return count
    }
    const count = chunk.readUInt32BE(8)
    if (count * STAT_BYTES > size) return null
    visit.begin?.(count, size, entry)
    const [known, noted] = [landmarksOf(path, stats), [] as Landmark[]]
    const landmarkAt = (entriesAfter: number): Landmark => ({
      position: taken - end + entry.at,
      entriesAfter,
      nameBefore: Buffer.from(names.subarray(entry.nameAt, entry.nameAt + entry.nameBytes + 1)),
    })
    for (let left = visitSome(count); left !== 0; left = visitSome(left)) {
      if (left < 0 || taken === size) return null
      noted.push(landmarkAt(left))
      const ahead = known?.findLast(
        ({ entriesAfter, nameBefore }) => entriesAfter < left && visit.canSkipTo?.(nameBefore),
      )
      if (ahead) {
        ;[taken, end, entry.at, left] = [ahead.position, 0, 0, ahead.entriesAfter]
        if (version === 4) entry.nameBytes = ahead.nameBefore.copy(names) - 1
      }
      await advance(entry.at)
      entry.at = 0
    }
    if (!known) keepLandmarks(path, stats, [...noted, landmarkAt(0)])

    for (await advance(entry.at); end > 0;) {
      // An extension that must be understood has a name in lower case, as those of a split and a sparse index have.
      if (end < 8 || chunk[0]! > 0x5a) return null
      let left = chunk.readUInt32BE(4)
      for (await advance(8); left > 0;) {
        const used = Math.min(left, end)
        if (used === 0) return null
        await advance(used)
        left -= used
      }
    }
    return stats
  } finally {
    await file.close()
  }
}

const padded = (fixed: Buffer, name: Buffer) => Buffer.concat([fixed, name], (fixed.length + name.length + 8) & ~7)

export const copyOfEntry = ({ chunk, at, fixedBytes, names, nameAt, nameBytes }: RawEntry): Buffer =>
  padded(chunk.subarray(at, at + fixedBytes), names.subarray(nameAt, nameAt + nameBytes))

/** It remembers nothing of a file, so Git will look at the content. */
export function newEntry(name: Buffer, mode: string, oid: string): Buffer {
  const fixed = Buffer.alloc(STAT_BYTES + oid.length / 2 + 2)
  fixed.writeUInt32BE(parseInt(mode, 8), MODE_AT)
  fixed.write(oid, STAT_BYTES, 'hex')
  fixed.writeUInt16BE(Math.min(name.length, LONGEST_NAME), fixed.length - 2)
  return padded(fixed, name)
}

export function headerOf(name: string, ...numbers: number[]): Buffer {
  const header = Buffer.alloc(4 + 4 * numbers.length, name)
  numbers.forEach((number, at) => header.writeUInt32BE(number, 4 + 4 * at))
  return header
}

/** `entries` must be in Git's order. */
export function encodeIndex(entries: readonly Buffer[], oidBytes: number, trees?: Buffer): Buffer {
  const extension = trees ? [headerOf('TREE', trees.length), trees] : []
  const content = Buffer.concat([headerOf('DIRC', 3, entries.length), ...entries, ...extension])
  return Buffer.concat([
    content,
    createHash(oidBytes === 20 ? 'sha1' : 'sha256')
      .update(content)
      .digest(),
  ])
}
