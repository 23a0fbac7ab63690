// The part of a commit that the user has picked, by pathspec, by name or line by line.
import type { GitCommand } from '../../../../shared/command/command'
import type { PickedLines } from '../../../../shared/diff/picked-lines'
import { applied, selectLines } from '../../../../shared/diff/select-lines'
import { EMPTY_TREES, MODE, isSubmodule, revisionOf, type Entry } from '../../../../shared/model/entry'
import { PathTable } from '../../../../shared/pathspec/path-table'
import { displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import type { GraphCommit } from '../../../git/history/graph'
import { Refused } from '../../../plan/refusal'
import type { Request } from '../../../plan/verb'
import { pathSource } from '../../../state/sources'
import type { RepositoryState } from '../../../state/state'
import { applyCommand } from '../../changes/verbs/apply-lines'
import { pickedDiff } from '../../changes/verbs/lines'
import { describeCommit } from './checks'
import { onPaths, restoreFrom, shortened } from './paths'

interface FileChange {
  path: Bytes
  from: Entry | null
  to: Entry | null
}

/** What each of the commits changes. An empty one is left out, and a rename is two changes. */
export async function changesOf({ reader }: RepositoryState, oids: string[]): Promise<Map<string, FileChange[]>> {
  const found = [...(await reader.commitDifferences(oids))]
  return new Map(found.map(([oid, files]) => [oid, [...files].map(([path, [from, to]]) => ({ path, from, to }))]))
}

/** The commands of the first four change the index and the files, and those of the last two only the index. */
export interface PickedChanges {
  paths: Bytes[]
  /** Nothing else is in the commit. */
  isWhole: boolean
  /** From the commit to what is left of it. */
  takeOut: GitCommand[]
  /** From what is left back to the commit. */
  putBack: GitCommand[]
  /** From the commit's parent to the picked changes alone. */
  putFirst: GitCommand[]
  /** From there to the commit. */
  putRest: GitCommand[]
  /** From anywhere, gives the files their content before the picked changes. */
  stageOld: GitCommand[]
  /** From there, makes the changes. */
  stage: GitCommand[]
}

/** Those of the paths that the selection takes. `where` ends the sentence for an element that takes none. */
export async function selectAmong({ state, picked }: Request, paths: Bytes[], where: string, submodules: Bytes[] = []) {
  if (picked.isEmpty) throw new Refused('incomplete', 'No files are picked.')
  const matches = await picked.in(pathSource(state.reader, PathTable.of(paths, new Set(submodules))))
  const unmatched = picked.including.find((index) => matches.hits[index]!.length === 0)
  const selected = matches.paths()
  if (unmatched === undefined && selected.length > 0) return selected
  const what = unmatched === undefined ? 'The pathspec' : `'${picked.label(unmatched)}'`
  throw new Refused('rejected', `${what} matches no file ${where}.`)
}

export function selectChanged(request: Request, changes: readonly FileChange[], where: string): Promise<Bytes[]> {
  const submodules = changes.filter(({ from, to }) => isSubmodule(to ?? from)).map(({ path }) => path)
  return selectAmong(request, [...new Set(changes.map(({ path }) => path))], where, submodules)
}

/** The picked lines as a patch for each side of their diff. `oldPath` differs from the diff's path after a rename. */
export async function patchesOf(state: RepositoryState, pick: PickedLines, oldPath = pick.comparison.path) {
  const { comparison, ranges } = pick
  const loaded = await pickedDiff(state, pick)
  if (!loaded) throw hasChanged(pick)
  const { diff, patch, before, after } = loaded
  const [oldMode, mode] = [diff.from?.mode ?? null, diff.to?.mode ?? null]
  if ([oldMode, mode].includes(MODE.symlink))
    throw new Refused('unpredictable', 'A symbolic link can only be taken whole.')
  const forwards = selectLines(patch, {
    path: oldPath,
    ranges,
    reverse: false,
    base: before,
    baseMode: oldMode,
    otherMode: mode,
  })
  const backwards = selectLines(patch, {
    path: comparison.path,
    ranges,
    reverse: true,
    base: after,
    baseMode: mode,
    otherMode: oldMode,
  })
  if (!forwards || !backwards) return null
  const isSameFile = oldPath === comparison.path && (oldMode === mode || !oldMode || !mode)
  const isWhole = isSameFile && applied(before, forwards).content === after.content
  return { path: comparison.path, oldPath, forwards, backwards, isWhole }
}

export const hasChanged = ({ comparison }: PickedLines): Refused =>
  new Refused(
    'rejected',
    `${displayPath(comparison.path)} has changed since its lines were picked.`,
    'Pick them again.',
  )

export async function patchesOfAll(
  picks: readonly PickedLines[],
  patchesFor: (pick: PickedLines) => ReturnType<typeof patchesOf>,
) {
  if (new Set(picks.map(({ comparison }) => comparison.path)).size < picks.length)
    throw new Refused('invalid', 'The lines of one file are picked twice.')
  const files = (await Promise.all(picks.map(patchesFor))).filter((file) => file !== null)
  if (files.length === 0) throw new Refused('incomplete', 'No lines are picked.')
  return files
}

/** The path that the diff's old side has in the parent. Throws unless the diff is one of the commit's. */
function oldPathOf(commit: GraphCommit, changes: readonly FileChange[], { comparison }: PickedLines): Bytes {
  const [from, to] = [comparison.from, comparison.to].map((side) => side && ('oid' in side ? side.oid : ''))
  const own = changes.find((change) => change.path === comparison.path && (change.to?.oid ?? null) === to)
  const old =
    own && [own, ...changes.filter((change) => !change.to)].find((change) => (change.from?.oid ?? null) === from)
  if (old) return old.path
  throw new Refused(
    'rejected',
    `These lines of ${displayPath(comparison.path)} are not a change of ${describeCommit(commit)}.`,
  )
}

/** A row for a renamed file stands for both of its names. */
async function withOldNames(
  { state, picked }: Request,
  { oid, parents }: GraphCommit,
  paths: Bytes[],
): Promise<Bytes[]> {
  const renames = picked.byName && parents[0] ? await state.reader.renamesBetween(parents[0], oid) : []
  const named = new Set(paths)
  return [...new Set([...paths, ...renames.filter(([, path]) => named.has(path)).map(([old]) => old)])]
}

export async function pickedChanges(
  request: Request,
  commit: GraphCommit,
  picks?: PickedLines[],
): Promise<PickedChanges> {
  const { state } = request
  const { oid, parents } = commit
  if (parents.length > 1) throw new Refused('rejected', `The commit ${describeCommit(commit)} is a merge.`)
  const [config, listed] = await Promise.all([state.config(), changesOf(state, [oid])])
  const changes = listed.get(oid) ?? []
  const all = changes.map(({ path }) => path)
  const parent = parents[0] ?? EMPTY_TREES.find(({ length }) => length === oid.length)!
  const restore = (source: string, paths: Bytes[]) => restoreFrom(config, source, paths)
  const stageFrom = (source: string, paths: Bytes[]) => onPaths(['git', 'reset', '--quiet', revisionOf(source)], paths)
  const without = (paths: Bytes[]) => {
    const known = new Set(paths)
    return all.filter((path) => !known.has(path))
  }

  if (!picks) {
    const paths = await withOldNames(
      request,
      commit,
      await selectChanged(request, changes, `that ${describeCommit(commit)} changes`),
    )
    const [names, others] = [shortened(paths, without(paths)), shortened(without(paths), paths)]
    return {
      paths,
      isWhole: others.length === 0,
      takeOut: restore(parent, names),
      putBack: restore(oid, names),
      putFirst: restore(oid, names),
      putRest: restore(oid, others),
      stageOld: [stageFrom(parent, names)],
      stage: [stageFrom(oid, names)],
    }
  }
  const files = await patchesOfAll(picks, async (pick) => patchesOf(state, pick, oldPathOf(commit, changes, pick)))
  const paths = files.map(({ path }) => path)
  const apply = ({ lines }: { lines: Bytes[] }): GitCommand => ({
    argv: ['git', 'apply', '--index', '--whitespace=nowarn', '-'],
    inputLines: lines.map(toText),
  })
  const left = without(files.filter(({ isWhole }) => isWhole).map(({ path }) => path))
  return {
    paths,
    isWhole: left.length === 0,
    takeOut: files.map(({ backwards }) => apply(backwards)),
    putBack: restore(oid, paths),
    putFirst: files.map(({ forwards }) => apply(forwards)),
    putRest: restore(oid, shortened(left, [])),
    stageOld: [
      stageFrom(
        parent,
        files.map(({ oldPath }) => oldPath),
      ),
    ],
    stage: [applyCommand({ lines: files.flatMap(({ forwards }) => forwards.lines) }, true)],
  }
}
