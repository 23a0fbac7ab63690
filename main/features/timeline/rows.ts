// The files that differ between two states of the timeline, as rows that a pathspec can pick from.
import type { DiffSide } from '../../../shared/diff/diff'
import type { PointRow } from '../../../shared/ipc/timeline'
import { HOW_TO_INSTALL_GIT } from '../../../shared/model/backend'
import { isSubmodule, type Entry } from '../../../shared/model/entry'
import type { Effect } from '../../../shared/model/plan'
import { PathTable } from '../../../shared/pathspec/path-table'
import { compareBytes, type Bytes } from '../../../shared/util/bytes'
import { memo } from '../../../shared/util/memo'
import { NeedsGitError } from '../../../shared/util/problem'
import {
  entryOfFile,
  fullPathOf,
  sameEntries,
  sameFile,
  type PathDifference,
} from '../../journal/checkpoint/difference'
import { checkpointFactsOf } from '../../journal/checkpoint/facts'
import { entryEffect } from '../../journal/effects'
import { Refused } from '../../plan/refusal'
import { pathSource } from '../../state/sources'
import { perState, type RepositoryState } from '../../state/state'

const POINTS_CACHED = 4

const noSuchPoint = (id: number) =>
  new Refused(
    'rejected',
    `The timeline has no point ${id}.`,
    'Old points thin out; "pathlight timeline" lists those it has.',
  )

export async function requireGit(state: RepositoryState): Promise<void> {
  if ((await state.constants.backend()) === 'embedded')
    throw new NeedsGitError('Reading a point of the timeline needs Git.', HOW_TO_INSTALL_GIT)
}

export function storedSide(scope: Bytes, path: Bytes, entry: Entry | null | undefined): DiffSide {
  if (!entry) return null
  const { mode, oid } = entry
  return isSubmodule(entry) ? { kind: 'blob', mode, oid } : { kind: 'stored', scope, path, mode, oid }
}

function fileEffect({ from: { file: from }, to: { file: to } }: PathDifference): Effect {
  if (from.is === 'missing' || to.is === 'missing') return from.is === 'missing' ? 'add' : 'delete'
  // As in Git, permissions other than the executable bit do not count.
  const [old, now] = [entryOfFile(from), entryOfFile(to)]
  return old && old.oid === now?.oid && old.mode === now.mode ? null : 'modify'
}

/** `isFromNow`: the earlier side is the present state, so its files are those on disk. */
export function rowsOf(files: PathDifference[], entries: PathDifference[], isFromNow: boolean): PointRow[] {
  const rows = new Map<Bytes, PointRow>()
  for (const change of entries) {
    const [path, { from, to, scope }] = [fullPathOf(change), change]
    const [old, now] = [from, to].map(({ entries }) =>
      storedSide(
        scope,
        path,
        entries.find(({ stage }) => stage % 2 === 0),
      ),
    )
    const comparison = { path, from: old!, to: now! }
    rows.set(path, { path, index: entryEffect(from.entries, to.entries), worktree: null, comparison })
  }
  for (const change of files) {
    const [path, { from, to, scope }] = [fullPathOf(change), change]
    const onDisk: DiffSide = from.file.is === 'missing' ? null : { kind: 'disk', path }
    const old = isFromNow ? onDisk : storedSide(scope, path, entryOfFile(from.file))
    const comparison = { path, from: old, to: storedSide(scope, path, entryOfFile(to.file)) }
    rows.set(path, { path, index: rows.get(path)?.index ?? null, worktree: fileEffect(change), comparison })
  }
  return [...rows.values()]
    .filter(({ index, worktree }) => index ?? worktree)
    .sort((a, b) => compareBytes(a.path, b.path))
}

export const sourceOf = ({ reader }: RepositoryState, paths: readonly Bytes[]) =>
  pathSource(reader, PathTable.of([...new Set(paths)]))

/** What bringing back the whole point would do. */
export const againstNow = perState((state) =>
  memo(async (id: number) => {
    await requireGit(state)
    const found = await state.reader.recovery(id, await checkpointFactsOf(state))
    if (!found) throw noSuchPoint(id)
    const { files, entries, refs } = found.recovery
    const source = sourceOf(state, [...files, ...entries].map(fullPathOf).concat(found.leftOut))
    return { ...found, rows: rowsOf(files, entries, true), refs, source }
  }, POINTS_CACHED),
)

export const againstPrevious = perState((state) =>
  memo(async (id: number) => {
    await requireGit(state)
    const scopes = (await checkpointFactsOf(state)).map(({ scope }) => scope)
    const difference = await state.reader.pointDifference(id, scopes)
    if (!difference) throw noSuchPoint(id)
    const { paths } = difference
    const hasContent = ({ from, to }: PathDifference) => from.file.is !== 'left-out' && to.file.is !== 'left-out'
    const files = paths.filter((change) => hasContent(change) && !sameFile(change.from.file, change.to.file))
    const rows = rowsOf(
      files,
      paths.filter((change) => !sameEntries(change)),
      false,
    )
    const refs = difference.refs.flatMap(({ from, to }) => (from && to ? { from, to } : []))
    return {
      rows,
      refs,
      source: sourceOf(
        state,
        rows.map(({ path }) => path),
      ),
    }
  }, POINTS_CACHED),
)
