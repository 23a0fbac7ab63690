import { randomUUID } from 'node:crypto'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { canBeArgument } from '../../../shared/command/shell'
import { bufferOf, textOf } from '../../fs/buffers'
import type { Git } from '../git'

/** Null for an object that is missing. */
export async function readObjectSizes(git: Git, oids: string[]): Promise<(number | null)[]> {
  if (oids.length === 0) return []
  const output = await git.output(['cat-file', '--batch-check=%(objectsize)'], { input: `${oids.join('\n')}\n` })
  const lines = output.toString().split('\n')
  return oids.map((_, at) => (/^\d+$/.test(lines[at]!) ? Number(lines[at]) : null))
}

export const readBlob = (git: Git, oid: string): Promise<Buffer> => git.output(['cat-file', 'blob', oid])

/** The blobs as a checkout at those paths would write them, after line-end conversion and filters. */
export async function readAsCheckedOut(git: Git, blobs: { path: Bytes; oid: string }[]): Promise<Buffer[]> {
  // The batch form reads a path up to the end of its line, and drops the spaces before it.
  const fitsBatch = ({ path }: { path: Bytes }) => !/^[ \t]|\n|\r$/.test(path)
  // The batch form also reports the size before filtering, so a random marker shows where each blob ends.
  const marker = randomUUID()
  const batched = blobs.filter(fitsBatch)
  const input = bufferOf(batched.map(({ oid, path }) => `${oid} ${path}\n`).join(''))
  const output = await git.output(['cat-file', `--batch=${marker}`, '--filters'], { input })

  const contents: Buffer[] = []
  let start = marker.length + 1
  for (const blob of blobs) {
    if (fitsBatch(blob)) {
      const next = output.indexOf(marker, start)
      contents.push(output.subarray(start, (next < 0 ? output.length : next) - 1))
      start = next + marker.length + 1
    } else {
      const path = canBeArgument(toText(blob.path)) ? toText(blob.path) : toText(blob.path).replace(/\p{Cs}/gu, '_')
      contents.push(await git.output(['cat-file', '--filters', `--path=${path}`, blob.oid]))
    }
  }
  return contents
}

/** A commit or a tag: its message, and the lines before that, such as `author ...`. Null if it cannot be read. */
export async function readCommitOrTag(git: Git, oid: string): Promise<{ header: string; message: string } | null> {
  const content = await git.output(['cat-file', '-p', oid]).catch(() => null)
  if (!content) return null
  const [header = '', ...paragraphs] = textOf(content).split('\n\n')
  return { header, message: paragraphs.join('\n\n') }
}
