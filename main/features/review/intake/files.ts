import { readFile, readdir, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { messageOf } from '../../../../shared/util/wording'
import { mapLimited } from '../../../../shared/util/concurrency'
import { decodeText } from '../../../../shared/util/saved-text'
import { bytesOf } from '../../../fs/buffers'
import { parseSeriesFile, type Listed } from './formats/series-file'
import { LIMITS } from './limits'
import { decodeCharset } from './mime'

const PATCH_NAME = /\.(patch|diff|eml|mbox|mbx)(\.gz)?$|^mbox(\.gz)?$/i
/** What editors and `patch` leave behind. */
const LEFT_OVER = /^\.|~$|\.(orig|rej|bak)$/
const SERIES_NAME = /^series(\.txt)?$/
const MAX_SERIES_BYTES = 4 * 2 ** 20
const CAUSES: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission denied' }

export interface PatchInput {
  name: string
  content: Uint8Array
  /** The file was only found in a folder, so it is not an error if it holds no patch. */
  isIncidental: boolean
  /** For a patch that a series file lists. */
  listed?: Omit<Listed, 'name'> & { seriesFile: string; base: string | null }
}

type FoundFile = Omit<PatchInput, 'content'>

const isPatchName = (name: string) => PATCH_NAME.test(name) || SERIES_NAME.test(name)

const isFolder = (path: string) =>
  stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  )

async function filesIn(folder: string): Promise<string[]> {
  const byNumber = new Intl.Collator('en', { numeric: true }).compare
  const names = (await readdir(folder)).filter((name) => !LEFT_OVER.test(name)).sort(byNumber)
  const boxes = ['cur', 'new'].filter((name) => names.includes(name))
  if (boxes.length > 0 && (await isFolder(join(folder, boxes[0]!)))) {
    return (await Promise.all(boxes.map((name) => filesIn(join(folder, name))))).flat()
  }
  return names.map((name) => join(folder, name))
}

async function listedIn(seriesFile: string): Promise<FoundFile[]> {
  const stats = await stat(seriesFile)
  if (!stats.isFile()) throw new Error('it is not a plain file')
  if (stats.size > MAX_SERIES_BYTES) throw new Error('it is too large for a series file')
  const { patches, base } = parseSeriesFile(decodeCharset(decodeText(bytesOf(await readFile(seriesFile)))))
  if (patches.length === 0) throw new Error('it lists no patches')
  return patches.map(({ name, ...options }) => ({
    name: resolve(dirname(seriesFile), name),
    isIncidental: false,
    listed: { ...options, seriesFile, base },
  }))
}

/** A series file speaks for its whole folder: a patch there that it does not list stays out. */
async function followSeriesFiles(files: FoundFile[], onError: (path: string) => (error: Error) => null) {
  const folders = files.filter(({ name }) => SERIES_NAME.test(basename(name))).map(({ name }) => dirname(name) + sep)
  const followed = await mapLimited(files, async (file) => {
    if (SERIES_NAME.test(basename(file.name))) return (await listedIn(file.name).catch(onError(file.name))) ?? []
    return folders.some((folder) => file.name.startsWith(folder)) ? [] : [file]
  })
  return followed.flat()
}

/** True for a patch, a mailbox, a Maildir, or a folder of patches that is not a repository. */
export async function looksLikePatches(path: string): Promise<boolean> {
  if (!(await isFolder(path))) return isPatchName(basename(path))
  const names = await readdir(path).catch((): string[] => [])
  return !names.includes('.git') && (names.some(isPatchName) || (names.includes('cur') && names.includes('new')))
}

/** Reads files, the files in folders, and Maildirs. Sizes are checked before anything is read. */
export async function readPatchFiles(
  _: unknown,
  paths: string[],
): Promise<{ inputs: PatchInput[]; problems: string[]; isTooLarge: boolean }> {
  const problems: string[] = []
  const failing = (path: string) => (error: NodeJS.ErrnoException) => {
    problems.push(`Cannot read ${path}: ${CAUSES[error.code ?? ''] ?? messageOf(error).replace(/\.$/, '')}.`)
    return null
  }
  const given: FoundFile[] = []
  for (const path of paths) {
    const inside = (await isFolder(path)) ? ((await filesIn(path).catch(failing(path))) ?? []) : null
    for (const name of inside ?? [path]) given.push({ name, isIncidental: inside !== null && !PATCH_NAME.test(name) })
  }
  const found = await followSeriesFiles(given, failing)
  if (found.length > LIMITS.mails) return { inputs: [], problems, isTooLarge: true }
  const stats = await mapLimited(found, ({ name }) => stat(name).catch(failing(name)))
  for (const [at, { name, isIncidental }] of found.entries()) {
    if (stats[at] && !stats[at].isFile() && !isIncidental) problems.push(`Cannot read ${name}: it is not a plain file.`)
  }
  const files = found.filter((_, at) => stats[at]?.isFile())
  if (stats.reduce((sum, each) => sum + (each?.isFile() ? each.size : 0), 0) > LIMITS.bytes)
    return { inputs: [], problems, isTooLarge: true }
  const contents = await mapLimited(files, ({ name }) => readFile(name).catch(failing(name)))
  return {
    inputs: files.flatMap((file, at) => (contents[at] ? [{ ...file, content: contents[at] }] : [])),
    problems,
    isTooLarge: false,
  }
}
