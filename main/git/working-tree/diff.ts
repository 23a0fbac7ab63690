import { canBeArgument } from '../../../shared/command/shell'
import type { DiffSide } from '../../../shared/diff/diff'
import { MODE } from '../../../shared/model/entry'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { bufferOf } from '../../fs/buffers'
import { ownTurn } from '../../fs/in-turns'
import { inspectPaths } from '../../fs/inspect'
import { cancellable } from '../cancellation'
import { GitError } from '../errors'
import type { Git } from '../git'
import { readOidBytes } from '../objects/object-format'
import { writeIndexOf, writeObject, writeTreeOf } from '../objects/scratch-objects'
import { PLAIN_INDEX, withScratch } from '../scratch-index'

export const PATCH_SETTINGS = [...PLAIN_INDEX, '-c', 'diff.suppressBlankEmpty=false']
export const PATCH_FORMAT = ['--patch', '--no-color', '--no-ext-diff', '--no-textconv']

export type GitSide = Exclude<DiffSide, { kind: 'stored' }>

/** Gives the id of a side's blob, and writes it if need be. A file that does not exist is an empty blob. */
export async function storeSide(
  scratch: Git,
  side: Exclude<GitSide, { kind: 'disk' }>,
  oidLength: number,
  filtersOf?: Bytes,
): Promise<string> {
  if (side?.kind === 'blob') return side.oid
  const [input, path] = [bufferOf(side?.content ?? ''), side && (side.path ?? filtersOf)]
  if (!path || !canBeArgument(toText(path))) return writeObject(scratch, 'blob', input, oidLength)
  const args = [...PATCH_SETTINGS, 'hash-object', '-w', '--stdin', `--path=${toText(path)}`]
  return (await scratch.output(args, { input })).toString().trim()
}

interface Sides {
  path: Bytes
  from: GitSide
  to: GitSide
}

/**
 * Puts the sides at their path in a scratch index or in two scratch trees. Git then applies the path's attributes and
 * filters, also for a name that is not UTF-8. Both sides get one mode, or a change of type would give two patches.
 */
async function commandFor(git: Git, scratch: Git, { path, from, to }: Sides): Promise<string[]> {
  const oidLength = [from, to].find((side) => side?.kind === 'blob')?.oid.length ?? 2 * (await readOidBytes(git))
  const withDisk = async (file: Bytes, other: GitSide) => {
    if (other?.kind === 'disk') throw new Error('Only one side of a diff can be on disk.')
    // The file on disk goes through Git's filters, so the content that it is compared with must too.
    const [oid, [disk]] = await Promise.all([storeSide(scratch, other, oidLength, file), inspectPaths(scratch, [file])])
    await writeIndexOf(scratch, [{ path: file, oid, mode: disk?.kind === 'symlink' ? MODE.symlink : MODE.file }])
  }
  if (to?.kind === 'disk') return withDisk(to.path, from).then(() => ['diff-files'])
  if (from?.kind === 'disk') return withDisk(from.path, to).then(() => ['diff-files', '-R'])
  const mode = [from, to].every((side) => !side || side.mode === MODE.symlink) ? MODE.symlink : MODE.file
  const treeOf = async (side: typeof from) =>
    writeTreeOf(scratch, path, { oid: await storeSide(scratch, side, oidLength), mode })
  return ['diff-tree', '-r', await treeOf(from), await treeOf(to)]
}

/** The patch from one side to the other, or null if it is longer than `maxBytes`. `options` are those of `git diff`. */
export function readDiff(git: Git, sides: Sides, options: string[], maxBytes: number, tag: string) {
  return cancellable(git, tag, (signal) =>
    withScratch(git, async (scratch) => {
      const args = (await commandFor(git, scratch, sides)).toSpliced(1, 0, ...PATCH_FORMAT, ...options)
      // A screen can have ten such files, and starting Git for each holds the main process.
      await ownTurn()
      signal.throwIfAborted()
      const result = await scratch.attempt([...PATCH_SETTINGS, ...args, '--'], { maxBytes, signal })
      signal.throwIfAborted()
      if (result.truncated) return null
      if (result.status !== 0) throw new GitError(args, result)
      return result.stdout
    }),
  )
}

/** The files whose size or timestamps are not those in the index, whether or not their content has changed. */
export const readStaleFiles = (git: Git): Promise<Uint8Array> =>
  git.output(['diff-files', '-z', '--name-only', '--no-renames', '--ignore-submodules=all'])

/** Three NUL-terminated fields for each rename: a score, the old path and the new one. */
export const readStagedRenames = (git: Git): Promise<Uint8Array> =>
  git.output([
    'diff-index',
    '-z',
    '--cached',
    '-M',
    '--diff-filter=R',
    '--name-status',
    '--ita-invisible-in-index',
    'HEAD',
    '--',
  ])
