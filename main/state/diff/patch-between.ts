import { FileLines } from '../../../shared/diff/file-lines'
import { parsePatch } from '../../../shared/diff/parse'
import { selectLines } from '../../../shared/diff/select-lines'
import type { Bytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import type { RepositoryState } from '../state'

interface File {
  content: Bytes
  mode: string
}

/** A patch for `git apply` from one content to another. Null if they are equal, or Git takes the file for binary. */
export async function patchBetween({ reader }: RepositoryState, path: Bytes, before: File, after: File) {
  const sides = { path, from: { kind: 'content' as const, ...before }, to: { kind: 'content' as const, ...after } }
  const patch = parsePatch(bytesOf((await reader.diff(sides, [], Infinity, ''))!))
  return selectLines(patch, {
    path,
    ranges: [{ from: 0, to: patch.lines.length }],
    reverse: false,
    base: new FileLines(before.content),
    baseMode: before.mode,
    otherMode: after.mode,
  })
}
