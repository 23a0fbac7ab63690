// What differs between two checkpoints.
import { isSubmodule, sameEntry, type Entry, type IndexEntry } from '../../../shared/model/entry'
import { asBytes, compareBytes, type Bytes } from '../../../shared/util/bytes'
import { mapLimited } from '../../../shared/util/concurrency'
import { ancestorsOf } from '../../../shared/util/paths'
import { mapInTurns } from '../../fs/in-turns'
import { modeOnDisk } from '../../fs/inspect'
import { gitAt, type Git } from '../../git/git'
import { readTreeDifferences } from '../../git/objects/diff-tree'
import { withObjectsFrom } from '../../git/objects/streaming'
import { itemSchema, sameIndexEntries } from '../items'
import type { RefItem } from '../snapshot/refs'
import type { Objects } from '../store/objects'
import type { Checkpoint, DiskRow, Tree } from './checkpoint'
import type { Table } from './table'

export type FileState =
  /** It may be there all the same, if it is ignored. */
  | { is: 'missing' }
  /** It is what a checkout of its index entry writes. */
  | { is: 'clean'; entry: Entry }
  | { is: 'saved'; disk: DiskRow & { blob: string } }
  /** `disk` is missing for a file in a folder that is left out. */
  | { is: 'left-out'; disk?: DiskRow }

/** One path in one checkpoint. */
export interface PathState {
  committed: Entry | null
  entries: IndexEntry[]
  file: FileState
}

export interface PathDifference {
  scope: Bytes
  path: Bytes
  from: PathState
  to: PathState
}

/** An item's value is null where the checkpoint has left it out. */
export interface RefDifference {
  from: RefItem | null
  to: RefItem | null
}

export interface Difference {
  paths: PathDifference[]
  refs: RefDifference[]
}

const unflagged = ({ mode, oid }: Entry): IndexEntry => ({
  mode,
  oid,
  stage: 0,
  skipWorktree: false,
  assumeUnchanged: false,
  intentToAdd: false,
})

export const fullPathOf = ({ scope, path }: { scope: Bytes; path: Bytes }): Bytes => asBytes(scope + path)

export const keyOf = <Kind extends 'file' | 'entry'>(kind: Kind, { scope, path }: { scope: Bytes; path: Bytes }) => ({
  kind,
  scope,
  name: path,
})

/** The file as a tree entry, if its content is known. A saved file's id is that of its raw bytes. */
export const entryOfFile = (file: FileState): Entry | null =>
  file.is === 'clean' ? file.entry : file.is === 'saved' ? { mode: modeOnDisk(file.disk), oid: file.disk.blob } : null

export function sameFile(a: FileState, b: FileState): boolean {
  if (a.is === 'left-out' || b.is === 'left-out') {
    const [first, second] = [a, b].map((file) => ('disk' in file ? file.disk : undefined))
    return first && second ? first.stamp === second.stamp : a.is === b.is
  }
  if (a.is === 'saved' && b.is === 'saved' && a.disk.mode !== b.disk.mode) return false
  return sameEntry(entryOfFile(a), entryOfFile(b))
}

export const sameEntries = ({ from, to }: PathDifference): boolean => sameIndexEntries(from.entries, to.entries)

/** Whether the index has something for the path that HEAD lacks. */
export const isStaged = ({ committed, entries }: PathState): boolean =>
  entries.length > 1 || entries[0]?.intentToAdd === true || !sameEntry(entries[0], committed)

const MAX_LOOKED_UP = 64

async function rowsIn<Value>(table: Table<Value>, keys: () => string[], count: number) {
  if (count > MAX_LOOKED_UP) return table.all()
  return new Map(await Promise.all(keys().map(async (key) => [key, await table.get(key)] as const)))
}

/** The keys of the folders that, if they are left out, leave out this path. */
const foldersOver = (path: Bytes) => (path.includes('/') ? ancestorsOf(path).map((folder) => `${folder}/`) : [''])

/** Reads the rows that concern these paths. */
async function load(tree: Tree, paths: Bytes[]) {
  const [entries, files] = await Promise.all([
    rowsIn(tree.entries, () => paths, paths.length),
    rowsIn(tree.files, () => [...paths, ...paths.flatMap(foldersOver)], paths.length),
  ])
  return (path: Bytes) => {
    const [entryRow, fileRow] = [entries.get(path), files.get(path)]
    const isLeftOut = !fileRow && files.size > 0 && foldersOver(path).some((folder) => files.get(folder))
    // Without a row of its own, the index entry is the one in HEAD.
    return { entryRow, fileRow, isLeftOut, committed: entryRow ? entryRow.committed : fileRow?.indexed }
  }
}

