import type { DiffSide } from '../../../shared/diff/diff'
import { blocksOf, type Patch } from '../../../shared/diff/parse'
import type { FileVersion } from '../../../shared/features/history/files'
import type { LineSpan, LocatedLines, MappedLines, ShownLines } from '../../../shared/features/history/lines'
import type { Bytes } from '../../../shared/util/bytes'
import { DEFAULT_DIFF_OPTIONS } from '../../../shared/diff/options'
import { loadDiff } from '../../state/diffs'
import type { RepositoryState } from '../../state/state'
import { filesBetween } from './changed-files'

/** An old line's number on the new side, or that of the line in its place. Half way between two lines if there is none. */
function placeOf(patch: Patch, number: number): number {
  let [oldAt, newAt] = [0, 0]
  for (const hunk of patch.hunks) {
    if (hunk.oldOffset >= number) break
    ;[oldAt, newAt] = [hunk.oldOffset, hunk.newOffset]
    for (const block of blocksOf(patch, hunk.lines)) {
      const [removed, added] = 'context' in block ? [1, 1] : [block.removed.length, block.added.length]
      if (number <= oldAt + removed) return newAt + (Math.min(number - oldAt, added) || 0.5)
      oldAt += removed
      newAt += added
    }
  }
  return number - oldAt + newAt
}

function mapLines(patch: Patch, span: LineSpan): MappedLines {
  const [first, last] = [Math.ceil(placeOf(patch, span.first)), Math.floor(placeOf(patch, span.last))]
  if (last < first) return { first, last: first, fate: 'gone' }
  const removed = patch.lines.filter(
    ({ kind, oldNumber }) => kind === 'removed' && oldNumber! >= span.first && oldNumber! <= span.last,
  )
  return { first, last, fate: removed.length > span.last - span.first ? 'replaced' : 'kept' }
}

async function sideOf(state: RepositoryState, { path, commit }: FileVersion): Promise<DiffSide> {
  if (commit === null) {
    const [entry] = await state.inspect([path])
    return entry && entry.kind !== 'folder' ? { kind: 'disk', path } : null
  }
  const entry = (await state.tree(commit)).entry(path)
  return entry && { kind: 'blob', oid: entry.oid, mode: entry.mode }
}

/** The file's name in the working tree, after the renames that are committed or staged since. */
async function presentName(state: RepositoryState, { path, commit }: FileVersion): Promise<Bytes> {
  const head = state.branch.commit
  if (!commit || !head || (await sideOf(state, { path, commit: null }))) return path
  const changed = await filesBetween(state, { from: commit, to: head })
  const inHead = changed.find((file) => file.state === 'renamed' && file.renamedFrom === path)?.path ?? path
  return [...state.renames.oldNames].find(([, oldName]) => oldName === inHead)?.[0] ?? inHead
}

function committedVersion(state: RepositoryState, version: FileVersion): FileVersion | null {
  if (version.commit) return version
  const { commit } = state.branch
  return commit ? { commit, path: state.renamedFrom(state.status(version.path)) ?? version.path } : null
}

/** Finds lines in the working file, or in their commit, which for a working file is HEAD. Null if the file is not there. */
export async function locateLines(
  state: RepositoryState,
  { first, last, ...shown }: ShownLines,
  where: 'disk' | 'commit',
): Promise<LocatedLines | null> {
  const version =
    where === 'disk'
      ? { path: await presentName(state, shown.version), commit: null }
      : committedVersion(state, shown.version)
  const to = version && (await sideOf(state, version))
  if (!version || !to) return null
  const from = shown.side ?? (await sideOf(state, shown.version))
  if (from?.kind === 'disk' && to.kind === 'disk') return { version, first, last, fate: 'kept' }
  const { diff, patch } = await loadDiff(
    state,
    { path: version.path, from, to },
    { ...DEFAULT_DIFF_OPTIONS, showLarge: true, skipsTextconv: true },
  )
  if (patch) return { version, ...mapLines(patch, { first, last }) }
  return { version, first, last, fate: diff.body.kind === 'same' ? 'kept' : 'gone' }
}
