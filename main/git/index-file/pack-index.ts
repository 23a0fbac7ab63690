import { EntryDigest } from '../../formats/index/digest'
import { Packer, viewOf } from '../../formats/index/packed'
import { MODE_AT, STAT_BYTES, walkIndex } from '../../formats/index/reader'
import { spoolIfLarge, type Spooled } from '../../fs/spool'
import { activeBackend } from '../backend'
import type { Git } from '../git'
import { readOidBytes } from '../objects/object-format'

const ASSUMED_UNCHANGED = 0x8000
const SKIP_WORKTREE = 0x4000
const TAGS = Buffer.from('HMhm')

async function pack(git: Git): Promise<Buffer | null> {
  const oidBytes = await readOidBytes(git)
  const flagsAt = STAT_BYTES + oidBytes
  let [packer, entries, names] = [] as unknown as [Packer, DataView, DataView]
  const digest = new EntryDigest()
  let isPlain = true
  const stats = await walkIndex(git, oidBytes, {
    begin: (count, size, entry) => {
      packer = new Packer(count, oidBytes, size)
      entries = viewOf(entry.chunk)
      names = viewOf(entry.names)
      digest.begin(count, size, entry)
    },
    entry: (entry) => {
      const { at, fixedBytes, nameAt, nameBytes } = entry
      const flags = entries.getUint16(at + flagsAt)
      const stage = (flags >> 12) & 3
      // In a sparse checkout Git clears this flag of a file that is there.
      const isSkipped = fixedBytes > flagsAt + 2 && entries.getUint16(at + flagsAt + 2) & SKIP_WORKTREE
      if (isSkipped || nameBytes === 0) isPlain = false
      const tag = TAGS[(stage > 0 ? 1 : 0) + (flags & ASSUMED_UNCHANGED ? 2 : 0)]!
      packer.add(entries.getUint32(at + MODE_AT), tag, stage, entries, at + STAT_BYTES)
      packer.name(names, nameAt, nameBytes)
      digest.entry(entry)
    },
    stretch: (bytes) => digest.stretch(bytes),
  })
  return stats && isPlain ? packer.finish(digest.finish()) : null
}

/** Quicker than having Git list it. Null where Git has to, or has to say what is wrong. */
export async function readPackedIndex(git: Git): Promise<Buffer | Spooled | null> {
  const packed = activeBackend() === 'git' ? await pack(git).catch(() => null) : null
  return packed && spoolIfLarge(packed)
}

/** The digest that `readPackedIndex` gives, without the listing. */
export async function readIndexDigest(git: Git): Promise<string | null> {
  const digest = new EntryDigest()
  const stats = await walkIndex(git, await readOidBytes(git), digest).catch(() => null)
  return stats && digest.finish().toString('hex')
}
