import type { Bytes } from '../../../shared/util/bytes'
import { formatListFile } from '../../../shared/pathspec/list-file'
import type { Git } from '../git'

/** The blob that `git add` would make of each file. Nothing is written. */
export async function hashFiles(git: Git, paths: Bytes[]): Promise<string[]> {
  const output = await git.output(['hash-object', '--stdin-paths'], { input: formatListFile(paths) })
  return output.toString().split('\n').slice(0, -1)
}
