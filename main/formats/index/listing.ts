import { MODE, type IndexEntry } from '../../../shared/model/entry'
import { PathTable } from '../../../shared/pathspec/path-table'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { bytesOf, viewOf } from '../../fs/buffers'
import { ROW, digestIn, packListing, unpack } from './packed'

const SUBMODULE = parseInt(MODE.submodule, 8)
const [PLAIN, IN_CONFLICT] = ['H'.charCodeAt(0), 'M'.charCodeAt(0)]

/** The entries of an index. Each is decoded only when it is asked for, since most never are. */
export class IndexListing {
  /** In Git's order, with each conflicted path listed once. Submodules are marked as folders. */
  readonly table: PathTable
  /** Whether any entry is skip-worktree or assumed unchanged. */
  readonly hasFlags: boolean = false
  /** A hash of the entries in the index file, to tell whether they have changed. Null if Git listed them. */
  readonly digest: string | null
  private readonly rows: Buffer
  private readonly view: DataView
  private readonly rowBytes: number
  /** For each path, the offset of its first row. */
  private readonly offsets: Uint32Array

  /** From the output of `ls-files -z --stage -v`. */
  static parse(output: Uint8Array): IndexListing {
    return new IndexListing(packListing(output))
  }

  /** Reuses the path table of `before` if the paths are the same. */
  constructor(packed: Uint8Array, before?: IndexListing) {
    const { rows, rowBytes, names } = unpack(packed)
    const [text, view, submodules] = [bytesOf(names), viewOf(rows), new Set<Bytes>()]
    const starts = new Uint32Array(rows.length / rowBytes + 1)
    const offsets = new Uint32Array(starts.length)
    let size = 0
    for (let at = 0; at < rows.length; at += rowBytes) {
      const nameBytes = view.getUint32(at + ROW.nameBytes)
      if (nameBytes > 0) {
        offsets[size] = at
        starts[size + 1] = starts[size]! + nameBytes
        size++
      }
      if (rows[at + ROW.tag] !== PLAIN && rows[at + ROW.tag] !== IN_CONFLICT) this.hasFlags = true
      if (view.getUint32(at + ROW.mode) === SUBMODULE)
        submodules.add(asBytes(text.slice(starts[size - 1], starts[size])))
    }
    offsets[size] = rows.length
    const table = new PathTable({ text, starts: starts.subarray(0, size + 1) }, submodules)
    this.table = before?.table.equals(table) ? before.table : table
    this.digest = digestIn(packed)
    this.rows = rows
    this.view = view
    this.rowBytes = rowBytes
    this.offsets = offsets
  }

  get paths(): readonly Bytes[] {
    return this.table.paths()
  }

  get submodules(): ReadonlySet<Bytes> {
    return this.table.folders
  }

  equals(other: IndexListing): boolean {
    return this.rows.equals(other.rows) && this.table.equals(other.table)
  }

  /** Whether the entries at `position` equal those at `otherPosition` in another listing. */
  agreesAt(position: number, other: IndexListing, otherPosition: number, comparesTags: boolean): boolean {
    const from = this.offsets[position]!
    const otherFrom = other.offsets[otherPosition]!
    const length = this.offsets[position + 1]! - from
    if (length !== other.offsets[otherPosition + 1]! - otherFrom) return false
    for (let at = 0; at < length; at += 4) {
      const difference = this.view.getInt32(from + at) ^ other.view.getInt32(otherFrom + at)
      if (difference !== 0 && (comparesTags || at % this.rowBytes !== ROW.tag || difference << 8 !== 0)) return false
    }
    return true
  }

  /** The entries of the path at `position`, as Git lists them. */
  recordsAt(position: number): string {
    const path = this.table.at(position)
    const recordOf = (at: number) =>
      `${this.tagOf(at)} ${this.modeOf(at)} ${this.oidOf(at)} ${this.rows[at + ROW.stage]}`
    return this.mapRows(position, (at) => `${recordOf(at)}\t${path}`).join('\0')
  }

  /** H for a plain entry, S for skip-worktree, M for a conflict; lower case if assumed unchanged. */
  tagAt(position: number): string {
    return this.tagOf(this.offsets[position]!)
  }

  /** `intentToAdd` is always false here, since the listing does not have that flag. */
  entriesAt(position: number): IndexEntry[] {
    return this.mapRows(position, (at) => {
      const tag = this.tagOf(at)
      return {
        mode: this.modeOf(at),
        oid: this.oidOf(at),
        stage: this.rows[at + ROW.stage]!,
        skipWorktree: tag === 'S' || tag === 's',
        assumeUnchanged: tag >= 'a',
        intentToAdd: false,
      }
    })
  }

  private mapRows<T>(position: number, read: (at: number) => T): T[] {
    const first = this.offsets[position]!
    const found = [read(first)]
    for (let at = first + this.rowBytes; at < this.offsets[position + 1]!; at += this.rowBytes) found.push(read(at))
    return found
  }

  private tagOf(at: number): string {
    return String.fromCharCode(this.rows[at + ROW.tag]!)
  }

  private modeOf(at: number): string {
    const mode = this.view.getUint32(at + ROW.mode)
    return mode === 0o100644 ? MODE.file : mode.toString(8).padStart(6, '0')
  }

  private oidOf(at: number): string {
    return this.rows.toString('hex', at + ROW.oid, at + this.rowBytes)
  }
}
