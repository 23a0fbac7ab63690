import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'
import { bytesOf } from '../../fs/buffers'
import type { Git } from '../git'

/** What a `git clean` would remove, as paths from the folder that it runs in. Folders end with a slash. */
export async function readCleanDryRun(git: Git, globals: string[], args: string[]): Promise<Bytes[]> {
  const output = bytesOf(await git.output([...globals, 'clean', '--dry-run', ...args]))
  return [...output.matchAll(/^Would remove (.*)$/gm)].map(([, name = '']) => cUnquote(asBytes(name)) ?? asBytes(name))
}
