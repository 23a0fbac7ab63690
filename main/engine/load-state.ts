// Reads a repository's state, and keeps of the state before whatever still holds.
import type { Bytes } from '../../shared/bytes'
import type { GitFolderState } from '../disk/git-folder'
import { Config } from '../git/config'
import { IndexListing } from '../git/ls-files'
import { parseStatus, type FileStatus, type Status } from '../git/status'
import type { Reader } from '../reader'
import { walkSideBySide } from './index-differences'
import { once } from './memo'
import type { Region } from './region'
import { RepositoryState, type Constants } from './state'

const hasSameIndex = ({ indexStamp }: GitFolderState, before?: RepositoryState) =>
  indexStamp !== null && indexStamp === before?.gitFolder.indexStamp

async function listIndex(reader: Reader, gitFolder: GitFolderState, before?: RepositoryState): Promise<IndexListing> {
  if (before && hasSameIndex(gitFolder, before)) return before.index
  const output = await reader.index()
  return before?.index.equals(output) ? before.index : new IndexListing(output)
}

/** Null unless it is that of the index with this stamp. */
export async function digestOf({ reader, branch }: RepositoryState, stamp: string | null): Promise<string | null> {
  const found = branch.commit && (await reader.indexDigest(branch.commit.length / 2).catch(() => null))
  return found && found.stamp === stamp ? found.digest : null
}

export async function loadState(
  reader: Reader,
  constants: Constants,
  before?: RepositoryState,
): Promise<RepositoryState> {
  const origin = { readAt: Date.now(), config: once(async () => new Config(await reader.config())) }
  // The stamp comes first, so that an index that changes meanwhile is not taken for the one that was read.
  const gitFolder = await reader.gitFolder()
  const [status, index] = await Promise.all([
    reader.status().then(parseStatus),
    listIndex(reader, gitFolder, before),
    constants.version(),
    // Nearly every plan needs it, and now it costs no waiting.
    origin.config(),
  ])
  return RepositoryState.of({ reader, constants, origin, gitFolder, index, status }, before)
}

function differOnlyIn(region: Region, before: IndexListing, after: IndexListing): boolean {
  let agree = true
  if (before === after) return agree
  walkSideBySide(before.paths, after.paths, (path, old, now) => {
    agree &&= (old >= 0 && now >= 0 && before.recordsAt(old) === after.recordsAt(now)) || region.holds(path)
  })
  return agree
}

async function statusIn({ reader, branch, config }: RepositoryState, { paths }: Region): Promise<Status> {
  const isSpelledAlike = !(await config()).flag('core.ignorecase')
  return parseStatus(
    await reader.statusOf([...paths], branch.commit && isSpelledAlike ? branch.commit.length / 2 : null),
  )
}

/** A command of ours that stays in the region has just run, and may have written the index. */
export interface AfterRun {
  /** From before it ran. */
  digest: string | null
}

/** Reads the status of one region again. Null if something else turns out to have changed. */
export async function reloadRegion(
  before: RepositoryState,
  region: Region,
  afterRun?: AfterRun,
): Promise<RepositoryState | null> {
  const { reader, constants, origin } = before
  const gitFolder = await reader.gitFolder()
  if (gitFolder.indexStamp === null || !(afterRun || hasSameIndex(gitFolder, before))) return null
  if (region.paths.length === 0) return JSON.stringify(gitFolder) === JSON.stringify(before.gitFolder) ? before : null

  const keepsEntries = async () =>
    Boolean(afterRun?.digest) && afterRun?.digest === (await digestOf(before, gitFolder.indexStamp))
  const [{ branch, files: found }, index] = await Promise.all([
    statusIn(before, region),
    keepsEntries().then((isSame) => (isSame ? before.index : listIndex(reader, gitFolder, before))),
  ])
  const isConfined = [...found.keys()].every((path) => region.holds(path)) && differOnlyIn(region, before.index, index)
  if (!isConfined || JSON.stringify(branch) !== JSON.stringify(before.branch)) return null

  const files = new Map<Bytes, FileStatus>()
  for (const file of before.changed) {
    if (!region.holds(file.path)) files.set(file.path, { ...file })
  }
  found.forEach((file, path) => files.set(path, file))
  return RepositoryState.of({ reader, constants, origin, gitFolder, index, status: { branch, files } }, before)
}