function stateOf(rows: ReturnType<Awaited<ReturnType<typeof load>>>, committed: Entry | null): PathState {
  const entries = rows.entryRow?.entries ?? (committed ? [unflagged(committed)] : [])
  const withFile = (file: FileState): PathState => ({ committed, entries, file })
  const disk = rows.fileRow?.disk
  if (disk) return withFile(disk.blob ? { is: 'saved', disk: { ...disk, blob: disk.blob } } : { is: 'left-out', disk })
  if (rows.fileRow) return withFile({ is: 'missing' })
  if (rows.isLeftOut) return withFile({ is: 'left-out' })
  const entry = entries.find(({ stage }) => stage === 0)
  const isOnDisk = entry && !entry.skipWorktree && !isSubmodule(entry)
  return withFile(isOnDisk ? { is: 'clean', entry: { mode: entry.mode, oid: entry.oid } } : { is: 'missing' })
}

/** Null unless the path is staged, flagged, changed or untracked in the checkpoint. */
export async function listedStateOf(tree: Tree, path: Bytes): Promise<PathState | null> {
  const rows = (await load(tree, [path]))(path)
  return rows.committed === undefined ? null : stateOf(rows, rows.committed)
}

async function compareTrees(git: Git, from: Tree, to: Tree): Promise<PathDifference[]> {
  const [inCommits, inEntries, inFiles] = await Promise.all([
    readTreeDifferences(git, from.replacement ?? from.commit, to.replacement ?? to.commit),
    from.entries.keysUnlike(to.entries),
    from.files.keysUnlike(to.files),
  ])
  const keys = [...new Set([...inCommits.keys(), ...inEntries, ...inFiles])].filter((key) => !/(^|\/)$/.test(key))
  const paths = keys.map(asBytes).sort(compareBytes)
  const [oldRowsAt, rowsAt] = await Promise.all([load(from, paths), load(to, paths)])
  const found = await mapInTurns(paths, (path): PathDifference => {
    const [old, now] = [oldRowsAt(path), rowsAt(path)]
    const inBoth = old.committed === undefined ? (now.committed ?? null) : old.committed
    const [wasCommitted, isCommitted] = inCommits.get(path) ?? [inBoth, inBoth]
    return { scope: from.scope, path, from: stateOf(old, wasCommitted), to: stateOf(now, isCommitted) }
  })
  return found.filter((each) => !sameEntries(each) || !sameFile(each.from.file, each.to.file))
}

async function refItemAt({ refs }: Checkpoint, key: string): Promise<RefItem | null> {
  const [row, kind] = [await refs.get(key), key.slice(0, key.indexOf(' '))]
  if (row === null || kind === 'file' || kind === 'entry') return null
  const value = row?.value ?? (kind === 'section' || kind === 'stash' ? [] : null)
  const item = itemSchema.safeParse({ kind, scope: '', name: key.slice(kind.length + 1), value }).data
  return (item as RefItem | undefined) ?? null
}

export async function refDifferences(from: Checkpoint, to: Checkpoint): Promise<RefDifference[]> {
  const refs = await mapLimited(await from.refs.keysUnlike(to.refs), async (key) => ({
    from: await refItemAt(from, key),
    to: await refItemAt(to, key),
  }))
  return refs.filter((each) => each.from ?? each.to)
}

/** A submodule that is checked out in only one of them is left out. */
export async function differenceBetween(
  top: Git,
  objects: Objects,
  from: Checkpoint,
  to: Checkpoint,
): Promise<Difference> {
  const refs = await refDifferences(from, to)
  let paths: PathDifference[] = []
  for (const old of from.trees) {
    const { scope } = old
    const now = to.trees.find((tree) => tree.scope === scope)
    if (!now) continue
    const comparing = compareTrees(withObjectsFrom(gitAt(top, scope), objects.folder), old, now)
    // A submodule can have been replaced by another repository, which lacks the old commit.
    const found = await (scope === '' ? comparing : comparing.catch(() => null))
    paths = paths.concat(found ?? [])
    if (found && scope !== '' && old.commit && now.commit && old.commit !== now.commit) {
      const head = { kind: 'head', scope, name: 'HEAD' } as const
      refs.push({ from: { ...head, value: old.commit }, to: { ...head, value: now.commit } })
    }
  }
  return { paths, refs }
}

export const isEmpty = ({ paths, refs }: Difference): boolean => paths.length + refs.length === 0
