import { displayPath, toText, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { cancellable } from '../cancellation'
import type { Git } from '../git'
import { withScratch } from '../scratch-index'
import { storeSide, type GitSide } from '../working-tree/diff'
import { readOidBytes } from './object-format'

const TIME_LIMIT_SECONDS = 30

export interface TextconvRequest {
  path: Bytes
  driver: string
  side: Exclude<GitSide, null | { kind: 'disk' }>
  maxBytes: number
  seconds?: number
}

/** What the file's textconv driver prints for one side, or null if that is longer than `maxBytes`. */
export function readTextconv(git: Git, request: TextconvRequest, tag: string): Promise<Buffer | null> {
  const { path, driver, side, maxBytes, seconds = TIME_LIMIT_SECONDS } = request
  const problem = (what: string) =>
    new ProblemError(
      `The textconv driver "${driver}" for ${displayPath(path)} ${what}`,
      `Check the setting diff.${driver}.textconv.`,
    )
  return cancellable(git, tag, (cancelled) =>
    withScratch(git, async (scratch) => {
      // The path only picks the driver, so a byte that cannot be in an argument may be replaced.
      const name = toText(path).replace(/\p{Cs}/gu, '_')
      // With its cache on, Git would write to refs/notes.
      const args = ['-c', `diff.${driver}.cachetextconv=false`, 'cat-file', '--textconv', `--path=${name}`]
      const oid = await storeSide(scratch, side, 2 * (await readOidBytes(git)))
      const timeout = AbortSignal.timeout(seconds * 1000)
      const signal = AbortSignal.any([cancelled, timeout])
      cancelled.throwIfAborted()
      const result = await scratch.attempt([...args, oid], { maxBytes, signal, env: { GIT_LFS_SKIP_SMUDGE: '1' } })
      cancelled.throwIfAborted()
      if (result.truncated) return null
      if (timeout.aborted && result.status !== 0) throw problem(`did not finish in ${seconds} s, and was stopped.`)
      if (result.status === 0) return result.stdout
      const said = result.stderr.replace(/^fatal: (unable to read files to diff|git cat-file .*)$/gm, '').trim()
      throw problem(said ? `failed: ${said.slice(0, 500)}` : 'failed.')
    }),
  )
}
