// A working file as text to edit. The editor gets UTF-8, and the verb `edit` converts that back.
import { createHash } from 'node:crypto'
import { encodeText } from '../../../shared/diff/encode'
import { UTF_8, WESTERN, decoderOf } from '../../../shared/diff/encodings'
import type { UnsavedEdit } from '../../../shared/features/conflicts/conflict'
import { decodeFile, encodeFile } from '../../../shared/features/conflicts/text'
import { displayPath, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { formatSize } from '../../../shared/util/wording'
import { bytesOf } from '../../fs/buffers'
import { parseLfsPointer } from '../../git/objects/lfs'
import type { QueryContext } from '../../plan/query-context'
import { isBinary, narrowDecoding, wideEncodingOf } from '../../state/diff/decoding'
import { rulesFor } from '../../state/diff/rules'
import type { RepositoryState } from '../../state/state'

export const MAX_EDITED_BYTES = 8 * 2 ** 20

/** Identifies the bytes that an edit began with, and says in which encoding they were read. */
export const digestOf = (content: Bytes, encoding: string): string =>
  `${createHash('sha256').update(content, 'latin1').digest('hex')} ${encoding}`

async function encodingOf(state: RepositoryState, path: Bytes, content: Bytes, chosen: string | null) {
  const [[rules], choice] = [await rulesFor(state, [path]), { encoding: chosen }]
  const declared = rules!.diskEncoding ?? rules!.encoding
  const wide = wideEncodingOf(content, rules!, choice)
  if (wide || isBinary(content)) return wide
  const { encoding } = narrowDecoding(content, rules!, choice)
  const isGuess = encoding === WESTERN && !(chosen ?? declared ?? rules!.defaultEncoding)
  // A file that is UTF-8 but for a few bytes stays so, and keeps those bytes.
  return isGuess && toText(content).length < content.length ? UTF_8 : encoding
}

async function editableFile(state: RepositoryState, path: Bytes, chosen: string | null): Promise<UnsavedEdit> {
  const refusal = (why: string, nextStep = 'Open it in your editor.') =>
    new ProblemError(`${displayPath(path)} ${why}, so it cannot be edited here.`, nextStep)
  const [entry] = await state.reader.inspect([path])
  if (entry && entry.size > MAX_EDITED_BYTES) throw refusal(`is larger than ${formatSize(MAX_EDITED_BYTES)}`)
  const data = entry?.kind === 'file' ? await state.reader.content(path) : null
  if (!data) throw refusal(entry ? 'is not a plain file' : 'is not on disk', '')
  const content = bytesOf(data)
  if (parseLfsPointer(content)) throw refusal('is only a pointer of Git LFS', 'Get its content with "git lfs pull".')
  const encoding = await encodingOf(state, path, content, chosen)
  if (!encoding) throw refusal('is binary')

  const { text, format } = decodeFile(toBytes(decoderOf(encoding)(content)))
  if (encodeText(toText(encodeFile(text, format)), encoding) !== content)
    throw refusal(
      `has bytes that would change if it were saved as ${encoding}`,
      'Choose another encoding, or open it in your editor.',
    )
  return { text, format, digest: digestOf(content, encoding) }
}

export const editQueries = ({ state }: QueryContext) => ({
  editableFile: async (path: Bytes, encoding: string | null) => editableFile(await state(), path, encoding),
})
