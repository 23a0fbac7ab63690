// Compares files on disk with index entries. The status answers most such questions; for the rest, the file is read.
import { createHash } from 'node:crypto'
import type { Bytes } from '../../shared/util/bytes'
import { MODE, isSubmodule, sameEntry, type Entry } from '../../shared/model/entry'
import { joinNul } from '../fs/buffers'
import { modeOnDisk, type DiskEntry } from '../fs/inspect'
import { maySet, ruleFilesAbove } from './attributes'
import { memoEach } from '../../shared/util/memo'
import { perState, type RepositoryState } from './state'
import { parseAttributes } from '../git/working-tree/check-attr'

export interface FileEntry extends Entry {
  path: Bytes
}

const CONVERTING = new Set(['text', 'eol', 'crlf', 'filter', 'ident', 'working-tree-encoding'])
/** With more paths than this, it is quicker to look up the attributes of all paths once. */
const MAX_ASKED_BY_NAME = 1000

const convertedByAttribute = perState((state) =>
  memoEach(async (paths: Bytes[]) => {
    if (!(await maySet(state.reader, state.table, paths, CONVERTING))) return paths.map(() => false)
    const areOnDisk = (await state.inspect(ruleFilesAbove(state.table, paths))).every((found) => found?.kind === 'file')
    const attributes = parseAttributes(await state.reader.attributes([], joinNul(paths), areOnDisk))
    const converted = new Set(
      attributes.filter(({ name, value }) => value && CONVERTING.has(name)).map(({ path }) => path),
    )
    return paths.map((path) => converted.has(path))
  }),
)

/** For each path, whether its bytes on disk may differ from its blob's, through line-end conversion or a filter. */
async function areConverted(state: RepositoryState, paths: Bytes[]): Promise<boolean[]> {
  if ((await state.config()).flag('core.autocrlf')) return paths.map(() => true)
  if (paths.length <= MAX_ASKED_BY_NAME) return convertedByAttribute(state)(paths)
  const positions = paths.map((path) => state.positionOf(path))
  if (positions.includes(-1)) return convertedByAttribute(state)(paths)
  const attributes = [...new Set(await Promise.all([...CONVERTING].map(state.attribute)))]
  return positions.map((position) => attributes.some((values) => values[position]))
}

const pathsOf = (files: FileEntry[]) => files.map(({ path }) => path)

const hashedFiles = perState((state) => memoEach((paths: Bytes[]) => state.reader.hashFiles(paths)))

const checkouts = perState((state) =>
  memoEach(
    (files: FileEntry[]) => state.reader.holdsCheckout(files),
    ({ oid, mode, path }) => oid + mode + path,
  ),
)

async function wouldStage(state: RepositoryState, file: FileEntry, disk: DiskEntry | null): Promise<boolean> {
  if (!disk) return false
  const keepsMode = disk.kind === 'file' && !(await state.config()).flag('core.filemode', true)
  if ((keepsMode ? (state.entry(file.path)?.mode ?? MODE.file) : modeOnDisk(disk)) !== file.mode) return false
  if (disk.kind === 'folder') return (await state.reader.within(file.path).resolve('HEAD', 'commit')) === file.oid
  if (disk.kind === 'symlink') return holdsRawBlob(state, file)
  if ((await hashedFiles(state)([file.path]))[0] === file.oid) return true
  return (await keepsItsLineEnds(state, file)) && holdsRawBlob(state, file)
}

async function holdsRawBlob(state: RepositoryState, { path, oid }: FileEntry): Promise<boolean> {
  const content = (await state.reader.content(path)) ?? new Uint8Array()
  const hash = createHash(oid.length === 40 ? 'sha1' : 'sha256')
  return hash.update(`blob ${content.length}\0`).update(content).digest('hex') === oid
}

/**
 * With automatic conversion, Git leaves a file's line ends alone if its entry already has CRLF, but `hash-object`
 * converts them. The status gets this right, so it matters only for flagged files, which the status skips.
 */
