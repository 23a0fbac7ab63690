import type { Bytes } from '../../../../shared/util/bytes'
import { batched } from '../../../../shared/util/memo'
import { diffLines } from '../../../embedded/text/diff'
import type { Reader } from '../../../engine/reads'
import { bytesOf } from '../../../fs/buffers'

/** For each line of `before`, its index in `after`, or -1. */
export function matchLines(before: readonly string[], after: readonly string[]): number[] {
  const matches: number[] = []
  let shift = 0
  for (const { a, aEnd, bEnd } of diffLines(before, after)) {
    while (matches.length < aEnd) matches.push(matches.length < a ? matches.length + shift : -1)
    shift = bEnd - aEnd
  }
  while (matches.length < before.length) matches.push(matches.length + shift)
  return matches
}

/** A blank line or a lone brace is the same as many others, so by itself it tells nothing about a place. */
export const hasWords = (line: string): boolean => /[\w\x80-\xff]/.test(line)

const loaders = new WeakMap<Reader, (oid: string) => Promise<Uint8Array | null>>()

/** Null if the blob is too large, or neither the repository nor a round has it. */
export async function keptBlob(reader: Reader, oid: string): Promise<Bytes | null> {
  if (!loaders.has(reader))
    loaders.set(
      reader,
      batched((oids: string[]) => reader.keptBlobs(oids)),
    )
  const blob = await loaders.get(reader)!(oid)
  return blob && bytesOf(blob)
}
