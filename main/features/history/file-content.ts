import { createHash } from 'node:crypto'
import type { DiffSide, TextOrigin } from '../../../shared/diff/diff'
import { lenientDecoder } from '../../../shared/diff/encodings'
import type { PatchLine } from '../../../shared/diff/parse'
import { DiffRows } from '../../../shared/diff/rows'
import type { FileContent, FileVersion } from '../../../shared/features/history/files'
import { isSubmodule, shortOid } from '../../../shared/model/entry'
import { asBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { MAX_DIFF_LINES, holdsMoreThan } from '../../../shared/util/limits'
import { memoJson } from '../../../shared/util/memo'
import { ProblemError } from '../../../shared/util/problem'
import { imageTypeOf } from '../../state/diff/compare'
import { isBinary, narrowDecoding, toUtf8, wideEncodingOf } from '../../state/diff/decoding'
import { rulesFor, type FileRules } from '../../state/diff/rules'
import { findVersion, readVersion, type ReadVersion } from '../../state/diff/sides'
import { loadDiff } from '../../state/diffs'
import { perState, type RepositoryState } from '../../state/state'

const MAX_BYTES = 32 * 2 ** 20
const NOT_DOWNLOADED = 'Git LFS has not downloaded this version. "git lfs fetch" does that.'

interface LoadedFile {
  content: FileContent
  /** One row for each line. */
  rows?: DiffRows
  text?: TextOrigin
  remarks?: string[]
}

function fromText({ content: stored, side, lfs }: ReadVersion, rules: FileRules, encoding: string | null): LoadedFile {
  const size = stored.length
  const wide = wideEncodingOf(stored, rules, { encoding })
  const text: Bytes = wide ? toUtf8(stored, wide) : stored
  if (isBinary(text)) return { content: { kind: 'binary', size } }
  if (holdsMoreThan(MAX_DIFF_LINES, '\n', text)) return { content: { kind: 'large', size } }
  // With working-tree-encoding, only the file on disk is in that encoding.
  const isAsUtf8 = rules.diskEncoding !== null && side?.kind !== 'disk'
  const decoding =
    wide || isAsUtf8
      ? { encoding: (wide ?? rules.diskEncoding)!, decode: lenientDecoder() }
      : narrowDecoding(text, rules, { encoding })

  const lines = (text === '' ? [] : text.replace(/\n$/, '').split('\n')).map((content, at): PatchLine => {
    return { kind: 'context', content: asBytes(content), oldNumber: at + 1, newNumber: at + 1, terminated: true }
  })
  const hunk = { header: '', heading: asBytes(''), oldOffset: 0, newOffset: 0, lines: { from: 0, to: lines.length } }
  const decode = { old: decoding.decode, new: decoding.decode, hidesMark: true }
  const digest = createHash('sha256').update(stored, 'latin1').digest('hex')
  return {
    content: { kind: 'text', size, lines: lines.length, digest },
    rows: new DiffRows({ binary: false, hunks: [hunk], lines }, { decode }),
    text: { encoding: decoding.encoding, conversion: lfs === 'present' ? 'lfs' : wide ? 'utf-16' : null },
    remarks: [...(lfs === 'missing' ? [NOT_DOWNLOADED] : []), ...rules.remarks],
  }
}

async function sideOf(state: RepositoryState, { path, commit }: FileVersion): Promise<DiffSide> {
  if (commit === null) return { kind: 'disk', path }
  const entry = (await state.tree(commit)).entry(path)
  return entry && { kind: 'blob', ...entry }
}

async function load(state: RepositoryState, version: FileVersion, encoding: string | null): Promise<LoadedFile> {
  const { path, commit } = version
  const [found, [rules]] = await Promise.all([
    sideOf(state, version).then((side) => findVersion(state, side, MAX_BYTES)),
    rulesFor(state, [path]),
  ])
  const { side, facts } = found
  if (side?.kind === 'blob' && isSubmodule(side)) return { content: { kind: 'submodule', commit: side.oid, size: 0 } }
  if (!facts || isSubmodule(facts)) {
    const name = displayPath(path)
    const message = commit ? `There is no file ${name} in ${shortOid(commit)}.` : `${name} is not a file on disk.`
    throw new ProblemError(message, 'Its history has the commits that held it.')
  }
  if (facts.size > MAX_BYTES) return { content: { kind: 'large', size: facts.size } }
  const read = await readVersion(state, found, rules!.isLfs, MAX_BYTES)
  const { size } = read.facts!
  if (read.lfs === 'large') return { content: { kind: 'large', size } }
  const loaded = fromText(read, rules!, encoding)
  if (loaded.content.kind !== 'binary' || !imageTypeOf(path)) return loaded
  const { body } = (await loadDiff(state, { path, from: null, to: side })).diff
  return body.kind === 'image' ? { content: { kind: 'image', size, type: body.type, content: body.to! } } : loaded
}

const cached = perState((state) => memoJson((request: [FileVersion, string | null]) => load(state, ...request), 2))

/** `encoding` is the user's choice, if any. */
export const loadFile = (state: RepositoryState, version: FileVersion, encoding: string | null = null) =>
  cached(state)([version, encoding])
