// What a checkpoint takes from the engine's state. The main process then reads the files and the refs.
import { blobsIn, isSubmodule, type Entry } from '../../../shared/model/entry'
import { POINT_LIMITS } from '../../../shared/model/timeline'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf } from '../../../shared/util/paths'
import type { IndexListing } from '../../formats/index/listing'
import type { ChangedFile } from '../../formats/parse-status'
import { perFullRead, perState, type RepositoryState } from '../../state/state'
import type { EntryRow } from './checkpoint'
import { chunksOf, type Chunk, type Row } from './table'

export interface FileToRead {
  path: Bytes
  indexed: Entry | null
  isMissing: boolean
}

/** Of the working tree, or of one submodule. */
export interface TreeFacts {
  scope: Bytes
  commit: string | null
  entries: Chunk[]
  /** The blobs that only the index refers to. */
  stagedBlobs: string[]
  /** Tracked files come first, since they are the last to be left out. */
  files: FileToRead[]
  /** Nested repositories, and folders with too many changed files. */
  leftOutFolders: { path: Bytes; count: number }[]
}

const plain = (entry: Entry | null): Entry | null => entry && { mode: entry.mode, oid: entry.oid }

const flaggedPositions = (state: RepositoryState) =>
  state.index.hasFlags ? [...Array(state.table.size).keys()].filter((at) => state.isFlaggedAt(at)) : []

/** Cached, since saving a file changes none of them, and there can be thousands. */
const entriesByIndex = new WeakMap<IndexListing, { key: string } & Pick<TreeFacts, 'entries' | 'stagedBlobs'>>()

async function entriesOf(state: RepositoryState) {
  const isIntent = ({ unstaged, position }: ChangedFile) =>
    (unstaged === 'A' || unstaged === 'D') && state.entriesAt(position)[0]?.intentToAdd
  const intents = state.changed.filter(isIntent)
  const key = [state.branch.commit, ...intents.map(({ path }) => path)].join('\0')
  const known = entriesByIndex.get(state.index)
  if (known?.key === key) return known

  const rows = new Map<string, EntryRow>()
  for (const at of flaggedPositions(state))
    rows.set(state.table.at(at), { committed: plain(state.entriesAt(at)[0]!), entries: state.entriesAt(at) })
  const changed = [...intents, ...state.changed.filter(({ staged, conflict }) => staged ?? conflict)]
  const head = changed.some(({ conflict }) => conflict) ? await state.head() : null
  for (const { path, position, conflict, head: committed } of changed)
    rows.set(path, { committed: conflict ? head!.entry(path) : committed, entries: state.entriesAt(position) })
  const stagedBlobs = changed.flatMap(({ path }) => blobsIn(rows.get(path)!.entries))
  const found = { key, entries: await chunksOf([...rows] as Row<EntryRow>[]), stagedBlobs }
  entriesByIndex.set(state.index, found)
  return found
}

/** Leaves out the fullest folders until few enough files remain. Untracked folders go first. */
function withinLimit({ index }: RepositoryState, files: FileToRead[]): Pick<TreeFacts, 'files' | 'leftOutFolders'> {
  if (files.length <= POINT_LIMITS.files) return { files, leftOutFolders: [] }
  const groups = new Map<string, { path: Bytes; isUntracked: boolean; files: FileToRead[] }>()
  for (const file of files) {
    const folders = ancestorsOf(file.path)
    const untracked = file.indexed ? undefined : folders.find((folder) => !index.table.hasBelow(folder))
    const folder = untracked ?? folders[0]
    const path = asBytes(folder === undefined ? '' : `${folder}/`)
    if (!groups.has(path)) groups.set(path, { path, isUntracked: untracked !== undefined, files: [] })
    groups.get(path)!.files.push(file)
  }
  const order = [...groups.values()].sort((a, b) => +a.isUntracked - +b.isUntracked || a.files.length - b.files.length)
  let room = POINT_LIMITS.files
  const kept = new Set(order.filter(({ files }) => files.length <= room && (room -= files.length) >= 0))
  return {
    files: [...kept].flatMap((group) => group.files),
    leftOutFolders: order.filter((group) => !kept.has(group)).map(({ path, files }) => ({ path, count: files.length })),
  }
}

