import type { IgnoreRule } from '../../../shared/model/listing'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { joinNul, splitNul } from '../../fs/buffers'
import { GitError } from '../errors'
import type { Git } from '../git'

/** The last rule that matches each path, tracked or not. It ignores the path unless it starts with `!`. */
export async function readIgnoreRules(git: Git, paths: Bytes[]): Promise<(IgnoreRule | null)[]> {
  const args = ['check-ignore', '-z', '--stdin', '--verbose', '--non-matching', '--no-index']
  // check-ignore would read a path such as `:(x)` as pathspec magic. A leading ./ prevents that.
  const result = await git.attempt(args, { input: joinNul(paths.map((path) => `./${path}`)), env: { GIT_FLUSH: '0' } })
  if (result.status !== 0 && result.status !== 1) throw new GitError(args, result)
  const fields = splitNul(result.stdout).map(toText)
  return paths.map((_, at) => {
    const [file = '', line, pattern = ''] = fields.slice(at * 4, at * 4 + 3)
    return pattern === '' ? null : { file, line: Number(line), pattern }
  })
}
