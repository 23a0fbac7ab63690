// Gives a scratch repository every ref, in a number of files that does not grow with the number of refs. Each is a copy:
// through a link, Git would append to the real reflog.
import { existsSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { GitCommand } from '../../../shared/command/command'
import { toBytes } from '../../../shared/util/bytes'
import { mapLimited } from '../../../shared/util/concurrency'
import { folderOf } from '../../../shared/util/paths'
import { formatPackedRefs, parsePackedRefs } from '../../formats/ref-list'
import { bufferOf } from '../../fs/buffers'
import { copyFolder, copyNamed } from '../../fs/copy-folder'
import { absolutePath } from '../../fs/inspect'
import { readSmallFile } from '../../fs/small-files'
import type { Git } from '../git'
import { readLooseRefs, readPackedFile } from '../refs/all-refs'
import { logsInUse, namedBy, wordsOf } from '../refs/logs-in-use'

const MAX_LOOSE = 32
const MAX_COPIES = 5
/** A ref that is symbolic or broken, or belongs to one worktree. */
const CANNOT_BE_PACKED = /^([^0-9a-f]|0+ |\w+ refs\/(bisect|rewritten|worktree)\/)/gm

const isLock = (path: string) => path.endsWith('.lock')

/** Git merges a reftable's files as it goes, so one that the copied list names may have gone before it was copied. */
async function hasAllTables(folder: string): Promise<boolean> {
  const list = (await readSmallFile(join(folder, 'tables.list'))) ?? ''
  return list.split('\n').every((name) => name === '' || existsSync(join(folder, name)))
}

export async function copyReftable(from: string, to: string): Promise<void> {
  // Without this folder, Git does not recognise a repository.
  await mkdir(join(to, 'refs'), { recursive: true })
  for (let copies = 0; copies < MAX_COPIES; copies++) {
    await copyFolder(join(from, 'reftable'), join(to, 'reftable'), isLock)
    if (await hasAllTables(join(to, 'reftable'))) return
  }
}

/** Packs the loose refs if they are many. Those that the commands name stay loose, since letter case may matter there. */
async function copySharedRefs(git: Git, from: string, to: string, commands: readonly GitCommand[]): Promise<void> {
  const { refs, count } = await readLooseRefs(git, from)
  let [packed, loose] = [readPackedFile(from), count > MAX_LOOSE ? [] : refs.entries()]
  if (count > MAX_LOOSE) {
    loose = [...new Map([...refs.matching(CANNOT_BE_PACKED), ...namedBy(wordsOf(commands), refs)])]
    packed = formatPackedRefs(parsePackedRefs(packed).under(refs.without(loose.map(([name]) => name))))
  }
  const pathOf = (name: string) => absolutePath({ folder: to }, name)
  for (const folder of new Set(['refs/heads/', ...loose.map(([name]) => folderOf(toBytes(name)))]))
    await mkdir(pathOf(folder), { recursive: true })
  await mapLimited(loose, ([name, value]) =>
    writeFile(pathOf(toBytes(name)), bufferOf(toBytes(`${value.startsWith('refs/') ? 'ref: ' : ''}${value}\n`))),
  )
  if (packed !== '') await writeFile(pathOf('packed-refs'), bufferOf(packed))
}

/** For the common Git folder: the shared refs, and the reflogs that the commands can read. */
export async function copyRefFiles(git: Git, from: string, to: string, commands: readonly GitCommand[]): Promise<void> {
  const [logs] = await Promise.all([logsInUse(git, commands), copySharedRefs(git, from, to, commands)])
  if (logs === 'all') return copyFolder(join(from, 'logs'), join(to, 'logs'), isLock)
  await copyNamed(
    from,
    to,
    ['HEAD', ...logs].map((name) => toBytes(`logs/${name}`)),
  )
}

/** For a linked worktree's Git folder, which has few refs. */
export async function copyOwnRefFiles(from: string, to: string): Promise<void> {
  for (const name of ['refs', 'logs'].filter((name) => existsSync(join(from, name))))
    await copyFolder(join(from, name), join(to, name), isLock)
}
