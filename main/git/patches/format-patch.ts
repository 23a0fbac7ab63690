import { readFile, readdir } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { toText, visible, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { nullIfMissing } from '../../fs/inspect'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { GitError } from '../errors'
import type { Git } from '../git'

// prettier-ignore
const PLAIN = [
  '--stdout', '--numbered', '--pretty=mboxrd', '--subject-prefix=PATCH', '--src-prefix=a/', '--dst-prefix=b/', '--unified=3',
  '--encoding=UTF-8', '--no-cover-letter', '--no-thread', '--no-attach', '--no-notes', '--no-base', '--no-from', '--no-relative',
  '--no-color', '--no-add-header',
]

/** The commits of a range as an mbox, independent of the user's settings. Null if it is larger than `maxBytes`. */
export async function readRangeAsMail(git: Git, range: string, maxBytes: number) {
  const listed = range.startsWith('-')
    ? null
    : await git.line(['rev-list', '--no-merges', '--topo-order', '--parents', range, '--'])
  if (listed === null)
    throw new ProblemError(
      `${visible(range)} is no range of this repository.`,
      'Check the names, or fetch the branch first.',
    )
  const args = [
    '-c',
    'format.signOff=false',
    '-c',
    'diff.suppressBlankEmpty=false',
    'format-patch',
    ...PLAIN,
    range,
    '--',
  ]
  const result = await git.attempt(args, { maxBytes })
  if (result.truncated) return null
  if (result.status !== 0) throw new GitError(args, result)
  return { mailbox: result.stdout as Uint8Array, base: listed.split('\n').at(-1)!.split(' ')[1] ?? null }
}

/** Runs format-patch into a temporary folder, and reports for each file whether `target` has an identical one. */
export function tryFormatPatch(git: Git, folder: Bytes, args: string[], target: string) {
  return withTemporaryFolder(async (scratch) => {
    const at = args.indexOf('format-patch') + 1
    const { status, stderr } = await git.attempt([
      '-C',
      resolve(git.folder, toText(folder)),
      ...args.toSpliced(at, 0, '-o', scratch),
    ])
    const names = status === 0 ? (await readdir(scratch)).sort() : []
    const files = []
    for (const name of names) {
      const there = await readFile(join(target, name)).catch(nullIfMissing)
      files.push({ name, exists: there !== null, isSame: there?.equals(await readFile(join(scratch, name))) ?? false })
    }
    return { files, failure: status === 0 ? null : stderr }
  })
}
