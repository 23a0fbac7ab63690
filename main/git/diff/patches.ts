// Reads the patches of many files with one process. Each equals what `readDiff` gives for that file alone.
import { asBytes, compareBytes, type Bytes } from '../../../shared/util/bytes'
import { cQuote } from '../../../shared/util/c-quote'
import { asBuffer, bufferOf } from '../../fs/buffers'
import { spoolIfLarge } from '../../fs/spool'
import type { Git } from '../git'
import { readOidBytes } from '../objects/object-format'
import { writeIndexOf, writeObject } from '../objects/scratch-objects'
import { withScratch } from '../scratch-index'
import { PATCH_FORMAT, PATCH_SETTINGS } from '../working-tree/diff'

/** A blob's id, or null where the file does not exist or is on disk. */
type Blob = string | null

export interface FileToDiff {
  path: Bytes
  /** Of both sides. */
  mode: string
  from: Blob
  to: Blob
}

/** Which side of every file is the one on disk. */
export type DiskSide = 'from' | 'to' | null

async function commandFor(git: Git, scratch: Git, files: FileToDiff[], onDisk: DiskSide): Promise<string[]> {
  const known = files.find(({ from, to }) => from ?? to)
  const oidLength = (known?.from ?? known?.to)?.length ?? 2 * (await readOidBytes(git))
  const empty = await writeObject(scratch, 'blob', Buffer.alloc(0), oidLength)
  if (onDisk) {
    const entries = files.map(({ path, mode, from, to }) => ({ path, mode, oid: from ?? to ?? empty }))
    await writeIndexOf(
      scratch,
      entries.sort((a, b) => compareBytes(a.path, b.path)),
    )
    return onDisk === 'to' ? ['diff-files'] : ['diff-files', '-R']
  }
  // Each entry is named by its whole path. Git's diff walks two trees with the same names in step, and takes such a
  // name as the path, so two objects do in place of two for each folder.
  const treeOf = (side: 'from' | 'to') => {
    const records = files.flatMap((file) => [
      bufferOf(`${file.mode} ${file.path}\0`),
      Buffer.from(file[side] ?? empty, 'hex'),
    ])
    return writeObject(scratch, 'tree', Buffer.concat(records), oidLength)
  }
  return ['diff-tree', ...(await Promise.all([treeOf('from'), treeOf('to')]))]
}

/** No two of `files` may have the same path. `options` are those of `git diff`. Read it with `splitPatches`. */
export function readPatches(git: Git, files: FileToDiff[], onDisk: DiskSide, options: string[]) {
  return withScratch(git, async (scratch) => {
    const [name, ...operands] = await commandFor(git, scratch, files, onDisk)
    const settings = [...PATCH_SETTINGS, '-c', 'core.quotePath=true']
    const args = [...settings, name!, ...PATCH_FORMAT, '--no-prefix', ...options, ...operands, '--']
    return spoolIfLarge(await scratch.output(args))
  })
}

const START = 'diff --git '

/** The patch of each path, which is empty if Git found no difference. */
export function splitPatches(output: Uint8Array, paths: Bytes[]): Bytes[] {
  const data = asBuffer(output)
  const places = new Map(paths.map((path, at) => [`${START}${cQuote(path)} ${cQuote(path)}`, at]))
  const patches = paths.map(() => asBytes(''))
  for (let start = 0; start < data.length;) {
    const end = data.indexOf(`\n${START}`, start) + 1 || data.length
    // A string of its own, since a slice would keep the whole output in memory.
    const patch = asBytes(data.toString('latin1', start, end))
    const at = places.get(patch.slice(0, patch.indexOf('\n')))
    // A file that has just become a link gets two patches.
    if (at === undefined || patches[at] !== '') throw new Error('Git gave a patch that was not asked for.')
    patches[at] = patch
    start = end
  }
  return patches
}
