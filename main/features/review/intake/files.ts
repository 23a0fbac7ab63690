import { readFile, readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { messageOf } from '../../../../shared/util/wording'
import { mapLimited } from '../../../../shared/util/concurrency'
import { LIMITS } from './limits'

const PATCH_NAME = /\.(patch|diff|eml|mbox|mbx)(\.gz)?$|^mbox(\.gz)?$/i
const CAUSES: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission denied' }

export interface PatchInput {
  name: string
  content: Uint8Array
  /** The file was only found in a folder, so it is not an error if it holds no patch. */
  isIncidental: boolean
}

const isFolder = (path: string) =>
  stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  )

async function filesIn(folder: string): Promise<string[]> {
  const byNumber = new Intl.Collator('en', { numeric: true }).compare
  const names = (await readdir(folder)).filter((name) => !name.startsWith('.')).sort(byNumber)
  const boxes = ['cur', 'new'].filter((name) => names.includes(name))
  if (boxes.length > 0 && (await isFolder(join(folder, boxes[0]!)))) {
    return (await Promise.all(boxes.map((name) => filesIn(join(folder, name))))).flat()
  }
  return names.map((name) => join(folder, name))
}

/** True for a patch, a mailbox, a Maildir, or a folder of patches that is not a repository. */
export async function looksLikePatches(path: string): Promise<boolean> {
  if (!(await isFolder(path))) return PATCH_NAME.test(path.split(/[\\/]/).at(-1)!)
  const names = await readdir(path).catch((): string[] => [])
  return (
    !names.includes('.git') &&
    (names.some((name) => PATCH_NAME.test(name)) || (names.includes('cur') && names.includes('new')))
  )
}

/** Reads files, the files in folders, and Maildirs. Sizes are checked before anything is read. */
export async function readPatchFiles(
  _: unknown,
  paths: string[],
): Promise<{ inputs: PatchInput[]; problems: string[]; isTooLarge: boolean }> {
  const problems: string[] = []
  const failing = (path: string) => (error: NodeJS.ErrnoException) => {
    problems.push(`Cannot read ${path}: ${CAUSES[error.code ?? ''] ?? messageOf(error)}.`)
    return null
  }
  const found: { name: string; isIncidental: boolean }[] = []
  for (const path of paths) {
    const inside = (await isFolder(path)) ? ((await filesIn(path).catch(failing(path))) ?? []) : null
    for (const name of inside ?? [path]) found.push({ name, isIncidental: inside !== null && !PATCH_NAME.test(name) })
  }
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
