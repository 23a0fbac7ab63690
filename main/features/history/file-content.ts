import { createHash } from 'node:crypto'
import { asBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { isSubmodule, shortOid } from '../../../shared/model/entry'
import type { FileContent, FileVersion } from '../../../shared/features/history/files'
import type { PatchLine } from '../../../shared/diff/parse'
import { DiffRows } from '../../../shared/diff/rows'
import { ProblemError } from '../../../shared/util/problem'
import { decodeText } from '../../../shared/util/saved-text'
import { bytesOf } from '../../fs/buffers'
import { loadDiff } from '../../state/diffs'
import { memoJson } from '../../../shared/util/memo'
import { perState, type RepositoryState } from '../../state/state'

const MAX_BYTES = 32 * 2 ** 20
/** Git treats a file as text if this many bytes at its start have no NUL. */
const SNIFFED_BYTES = 8000

interface LoadedFile {
  content: FileContent
  /** The file's lines, as the context lines of one hunk. Row 0 is the hunk's header. */
  rows?: DiffRows
}

function asText(data: Bytes): Bytes | null {
  const isMarked =
    /^(\xef\xbb\xbf|\xff\xfe(?!\0\0)|\xfe\xff)/.test(data) && (data[0] === '\xef' || data.length % 2 === 0)
  const text = isMarked ? decodeText(data) : data
  return text.slice(0, SNIFFED_BYTES).includes('\0') ? null : text
}

function fromData(data: Uint8Array): LoadedFile {
  const [size, text] = [data.length, asText(bytesOf(data))]
  if (text === null) return { content: { kind: 'binary', size } }
  const lines = (text === '' ? [] : text.replace(/\n$/, '').split('\n')).map((content, at): PatchLine => {
    return { kind: 'context', content: asBytes(content), oldNumber: at + 1, newNumber: at + 1, terminated: true }
  })
  const hunk = { header: '', heading: asBytes(''), oldOffset: 0, newOffset: 0, lines: { from: 0, to: lines.length } }
  const digest = createHash('sha256').update(data).digest('hex')
  return {
    content: { kind: 'text', size, lines: lines.length, digest },
    rows: new DiffRows({ binary: false, hunks: [hunk], lines }),
  }
}

async function loadFromDisk({ reader }: RepositoryState, path: Bytes): Promise<LoadedFile> {
  const [entry] = await reader.inspect([path])
  if (entry && entry.size > MAX_BYTES) return { content: { kind: 'large', size: entry.size } }
  const data = await reader.content(path)
  if (data) return fromData(data)
  throw new ProblemError(`${displayPath(path)} is not a file on disk.`, 'Its history has the commits that held it.')
}

async function load(state: RepositoryState, { path, commit }: FileVersion): Promise<LoadedFile> {
  if (commit === null) return loadFromDisk(state, path)
  const entry = (await state.tree(commit)).entry(path)
  if (!entry) {
    const message = `There is no file ${displayPath(path)} in ${shortOid(commit)}.`
    throw new ProblemError(message, 'Its history has the commits that held it.')
  }
  if (isSubmodule(entry)) return { content: { kind: 'submodule', commit: entry.oid, size: 0 } }
  const size = (await state.reader.objectSizes([entry.oid]))[0] ?? 0
  if (size > MAX_BYTES) return { content: { kind: 'large', size } }
  const loaded = fromData(await state.reader.rawBlob(entry.oid))
  if (loaded.content.kind === 'text') return loaded
  // The diff knows which files are images.
  const { body } = (await loadDiff(state, { path, from: null, to: { kind: 'blob', ...entry } }, false)).diff
  return body.kind === 'image' ? { content: { kind: 'image', size, type: body.type, content: body.to! } } : loaded
}

const cached = perState((state) => memoJson((version: FileVersion) => load(state, version), 2))

export const loadFile = (state: RepositoryState, version: FileVersion): Promise<LoadedFile> => cached(state)(version)

export async function fileRows(state: RepositoryState, version: FileVersion, start: number, count: number) {
  return (await loadFile(state, version)).rows?.slice('unified', start + 1, count) ?? []
}
