// Reads a repository's state, and keeps of the state before whatever still holds.
import type { Bytes } from '../../shared/bytes'
import type { GitFolderState } from '../disk/git-folder'
import { Config } from '../git/config'
import { IndexListing } from '../git/index-listing'
import { parseStatus, type FileStatus, type Status } from '../git/status'
import type { Reader } from '../reader'
import { differences } from './index-differences'
import { once } from './memo'
import type { Region } from './region'
import { loadIndex } from './sources'
import { RepositoryState, type Constants } from './state'

/** Some thousand files. */
const MOST_GLIMPSED_BYTES = 200_000

const hasSameIndex = ({ indexStamp }: GitFolderState, before?: RepositoryState) =>
  indexStamp !== null && indexStamp === before?.gitFolder.indexStamp

async function listIndex(reader: Reader, gitFolder: GitFolderState, before?: RepositoryState): Promise<IndexListing> {
  if (before && hasSameIndex(gitFolder, before)) return before.index
  const index = await loadIndex(reader, before?.index)
  return before?.index.equals(index) ? before.index : index
}

/** A reading of everything, with Git at work on the status. */
export interface Reading extends Pick<RepositoryState, 'reader' | 'constants' | 'origin' | 'gitFolder'> {
  output: Promise<Uint8Array>
}

export async function beginReading(reader: Reader, constants: Constants): Promise<Reading> {
  const origin = { readAt: Date.now(), config: once(async () => new Config(await reader.config())) }
  // The stamp comes first, so that an index that changes meanwhile is not taken for the one that was read.
  const gitFolder = await reader.gitFolder()
  return { reader, constants, origin, gitFolder, output: reader.status() }
}

export async function finishReading({ output, ...parts }: Reading, before?: RepositoryState): Promise<RepositoryState> {
  const [status, index] = await Promise.all([
    output.then(parseStatus),
    listIndex(parts.reader, parts.gitFolder, before),
    parts.constants.version(),
    // Nearly every plan needs it, and now it costs no waiting.
    parts.origin.config(),
  ])
  return RepositoryState.of({ ...parts, index, status }, before)
}

export const loadState = async (
  reader: Reader,
  constants: Constants,
  before?: RepositoryState,
): Promise<RepositoryState> => finishReading(await beginReading(reader, constants), before)

/**
 * A state without the index, which is good for the summary and the whole list of changes and for nothing else. Null
 * where those need the index, or so much has changed that it would save nothing.
 */
export async function glimpseOf({ output, ...parts }: Reading): Promise<RepositoryState | null> {
  if ((await output).length > MOST_GLIMPSED_BYTES) return null
  const status = parseStatus(await output)
  if ([...status.files.values()].some(({ submodule }) => submodule)) return null
  return RepositoryState.of({ ...parts, index: IndexListing.parse(new Uint8Array()), status })
}

async function statusIn({ reader, branch, config }: RepositoryState, { paths }: Region): Promise<Status> {
  const isSpelledAlike = !(await config()).flag('core.ignorecase')
  return parseStatus(
    await reader.statusOf([...paths], branch.commit && isSpelledAlike ? branch.commit.length / 2 : null),
  )
}

/**
 * Reads the status of one region again. Null if something else turns out to have changed. `isAfterRun` if a command of
 * ours that stays in the region has just run, and may have written the index.
 */
export async function reloadRegion(
  before: RepositoryState,
  region: Region,
  isAfterRun = false,
): Promise<RepositoryState | null> {
  const { reader, constants, origin } = before
  const gitFolder = await reader.gitFolder()
  if (gitFolder.indexStamp === null || !(isAfterRun || hasSameIndex(gitFolder, before))) return null
  if (region.paths.length === 0) return JSON.stringify(gitFolder) === JSON.stringify(before.gitFolder) ? before : null

  const [{ branch, files: found }, index] = await Promise.all([
    statusIn(before, region),
    listIndex(reader, gitFolder, before),
  ])
  const reached = [...found.keys(), ...differences(before.index, index, true).map(([path]) => path)]
  const isConfined = reached.every((path) => region.holds(path))
  if (!isConfined || JSON.stringify(branch) !== JSON.stringify(before.branch)) return null

  const files = new Map<Bytes, FileStatus>()
  for (const file of before.changed) {
    if (!region.holds(file.path)) files.set(file.path, { ...file })
  }
  found.forEach((file, path) => files.set(path, file))
  return RepositoryState.of({ reader, constants, origin, gitFolder, index, status: { branch, files } }, before)
}
