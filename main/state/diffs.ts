import { createHash } from 'node:crypto'
import type { Comparison, Diff, DiffBody, DiffSide, SideFacts } from '../../shared/diff/diff'
import { parsePatch, type Patch } from '../../shared/diff/parse'
import { DiffRows } from '../../shared/diff/rows'
import { isSubmodule } from '../../shared/model/entry'
import type { Section } from '../../shared/model/listing'
import { asBytes } from '../../shared/util/bytes'
import { MAX_DIFF_LINES, holdsMoreThan } from '../../shared/util/limits'
import { memoJson } from '../../shared/util/memo'
import { extensionOf } from '../../shared/util/paths'
import { CancelledError } from '../../shared/util/problem'
import { bufferOf, bytesOf } from '../fs/buffers'
import { modeOnDisk } from '../fs/inspect'
import { tagOf } from '../git/cancellation'
import { perState, type RepositoryState } from './state'

const MEGABYTE = 2 ** 20
/** Above these sizes, a diff is shown only when the user asks for it. */
const LARGE = { file: 8 * MEGABYTE, patch: 2 * MEGABYTE }
const TOO_LARGE = { file: 100 * MEGABYTE, patch: 100 * MEGABYTE }

const IMAGE_TYPES: Record<string, string> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.ico': 'image/x-icon',
}

type LoadedSide = Exclude<DiffSide, { kind: 'stored' }>

export interface LoadedDiff {
  diff: Diff
  patch?: Patch
  rows?: DiffRows
}

/** The two sides to compare for a file in the staged or the unstaged section. */
export function comparisonOf(state: RepositoryState, section: Section, path: Comparison['path']): Comparison {
  const status = state.status(path)
  const entries = state.entries(path)
  const entry = entries.find(({ stage, intentToAdd }) => stage % 2 === 0 && !intentToAdd)
  const inIndex: DiffSide = entry ? { kind: 'blob', oid: entry.oid, mode: entry.mode } : null
  if (section === 'staged') {
    const head = state.status(state.renamedFrom(status) ?? path)?.head
    return { path, from: status?.staged ? (head ? { kind: 'blob', ...head } : null) : inIndex, to: inIndex }
  }
  const isAbsent = status?.unstaged === 'D' || state.isSkippedAt(state.positionOf(path))
  return { path, from: inIndex, to: isAbsent ? (status ? null : inIndex) : { kind: 'disk', path } }
}

/** A stored side becomes its content, unless that is above `maxBytes`. */
async function loadSide(
  state: RepositoryState,
  side: DiffSide,
  maxBytes: number,
): Promise<[LoadedSide, SideFacts | null]> {
  if (side?.kind !== 'stored') {
    const facts = await factsOf(state, side)
    return [facts && side, facts]
  }
  const { scope, oid, mode, path } = side
  const { size, content } = await state.reader.storedBlob(scope, oid, maxBytes)
  return [content === null ? null : { kind: 'content', content, mode, path }, { mode, size }]
}

async function factsOf(state: RepositoryState, side: LoadedSide): Promise<SideFacts | null> {
  if (side === null) return null
  if (side.kind === 'content') return { mode: side.mode, size: side.content.length }
  if (side.kind === 'blob') {
    const [size] = isSubmodule(side) ? [0] : await state.reader.objectSizes([side.oid])
    return { mode: side.mode, size: size ?? 0 }
  }
  const [entry, gitLink] = await state.reader.inspect([side.path, asBytes(`${side.path}/.git`)])
  if (!entry || entry.kind === 'special' || (entry.kind === 'folder' && !gitLink)) return null
  const keepsMode = entry.kind === 'file' && !(await state.config()).flag('core.filemode', true)
  return { mode: (keepsMode && state.entry(side.path)?.mode) || modeOnDisk(entry), size: entry.size }
}

