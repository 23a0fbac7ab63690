// What a new commit message starts from: the template, the prepare-commit-msg hook, and earlier messages.
import { access, constants, readFile, stat, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import type { Bytes } from '../../shared/util/bytes'
import { isBefore } from '../../shared/util/git-version'
import { ProblemError } from '../../shared/util/problem'
import { bufferOf, bytesOf } from '../fs/buffers'
import { withTemporaryFolder } from '../fs/temporary-folder'
import { expandHome } from './command-inputs'
import type { Git } from './git'
import { commonDirOf } from './git-folder'
import { readVersion } from './version'

export const MESSAGE_HOOK = 'prepare-commit-msg'
const MAX_TEXT_BYTES = 64 * 1024
const HOOK_SECONDS = 30
const RECENT_COMMITS = 500

async function readText(path: string): Promise<Bytes | { failure: string }> {
  const found = await stat(path).catch(() => null)
  if (!found?.isFile()) return { failure: 'there is no such file' }
  if (found.size > MAX_TEXT_BYTES) return { failure: 'it is over 64 KB' }
  return readFile(path).then(bytesOf, () => ({ failure: 'permission denied' }))
}

export const readTemplate = (git: Git, name: string) => readText(resolve(git.folder, expandHome(name)))

export async function hasMessageHook(git: Git, hooksPath: string | null): Promise<boolean> {
  const folder = hooksPath === null ? join(await commonDirOf(git), 'hooks') : resolve(git.folder, expandHome(hooksPath))
  return access(join(folder, MESSAGE_HOOK), constants.X_OK).then(
    () => true,
    () => false,
  )
}

const RUN_HOOK = ['hook', 'run', '--ignore-missing', MESSAGE_HOOK, '--']
/** `git hook` came with 2.36. An alias also runs at the root, and with the shell that Git for Windows brings. */
const RUN_HOOK_BY_ALIAS = [
  '-c',
  `alias.run-message-hook=!hook=$(git rev-parse --git-path hooks)/${MESSAGE_HOOK}; test ! -x "$hook" || "$hook"`,
  'run-message-hook',
]

/** Runs the hook as `git commit` does before it opens an editor, on a file of our own. Gives what is in that afterwards. */
export function runMessageHook(git: Git, template: Bytes): Promise<Bytes> {
  return withTemporaryFolder(async (folder) => {
    const file = join(folder, 'COMMIT_EDITMSG')
    await writeFile(file, bufferOf(template))
    const signal = AbortSignal.timeout(HOOK_SECONDS * 1000)
    let output = ''
    const onOutput = (chunk: Buffer) => (output = (output + chunk.toString()).slice(-500))
    const start = isBefore(await readVersion(git), 2, 36) ? RUN_HOOK_BY_ALIAS : RUN_HOOK
    const args = [...start, file, ...(template ? ['template'] : [])]
    const { status } = await git.spawn(args, { signal, onOutput })
    if (signal.aborted) throw new ProblemError(`The ${MESSAGE_HOOK} hook was stopped after ${HOOK_SECONDS} seconds.`)
    if (status !== 0) throw new ProblemError(`The ${MESSAGE_HOOK} hook failed.`, output.trim() || undefined)
    const text = await readText(file)
    if (typeof text !== 'string')
      throw new ProblemError(`Cannot read what the ${MESSAGE_HOOK} hook wrote: ${text.failure}.`)
    return text
  })
}

/** Newest first. An author is written as "Name <address>". */
export async function readRecentMessages(git: Git): Promise<{ author: string; message: string }[]> {
  const format = ['-z', '--no-show-signature', '--encoding=UTF-8', '--format=%aN <%aE>%n%B']
  const log = await git.output(['log', ...format, '--no-merges', `--max-count=${RECENT_COMMITS}`, 'HEAD', '--'])
  return log
    .toString()
    .split('\0')
    .filter(Boolean)
    .map((record) => {
      const [author = '', ...lines] = record.split('\n')
      return { author, message: lines.join('\n').trimEnd() }
    })
}
