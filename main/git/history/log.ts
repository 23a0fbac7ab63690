import { canBeArgument } from '../../../shared/command/shell'
import { toBytes } from '../../../shared/util/bytes'
import { bufferOf } from '../../fs/buffers'
import { classifyFailure, type FailureReason } from '../errors'
import type { Git } from '../git'
import { openStream, openStreamWithPath } from './streams'

/** `git log`, with every setting that changes what it prints or finds put back to its default. */
const LOG = [
  ...['log.follow=false', 'log.showRoot=true', 'diff.renames=true', 'core.quotePath=true'].flatMap((to) => ['-c', to]),
  ...['log', '--no-show-signature', '--no-color', '--encoding=UTF-8', '--use-mailmap', '--no-decorate'],
]

export interface LogRequest {
  options: string[]
  /** Object ids, or ranges of them. */
  starts: string[]
  pathspec: string[]
  /** A search finds commits slowly, so Git should print each one at once instead of buffering. */
  isSearch: boolean
}

/** A line for each commit: NUL, its id and its parents', NUL, the author, NUL, the time, NUL, the subject. */
export function openLog(git: Git, { options, starts, pathspec, isSearch }: LogRequest): Promise<number> {
  const format = '--format=%x00%H %P%x00%aN%x00%at%x00%s'
  if (options[0] === '-L') return openStreamWithPath(git, [...LOG, format, ...options, ...starts], { GIT_FLUSH: '1' })
  // A name that is not UTF-8 can reach Git only as input.
  const piped = pathspec.filter((element) => !canBeArgument(element))
  return openStream(git, [...LOG, format, ...options, '--stdin', '--', ...pathspec.filter(canBeArgument)], {
    input: bufferOf(toBytes([...starts, ...(piped.length > 0 ? ['--', ...piped] : []), ''].join('\n'))),
    // In the C locale, -i folds nothing but ASCII.
    env: isSearch ? { GIT_FLUSH: '1', LC_ALL: 'C.UTF-8', LANGUAGE: 'en' } : { GIT_FLUSH: '0' },
  })
}

/** Every path that the commits change, NUL-terminated and with repeats. Git reads no blob for this. */
export function openChangedPaths(git: Git, starts: string[]): Promise<number> {
  const options = ['--format=', '--name-only', '-z', '-c', '--no-renames', '--no-notes', '--ignore-submodules=none']
  return openStream(git, [...LOG, ...options, '--ignore-missing', '--stdin', '--'], {
    input: `${starts.join('\n')}\n`,
    env: { GIT_FLUSH: '0' },
  })
}

/** NUL-separated: id; parents; the author's name, address and time; the committer's; subject, body and notes. */
export function readCommitFields(git: Git, oid: string): Promise<Uint8Array> {
  const format = ['%H', '%P', '%aN', '%aE', '%at', '%cN', '%cE', '%ct', '%s', '%b', '%N'].join('%x00')
  return git.output([...LOG, '-1', '--notes', `--format=${format}`, oid, '--'])
}

export const readRawCommit = (git: Git, oid: string): Promise<Uint8Array> => git.output(['cat-file', 'commit', oid])

/**
 * Checks a commit's signature with the user's gpg or ssh-keygen. `stdout` has four NUL-separated fields: Git's letter
 * for the verdict, the signer, the key, and what the program said.
 */
export async function verifyCommit(
  git: Git,
  oid: string,
): Promise<{ stdout: Uint8Array; stderr: string; reason: FailureReason }> {
  const { stdout, stderr } = await git.attempt([...LOG, '-1', '--format=%G?%x00%GS%x00%GK%x00%GG', oid, '--'])
  return { stdout, stderr, reason: classifyFailure(stderr) }
}
