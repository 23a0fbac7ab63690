import { asBytes, type Bytes } from '../../shared/bytes'
import { MODE, type IndexEntry } from '../../shared/entry'
import { bytesOf } from '../buffers'
import type { Git } from './git'
import type { Spooled } from './spool'

const INDEX = ['ls-files', '-z', '--stage', '-v']

export const readIndex = (git: Git): Promise<Uint8Array> => git.output(INDEX)

/** The same, for another process to take. */
export const spoolIndex = (git: Git, { recurseSubmodules = false } = {}): Promise<Buffer | Spooled> =>
  git.largeOutput(recurseSubmodules ? [...INDEX, '--recurse-submodules'] : INDEX)

/** With `collapsed`, a folder that holds nothing else is one entry that ends with a slash. */
export function readOthers(git: Git, kind: 'untracked' | 'ignored', { collapsed = false } = {}): Promise<Uint8Array> {
  const options = [...(kind === 'ignored' ? ['--ignored'] : []), ...(collapsed ? ['--directory'] : [])]
  return git.output(['ls-files', '-z', '--others', '--exclude-standard', ...options])
}

/** The conflicts that were resolved and that `--merge` can bring back, in the form of `readIndex`. */
export const readResolvedConflicts = (git: Git): Promise<Uint8Array> =>
  git.output(['ls-files', '-z', '--resolve-undo', '-v'])

const INTENT_TO_ADD_FLAG = 1 << 29

/** Slow, but the only way to see the flag on a file that is gone from disk. */
export async function readIntentsToAdd(git: Git): Promise<Bytes[]> {
  const listing = bytesOf(await git.output(['ls-files', '-z', '--debug']))
  return [...listing.matchAll(/([^\0]*)\0(?:.*\n){4}.*flags: (\w+)\n/g)]
    .filter(([, , flags]) => parseInt(flags!, 16) & INTENT_TO_ADD_FLAG)
    .map(([, path]) => asBytes(path!))
}

const MODE_AT = 2
const OID_AT = 9

/** The output of `readIndex`. Entries are parsed when asked for, since most are never looked at. */
export class IndexListing {
  /** In Git's order, with a conflicted path once. */
  readonly paths: Bytes[] = []
  readonly submodules = new Set<Bytes>()
  /** Whether any entry is skip-worktree or assumed unchanged. */
  readonly hasFlags: boolean = false
  private readonly offsets: number[] = []
  private readonly text: string

  constructor(output: Uint8Array) {
    const text = (this.text = bytesOf(output))
    const pathAt = text.indexOf('\t') + 1
    for (let start = 0, end = text.indexOf('\0'); end >= 0; start = end + 1, end = text.indexOf('\0', start)) {
      const path = asBytes(text.slice(start + pathAt, end))
      if (text[start] !== 'H' && text[start] !== 'M') this.hasFlags = true
      if (text.startsWith(MODE.submodule, start + MODE_AT)) this.submodules.add(path)
      if (text[start + pathAt - 2] !== '0' && path === this.paths.at(-1)) continue
      this.paths.push(path)
      this.offsets.push(start)
    }
    this.offsets.push(text.length)
  }

  equals(output: Uint8Array): boolean {
    return output.length === this.text.length && bytesOf(output) === this.text
  }

  /** The first position from `start` on whose path is not before `path`. */
  firstFrom(path: string, start: number): number {
    const { length } = this.paths
    let low = start
    let high = start
    // It is seldom far. Looking near first keeps a pass over many changed files linear.
    for (let stride = 1; high < length && this.paths[high]! < path; stride *= 2) {
      low = high + 1
      high = Math.min(high + stride, length)
    }
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.paths[middle]! < path) low = middle + 1
      else high = middle
    }
    return low
  }

  /** The records of the path at `position`, unparsed: equal records mean equal entries. */
  recordsAt(position: number): string {
    return this.text.slice(this.offsets[position], this.offsets[position + 1]! - 1)
  }

  /** H for a plain entry, S for skip-worktree, M for a conflict; lower case if assumed unchanged. */
  tagAt(position: number): string {
    return this.text[this.offsets[position]!]!
  }

  /** The listing does not tell an intent to add. */
  entriesAt(position: number): IndexEntry[] {
    return this.recordsAt(position)
      .split('\0')
      .map((record) => {
        const tab = record.indexOf('\t')
        const tag = record[0]!
        return {
          mode: record.slice(MODE_AT, OID_AT - 1),
          oid: record.slice(OID_AT, tab - 2),
          stage: Number(record[tab - 1]),
          skipWorktree: tag === 'S' || tag === 's',
          assumeUnchanged: tag >= 'a',
          intentToAdd: false,
        }
      })
  }
}