/**
 * The untracked Git folders, such as `.dotfiles/`. A copy of one would hold the earlier copies, and writing it back
 * would undo commits. Each path ends with a slash.
 */
async function gitFoldersIn(state: RepositoryState): Promise<string[]> {
  const heads = state.changed.filter(({ untracked, path }) => untracked && path.endsWith('/HEAD'))
  const folders = heads.map(({ path }) => path.slice(0, -'HEAD'.length))
  const objects = await state.inspect(folders.map((folder) => asBytes(`${folder}objects`)))
  return folders.filter((_, at) => objects[at]?.kind === 'folder')
}

async function filesOf(state: RepositoryState): Promise<Pick<TreeFacts, 'files' | 'leftOutFolders'>> {
  const isSparse = state.index.hasFlags && (await state.config()).flag('core.sparsecheckout')
  // The status says nothing about a flagged file. In a sparse checkout, though, one that is skipped is not on disk.
  const flagged = flaggedPositions(state).filter((at) => !(isSparse && state.isSkippedAt(at)))
  const dirty = state.changed.filter((file) => (file.unstaged ?? file.conflict ?? file.untracked) && !file.nested)
  const gitFolders = await gitFoldersIn(state)
  const isOwnWork = ({ path, untracked }: ChangedFile) => untracked && !gitFolders.some((each) => path.startsWith(each))
  const toRead = (position: number, isMissing: boolean): FileToRead => ({
    path: state.table.at(position),
    indexed: plain(state.entriesAt(position).find(({ stage }) => stage === 0) ?? null),
    isMissing,
  })
  const all = [
    ...dirty.filter(({ untracked }) => !untracked).map(({ position, unstaged }) => toRead(position, unstaged === 'D')),
    ...flagged.filter((at) => !state.statusAt(at)?.unstaged).map((at) => toRead(at, false)),
    ...dirty.filter(isOwnWork).map(({ path }) => ({ path, indexed: null, isMissing: false })),
  ]
  // A submodule has a tree of its own, unless a file has taken its place.
  const isFile = ({ path, indexed }: FileToRead) => !isSubmodule(indexed) || state.status(path)?.unstaged === 'T'
  const { files, leftOutFolders } = withinLimit(state, all.filter(isFile))
  const nested = state.changed
    .filter(({ nested }) => nested)
    .map(({ path }) => ({ path: asBytes(`${path}/`), count: 1 }))
  return { files, leftOutFolders: [...leftOutFolders, ...nested] }
}

/** Any change inside a submodule leads to a full read, so these stay the same in between. */
const submodulesOf = perFullRead(async (state): Promise<TreeFacts[]> => {
  const paths = [...state.submodules]
  const links = await state.inspect(paths.map((path) => asBytes(`${path}/.git`)))
  const factsIn = async (path: Bytes): Promise<TreeFacts[]> => {
    const status = state.status(path)
    // One that cannot be read is left out, and does not fail the checkpoint.
    if (status?.unstaged ?? status?.conflict)
      return state
        .submodule(path)
        .then(checkpointFactsOf)
        .catch(() => [])
    const scope = asBytes(`${state.reader.scope}${path}/`)
    return [
      { scope, commit: state.entry(path)?.oid ?? null, entries: [], stagedBlobs: [], files: [], leftOutFolders: [] },
    ]
  }
  return (await Promise.all(paths.filter((_, at) => links[at]).map(factsIn))).flat()
})

export const checkpointFactsOf = perState(async (state): Promise<TreeFacts[]> => {
  const [{ entries, stagedBlobs }, files, nested] = await Promise.all([
    entriesOf(state),
    filesOf(state),
    submodulesOf(state),
  ])
  return [{ scope: state.reader.scope, commit: state.branch.commit, entries, stagedBlobs, ...files }, ...nested]
})