function textBody(patch: Patch, rows: DiffRows, text: Uint8Array): DiffBody {
  const count = (kind: string) => patch.lines.reduce((sum, line) => sum + (line.kind === kind ? 1 : 0), 0)
  const last = patch.hunks.at(-1)!
  const digits = String(Math.max(last.oldOffset, last.newOffset) + last.lines.to - last.lines.from).length
  const digest = createHash('sha256').update(text).digest('hex')
  return { kind: 'text', digest, rows: rows.counts, added: count('added'), removed: count('removed'), digits }
}

async function compare(state: RepositoryState, comparison: Comparison, showLarge: boolean): Promise<LoadedDiff> {
  const { reader } = state
  const { path } = comparison
  const limit = showLarge ? TOO_LARGE : LARGE
  const [[fromSide, from], [toSide, to]] = await Promise.all([
    loadSide(state, comparison.from, limit.file),
    loadSide(state, comparison.to, limit.file),
  ])
  const sides = [fromSide, toSide] as const
  const only = (body: DiffBody) => ({ diff: { from, to, body } })
  if (!from && !to) return only({ kind: 'same' })

  if (isSubmodule(from) || isSubmodule(to)) {
    const commitOf = async (side: LoadedSide, facts: SideFacts | null) =>
      !side || side.kind === 'content' || !isSubmodule(facts)
        ? null
        : side.kind === 'blob'
          ? side.oid
          : reader.within(side.path).resolve('HEAD', 'commit')
    const dirty = sides[1]?.kind === 'disk' && (state.status(path)?.submodule?.dirty ?? false)
    return only({ kind: 'submodule', from: await commitOf(sides[0], from), to: await commitOf(sides[1], to), dirty })
  }

  const size = Math.max(from?.size ?? 0, to?.size ?? 0)
  const tooLarge = () => only({ kind: 'large', canShow: !showLarge && size <= TOO_LARGE.file })
  if (size > limit.file) return tooLarge()

  const type = IMAGE_TYPES[extensionOf(path).toLowerCase()]
  if (type) {
    const contentOf = async (side: LoadedSide) => {
      if (side?.kind === 'blob') return (await reader.checkedOut([{ path, oid: side.oid }]))[0]!
      return side && (side.kind === 'disk' ? reader.content(side.path) : bufferOf(side.content))
    }
    return only({ kind: 'image', type, from: await contentOf(sides[0]), to: await contentOf(sides[1]) })
  }

  const text = await reader.diff(sides[0], sides[1], limit.patch, tagOf(comparison))
  if (!text) return tooLarge()
  const content = bytesOf(text)
  if (holdsMoreThan(MAX_DIFF_LINES, '\n', content)) return tooLarge()
  const patch = parsePatch(content)
  if (patch.hunks.length === 0) return only({ kind: patch.binary ? 'binary' : 'same' })
  const rows = new DiffRows(patch)
  return { ...only(textBody(patch, rows, text)), patch, rows }
}

const cached = perState((state) => memoJson((request: [Comparison, boolean]) => compare(state, ...request), 4))

/** Several callers can share one read. If one of them cancels it, the others read again as long as `isWanted`. */
export async function loadDiff(
  state: RepositoryState,
  comparison: Comparison,
  showLarge: boolean,
  isWanted = () => true,
): Promise<LoadedDiff> {
  for (;;) {
    try {
      const loaded = await cached(state)([comparison, false])
      return showLarge && loaded.diff.body.kind === 'large' ? await cached(state)([comparison, true]) : loaded
    } catch (error) {
      if (!(error instanceof CancelledError) || !isWanted()) throw error
    }
  }
}

/** A pane shows one diff at a time. A new request cancels the pane's previous one, whose caller gets an error. */
export class PaneDiffs {
  private readonly latest = new Map<string, string>()

  async load(state: RepositoryState, pane: string, comparison: Comparison, showLarge: boolean): Promise<Diff> {
    const [stale, tag] = [this.latest.get(pane), tagOf(comparison)]
    this.latest.set(pane, tag)
    if (stale !== undefined && stale !== tag) await state.reader.abandon(stale)
    return (await loadDiff(state, comparison, showLarge, () => this.latest.get(pane) === tag)).diff
  }
}
