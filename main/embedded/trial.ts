import { join } from 'node:path'
import { toText, type Bytes } from '../../shared/util/bytes'
import { inputOf, isGitCommand, type Command } from '../../shared/command/command'
import { bufferOf } from '../fs/buffers'
import { Git } from '../git/git'
import type { Key } from '../journal/items'
import { activeBackend } from '../git/backend'

/** Throws if the embedded backend would refuse a command. Each is run up to its first write, so nothing changes. */
export async function tryCommands(git: Git, folder: Bytes | '', commands: readonly Command[]): Promise<void> {
  if (activeBackend() === 'git') return
  for (const { argv, inputLines } of commands.filter(isGitCommand)) {
    const input = inputLines && bufferOf(inputOf(inputLines))
    await (folder ? new Git(join(git.folder, toText(folder))) : git).attempt(argv.slice(1), { input, isTrial: true })
  }
}

/** An entry that was made with Git may be more than the embedded backend can take back, and must not be half undone. */
export function tryRestoring(git: Git, keys: readonly Key[]): Promise<void> {
  const needs: Partial<Record<Key['kind'], string>> = {
    entry: 'update-index',
    ref: 'update-ref --stdin',
    stash: 'stash',
  }
  const lines = new Set(keys.flatMap(({ kind }) => needs[kind] ?? []))
  return tryCommands(
    git,
    '',
    [...lines].map((line) => ({ argv: ['git', ...line.split(' ')] })),
  )
}
