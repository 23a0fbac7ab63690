import { canBeArgument } from '../../../shared/command/shell'
import type { DiffSide } from '../../../shared/diff/diff'
import { MODE } from '../../../shared/model/entry'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { bufferOf } from '../../fs/buffers'
import { inspectPaths } from '../../fs/inspect'
import { GitError } from '../errors'
import type { Git } from '../git'
import { writeIndexRecords } from '../index-file/update-index'
import { PLAIN_INDEX, withScratch } from '../scratch-index'
import { cancellable } from '../cancellation'

const SETTINGS = [...PLAIN_INDEX, '-c', 'diff.suppressBlankEmpty=false']
/** Nothing is checked out, so a name that is unsafe on another system, such as `git~1`, does no harm. */
const ANY_NAME = ['-c', 'core.protectNTFS=false', '-c', 'core.protectHFS=false']
const FORMAT = ['--patch', '--no-color', '--no-ext-diff', '--no-textconv', '--unified=3', '--inter-hunk-context=0']

/**
 * Compares a file with any blob through a one-entry scratch index. This applies Git's filters, and works for a name
 * that is not UTF-8.
 */
async function diskDiffArgs(scratch: Git, path: Bytes, oid: string, reversed: boolean): Promise<string[]> {
  const [disk] = await inspectPaths(scratch, [path])
  const mode = disk?.kind === 'symlink' ? MODE.symlink : MODE.file
  await writeIndexRecords(scratch, [{ path, oid, mode }], [...PLAIN_INDEX, ...ANY_NAME])
  return ['diff-files', ...FORMAT, ...(reversed ? ['-R'] : [])]
}

/** The patch from one side to the other, or null if it is longer than `maxBytes`. At most one side is on disk. */
export const readDiff = (git: Git, from: DiffSide, to: DiffSide, maxBytes: number, tag: string) =>
  cancellable(git, tag, (signal) => patchBetween(git, [from, to], { maxBytes, signal }))

function patchBetween(
  git: Git,
  [from, to]: [DiffSide, DiffSide],
  limits: { maxBytes: number; signal: AbortSignal },
): Promise<Uint8Array | null> {
  return withScratch(git, async (scratch) => {
    const onDisk = [from, to].find((side) => side?.kind === 'disk')
    // The file on disk goes through Git's filters, so the content that it is compared with must too.
    const filtersFor = (path = onDisk?.path) => (path && canBeArgument(toText(path)) ? [`--path=${toText(path)}`] : [])
    const oidOf = async (side: DiffSide) => {
      if (side?.kind === 'blob') return side.oid
      const [input, options] = side?.kind === 'content' ? [bufferOf(side.content), filtersFor(side.path)] : ['', []]
      return (await scratch.output([...SETTINGS, 'hash-object', '-w', '--stdin', ...options], { input }))
        .toString()
        .trim()
    }
    let args: string[]
    if (to?.kind === 'disk') args = await diskDiffArgs(scratch, to.path, await oidOf(from), false)
    else if (from?.kind === 'disk') args = await diskDiffArgs(scratch, from.path, await oidOf(to), true)
    else args = ['diff', ...FORMAT, '--no-relative', await oidOf(from), await oidOf(to), '--']

    limits.signal.throwIfAborted()
    const result = await scratch.attempt([...SETTINGS, ...args], limits)
    limits.signal.throwIfAborted()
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