async function keepsItsLineEnds(state: RepositoryState, file: FileEntry): Promise<boolean> {
  if (!state.isFlaggedAt(state.positionOf(file.path)) || !sameEntry(state.entry(file.path), file)) return false
  const attributes = parseAttributes(await state.reader.attributes([], joinNul([file.path])))
  const isAutomatic = attributes.some(({ name, value }) => name === 'text' && value === 'auto')
  const isAboutLineEnds = (name: string) => name === 'text' || name === 'eol'
  return !attributes.some(({ name, value }) => value && CONVERTING.has(name) && !(isAutomatic && isAboutLineEnds(name)))
}

/** Whether the file on disk equals this entry, as far as the status shows. Null if the status is not enough. */
function statusTells(state: RepositoryState, file: FileEntry, isConverted: boolean): boolean | null {
  const position = state.positionOf(file.path)
  const [entry] = state.entriesAt(position)
  if (entry?.stage !== 0 || entry.intentToAdd || state.isFlaggedAt(position)) return null
  const status = state.statusAt(position)
  const differs = isSubmodule(entry) && status?.unstaged === 'M' ? status.submodule?.moved : status?.unstaged
  if (!differs) return sameEntry(entry, file)
  return sameEntry(entry, file) && !isConverted ? false : null
}

async function answerEach(
  files: FileEntry[],
  quickly: (file: FileEntry, at: number) => boolean | null,
  slowly: (undecided: FileEntry[]) => Promise<boolean[]>,
): Promise<boolean[]> {
  const answers = files.map(quickly)
  const found = await slowly(files.filter((_, at) => answers[at] === null))
  let next = 0
  return answers.map((answer) => answer ?? found[next++]!)
}

/** For each file, whether staging it would give exactly that entry. */
export async function stagesAs(state: RepositoryState, files: FileEntry[]): Promise<boolean[]> {
  if (files.length === 0) return []
  const converted = await areConverted(state, pathsOf(files))
  return answerEach(
    files,
    (file, at) => statusTells(state, file, converted[at]!),
    async (undecided) => {
      const disk = await state.inspect(pathsOf(undecided))
      await hashedFiles(state)(undecided.filter((_, at) => disk[at]?.kind === 'file').map(({ path }) => path))
      return Promise.all(undecided.map((file, at) => wouldStage(state, file, disk[at]!)))
    },
  )
}

/** Those of these modified files whose staging would change nothing, as when only converted line ends differ. */
export async function onlySeemModified(state: RepositoryState, paths: Bytes[]): Promise<Set<Bytes>> {
  if (paths.length === 0) return new Set()
  const converted = await areConverted(state, paths)
  const files = paths.filter((_, at) => converted[at]).map((path) => ({ ...state.entry(path)!, path }))
  const same = await stagesAs(state, files)
  return new Set(files.filter((_, at) => same[at]).map(({ path }) => path))
}

/**
 * For each file that exists, whether checking the entry out over it would leave its bytes and mode as they are.
 * Git leaves a file alone if it is unchanged, unless it is `stale`: then it is written afresh.
 */
export async function checksOutAsIs(
  state: RepositoryState,
  files: (FileEntry & { stale?: boolean })[],
): Promise<boolean[]> {
  if (files.length === 0) return []
  const converted = await areConverted(state, pathsOf(files))
  const trustsMode = (await state.config()).flag('core.filemode', true)
  return answerEach(
    files,
    (file, at) => {
      const isSame = statusTells(state, file, converted[at]!)
      if (isSame && !files[at]!.stale) return true
      // A conversion can change an unchanged file, and can make two different blobs come out alike.
      return converted[at] || (!trustsMode && state.entry(file.path)?.oid === file.oid) ? null : isSame
    },
    async (undecided) => {
      const disk = await state.inspect(pathsOf(undecided))
      return answerEach(
        undecided,
        (file, at) => (disk[at] && modeOnDisk(disk[at]) === file.mode ? null : false),
        checkouts(state),
      )
    },
  )
}
