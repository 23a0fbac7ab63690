// Reads a repository's state, and reuses the unchanged parts of the previous state.
import type { Bytes } from '../../shared/util/bytes'
import { memo, memoJson, once } from '../../shared/util/memo'
import type { Reader } from '../engine/reads'
import { Config } from '../formats/config/config'
import { parseStatus, type ChangedFile } from '../formats/parse-status'
import { TreeListing } from '../formats/tree-listing'
import type { GitFolderState } from '../git/git-folder'
import { statusOptionsOf } from '../git/working-tree/status'
import type { IndexListing } from '../formats/index/listing'
import { differences } from '../formats/index/differences'
import { Region } from './region'
import { loadIndex } from './sources'
import { RepositoryState, perState, type Constants } from './state'

const hasSameIndex = ({ indexStamp }: GitFolderState, before?: RepositoryState) =>
  indexStamp !== null && indexStamp === before?.gitFolder.indexStamp

async function listIndex(reader: Reader, gitFolder: GitFolderState, before?: RepositoryState): Promise<IndexListing> {
  if (before && hasSameIndex(gitFolder, before)) return before.index
  const index = await loadIndex(reader, before?.index)
  return before?.index.equals(index) ? before.index : index
}

export function constantsOf(reader: Reader, version = once(reader.version)): Constants {
  const treeListing = async (oid: string | null) => new TreeListing(oid ? await reader.tree(oid) : new Uint8Array())
  const loadSubmodule = (path: Bytes) => loadState(reader.within(path), constantsOf(reader.within(path), version))
  return { backend: once(reader.backend), version, treeListing: memo(treeListing, 3), loadSubmodule }
}

/** The first part of a full read, as plain data that can be sent to the engine's process. */
export interface StatusReading {
  readAt: number
  gitFolder: GitFolderState
  output: Uint8Array
  hidesUntracked: boolean
}

export const fullReadOf = (reader: Reader, readAt: number): RepositoryState['fullRead'] => ({
  readAt,
  config: once(async () => new Config(await reader.config())),
})

export async function loadState(
  reader: Reader,
  constants: Constants,
  before?: RepositoryState,
  begun?: StatusReading,
): Promise<RepositoryState> {
  const fullRead = fullReadOf(reader, begun?.readAt ?? Date.now())
  // Read the index's stamp before the index. If the index changes in between, the next refresh then reads it again.
  const gitFolder = begun?.gitFolder ?? (await reader.gitFolder())
  const readStatus = async () => {
    const config = await fullRead.config()
    // A submodule's state is read only for a plan or a checkpoint, which want all of it.
    const options = reader.scope === '' ? statusOptionsOf(config) : {}
    return begun ? parseStatus(begun.output, begun) : parseStatus(await reader.status(options), options)
  }
  const [status, index] = await Promise.all([readStatus(), listIndex(reader, gitFolder, before), constants.version()])
  return RepositoryState.of({ reader, constants, fullRead, gitFolder, index, status }, before)
}

/** Describes a run of ours that changed files only within a region, and may have written the index. */
export interface RunInRegion {
  /** The plan predicted no change to the index's entries. */
  keepsEntries: boolean
}

const hasSameEntries = async ({ reader, index: { digest } }: RepositoryState) =>
  digest !== null && digest === (await reader.indexDigest())

/** The changed files, with those in the region replaced by `found`. It searches, to avoid comparing every path. */
function replaceIn(before: RepositoryState, region: Region, found: ChangedFile[]) {
  const { table, changed } = before
  const isInside = new Uint8Array(table.size)
  for (const path of region.paths) {
    const [exact, { from, to }] = [table.positionOf(path), table.startingWith(`${path}/`)]
    isInside.fill(1, from, to)
    if (exact >= 0) isInside[exact] = 1
  }
  const [files, replaced]: [ChangedFile[], ChangedFile[]] = [[], []]
  let next = 0
  const keepUpTo = (end: number) => {
    for (; next < changed.length && changed[next]!.position < end; next++)
      (isInside[changed[next]!.position] ? replaced : files).push(changed[next]!)
  }
  let position = 0
  for (const file of found) {
    keepUpTo((position = table.nextFrom(file.path, position)))
    files.push(file)
  }
  keepUpTo(table.size)
  return { files, replaced }
}

const stagedIn = (files: ChangedFile[]) =>
  files.map(({ path, staged, conflict }) => ((staged ?? conflict) ? `${staged ?? conflict} ${path}\0` : '')).join('')

/** Reads the status of one region again. Null if something else turns out to have changed. */
export async function reloadRegion(
  before: RepositoryState,
  region: Region,
  run?: RunInRegion,
): Promise<RepositoryState | null> {
  const { reader, constants, fullRead, hidesUntracked } = before
  const gitFolder = await reader.gitFolder()
  if (gitFolder.indexStamp === null || !(run || hasSameIndex(gitFolder, before))) return null
  if (region.paths.length === 0) return JSON.stringify(gitFolder) === JSON.stringify(before.gitFolder) ? before : null

  const readIndex = async () =>
    run?.keepsEntries && !hasSameIndex(gitFolder, before) && (await hasSameEntries(before))
      ? before.index
      : listIndex(reader, gitFolder, before)
  const [{ branch, files: found }, index] = await Promise.all([
    reader.statusOf([...region.paths], { hidesUntracked }).then((output) => parseStatus(output, { hidesUntracked })),
    readIndex(),
  ])
  const reached = [...found.map(({ path }) => path), ...differences(before.index, index, true).map(([path]) => path)]
  const isConfined = reached.every((path) => region.holds(path))
  if (!isConfined || JSON.stringify(branch) !== JSON.stringify(before.branch)) return null

  const { files, replaced } = replaceIn(before, region, found)
  const renames = index === before.index && stagedIn(found) === stagedIn(replaced) ? before.renames : undefined
  return RepositoryState.of(
    { reader, constants, fullRead, gitFolder, index, status: { branch, files, hidesUntracked }, renames },
    before,
  )
}

const WIDER_STATES_KEPT = 3

const widerStatesOf = perState((state) =>
  memoJson(async (paths: readonly Bytes[] | null) => {
    const { reader, constants, fullRead, gitFolder, index, branch, renames } = state
    const { files: found } = parseStatus(await (paths ? reader.statusOf([...paths]) : reader.status()))
    const files = paths ? replaceIn(state, new Region(paths), found).files : found
    const status = { branch, files, hidesUntracked: paths !== null }
    return RepositoryState.of({ reader, constants, fullRead, gitFolder, index, status, renames }, state)
  }, WIDER_STATES_KEPT),
)

/** The same state with the untracked files that it hides: those in the region, or else all. */
export const withUntracked = (state: RepositoryState, region: Region | null = null): Promise<RepositoryState> =>
  state.hidesUntracked ? widerStatesOf(state)(region?.paths ?? null) : Promise.resolve(state)
