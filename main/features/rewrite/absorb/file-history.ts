// What the commits of the range did to the staged files. The number of processes does not grow with that of the files.
import { parsePatch, type Patch } from '../../../../shared/diff/parse'
import { MODE, type Entry } from '../../../../shared/model/entry'
import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { splitPatches, type FileToDiff } from '../../../git/diff/patches'
import type { GraphCommit } from '../../../git/history/graph'
import type { RepositoryState } from '../../../state/state'
import { changesOf } from '../core/picked-changes'
import { LineOwners, spanOf } from './line-owners'

/** `commit` is a position in the range. After a rename, `from` is the entry of the old name. */
export interface FileEdit {
  commit: number
  from: Entry | null
  to: Entry
}

export const isRegular = (entry: Entry | null): entry is Entry =>
  entry?.mode === MODE.file || entry?.mode === MODE.executable

/** For each of HEAD's paths, the edits back to the commit that added it, newest first. Renames are followed. */
export async function editsOf(state: RepositoryState, commits: GraphCommit[], paths: Bytes[]) {
  const changes = await changesOf(
    state,
    commits.map(({ oid }) => oid),
  )
  const edits = new Map(paths.map((path) => [path, [] as FileEdit[]]))
  /** By the name that the file has in the commit at hand. */
  const followed = new Map(edits)
  for (const [commit, { oid, parents }] of commits.entries()) {
    const all = changes.get(oid) ?? []
    const own = all.flatMap(({ path, from, to }) =>
      to && followed.has(path) ? { path, from, to, list: followed.get(path)! } : [],
    )
    const deleted = new Map(all.filter(({ to }) => !to).map(({ path, from }) => [path, from]))
    const mayRename = deleted.size > 0 && own.some(({ from }) => !from)
    const renames = mayRename ? await state.reader.renamesBetween(parents[0]!, oid) : []
    const oldNames = new Map(renames.map(([old, path]) => [path, old]))
    for (const { path, from, to, list } of own) {
      const old = oldNames.get(path)
      list.push({ commit, from: from ?? (old && deleted.get(old)) ?? null, to })
      if (!from) followed.delete(path)
      if (old) followed.set(old, list)
    }
  }
  return edits
}

/** Diffs without context, as `git blame` makes them. */
export async function diffAll(
  { reader }: RepositoryState,
  files: FileToDiff[],
  ...options: string[]
): Promise<Patch[]> {
  if (files.length === 0) return []
  const output = await reader.patches(files, null, ['--unified=0', '--indent-heuristic', ...options])
  return splitPatches(
    output,
    files.map(({ path }) => path),
  ).map(parsePatch)
}

export async function ownersOf(state: RepositoryState, histories: FileEdit[][]): Promise<LineOwners[]> {
  const edits = histories.flat().filter(({ to }) => isRegular(to))
  // A file may come up many times, so each pair of blobs gets a name of its own.
  const pairs = edits.map(({ from, to }, at) => ({
    path: asBytes(String(at).padStart(9, '0')),
    mode: MODE.file,
    from: isRegular(from) ? from.oid : null,
    to: to.oid,
  }))
  const patches = new Map((await diffAll(state, pairs, '--text')).map((patch, at) => [edits[at]!, patch]))
  return histories.map((history) => {
    let owners = new LineOwners()
    for (const edit of history.toReversed()) {
      const patch = patches.get(edit)
      // A new file has its first gap even if it is empty.
      if (!isRegular(edit.from)) (owners = new LineOwners()).record(edit.commit, [{ start: 0, removed: 0, added: 0 }])
      if (patch)
        owners.record(
          edit.commit,
          patch.hunks.map((hunk) => spanOf(patch, hunk)),
        )
    }
    return owners
  })
}
