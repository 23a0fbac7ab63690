import { createReadStream } from 'node:fs'
import { resolve } from 'node:path'
import type { Readable } from 'node:stream'
import { toText, type Bytes } from '../../shared/util/bytes'
import { MAX_LIST_BYTES } from '../../shared/util/limits'
import { UnreadableText } from '../../shared/util/saved-text'
import { formatSize, messageOf } from '../../shared/util/wording'
import { bytesOf } from './buffers'
import type { Root } from './inspect'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
}

export async function readInputStream(stream: Readable, name: string): Promise<Bytes> {
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MAX_LIST_BYTES) throw new Error(`it is over ${formatSize(MAX_LIST_BYTES)}`)
      chunks.push(chunk)
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException
    throw new UnreadableText(`Cannot read ${name}: ${CAUSES[code] ?? message}.`)
  }
  return bytesOf(Buffer.concat(chunks))
}

/** Reads a file that the user has named, such as a list of paths or a commit message. */
export const readInputFile = (path: string): Promise<Bytes> => readInputStream(createReadStream(path), path)

/** Reads the file that a typed command names, as in `commit -F <file>`. A failure is returned, not thrown. */
export function readNamedInput(root: Root, folder: Bytes, name: string): Promise<Bytes | { failure: string }> {
  return readInputFile(resolve(root.folder, toText(folder), name)).catch((error: unknown) => ({
    failure: messageOf(error),
  }))
}
