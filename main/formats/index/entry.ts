// An entry is its file's stat data, an object id, two bytes of flags, perhaps two more, and the path.
import type { IndexEntry } from '../../../shared/model/entry'
import { viewOf } from '../../fs/buffers'

/** Ten 4-byte numbers: two for each time, then the device, inode, mode, owner, group and size. */
export const STAT_BYTES = 40
export const STAT_AT = { ctime: 0, mtime: 8, inode: 20, mode: 24, uid: 28, gid: 32, size: 36 }

export const FLAG = { assumeUnchanged: 0x8000, extended: 0x4000 }
export const STAGE_SHIFT = 12
/** The low bits of the flags hold the path's length, or this for a path that is at least as long. */
export const NAME_LENGTH_MASK = 0xfff
export const EXTENDED_FLAG = { skipWorktree: 0x4000, intentToAdd: 0x2000 }

/** Before version 4, one to eight NULs follow the path, so that an entry's length is a multiple of eight. */
export const paddedLength = (bytes: number): number => (bytes + 8) & ~7

/** The entry that the reader is at. One object is reused for all entries, so it is valid only during a visit. */
export class EntryView {
  /** Where the entry starts in `view`, and in the file. */
  at = 0
  position = 0
  flags = 0
  extendedFlags = 0
  /** The path is `nameBytes` long, and starts at `nameAt` in `names`. */
  nameAt = 0
  nameBytes = 0
  readonly view: DataView
  readonly namesView: DataView

  constructor(
    private readonly bytes: Buffer,
    readonly names: Buffer,
    private readonly oidBytes: number,
  ) {
    this.view = viewOf(bytes)
    this.namesView = viewOf(names)
  }

  get mode(): number {
    return this.view.getUint32(this.at + STAT_AT.mode)
  }

  get stage(): number {
    return (this.flags >> STAGE_SHIFT) & 3
  }

  get assumeUnchanged(): boolean {
    return (this.flags & FLAG.assumeUnchanged) !== 0
  }

  get skipWorktree(): boolean {
    return (this.extendedFlags & EXTENDED_FLAG.skipWorktree) !== 0
  }

  get intentToAdd(): boolean {
    return (this.extendedFlags & EXTENDED_FLAG.intentToAdd) !== 0
  }

  get oidAt(): number {
    return this.at + STAT_BYTES
  }

  /** Like Git, this ends the path at a NUL, even if the stated length is longer. */
  path(): string {
    const name = this.names.toString('latin1', this.nameAt, this.nameAt + this.nameBytes)
    return name.includes('\0') ? name.slice(0, name.indexOf('\0')) : name
  }

  /** A copy that stays valid after the visit. */
  toEntry(): IndexEntry {
    const { stage, skipWorktree, assumeUnchanged, intentToAdd } = this
    const oid = this.bytes.toString('hex', this.oidAt, this.oidAt + this.oidBytes)
    return { mode: this.mode.toString(8), oid, stage, skipWorktree, assumeUnchanged, intentToAdd }
  }
}

/** Everything that the index file holds for an entry, except its path. */
export interface StoredEntry extends Readonly<IndexEntry> {
  /** What `lstat` returned when the file last had this content. If it is all zeros, Git reads the file to compare. */
  readonly statData: Buffer
}
