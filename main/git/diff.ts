import type { Bytes } from '../../shared/bytes'
import type { DiffSide } from '../../shared/diff'
import { MODE } from '../../shared/entry'
import { inspectPaths } from '../disk/inspect'
import { GitError, type Git } from './git'
import { PLAIN_INDEX, withScratch } from './scratch'
import { writeIndexRecords } from './update-index'

const SETTINGS = [...PLAIN_INDEX, '-c', 'diff.suppressBlankEmpty=false']
const FORMAT = ['--patch', '--no-color', '--no-ext-diff', '--no-textconv', '--unified=3', '--inter-hunk-context=0']

/** A scratch index with one entry compares a file with any blob, under Git's filters, whatever bytes its name has. */
async function diskDiffArgs(scratch: Git, path: Bytes, oid: string, reversed: boolean): Promise<string[]> {
  const [disk] = await inspectPaths(scratch, [path])
  const mode = disk?.kind === 'symlink' ? MODE.symlink : MODE.file
  await writeIndexRecords(scratch, [{ path, oid, mode }], PLAIN_INDEX)
  return ['diff-files', ...FORMAT, ...(reversed ? ['-R'] : [])]
}

/** The patch from one side to the other, or null if it is longer than `mostBytes`. At most one side is on disk. */
export function readDiff(git: Git, from: DiffSide, to: DiffSide, mostBytes: number): Promise<Uint8Array | null> {
  return withScratch(git, async (scratch) => {
    const oidOf = async (side: DiffSide) =>
      side?.kind === 'blob' ? side.oid : (await scratch.line(['hash-object', '-w', '--stdin']))!
    let args: string[]
    if (to?.kind === 'disk') args = await diskDiffArgs(scratch, to.path, await oidOf(from), false)
    else if (from?.kind === 'disk') args = await diskDiffArgs(scratch, from.path, await oidOf(to), true)
    else args = ['diff', ...FORMAT, '--no-relative', await oidOf(from), await oidOf(to), '--']

    const result = await scratch.attempt([...SETTINGS, ...args], { mostBytes })
    if (result.truncated) return null
    if (result.status !== 0) throw new GitError(args, result)
    return result.stdout
  })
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
