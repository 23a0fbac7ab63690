// What leads out of a scratch repository.
import { existsSync } from 'node:fs'
import { mkdir, realpath, stat, symlink } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { Invocation } from '../../../shared/command/invocation'
import { toText } from '../../../shared/util/bytes'
import { listCopies } from '../../fs/file-copies'
import { inspectPaths } from '../../fs/inspect'
import { isInside } from '../../fs/is-inside'
import type { Mirror } from '../../fs/mirror'
import type { Git } from '../git'

/** Unlike Git's other commands, these write through a symlink that is on the way to a file that they are given. */
const FOLLOWS_LINKS = /^(mv|merge-file|interpret-trailers)$/

/**
 * Lets a relative path lead to these real files and folders, for a command to read. Call it after everything is copied,
 * so that no copy is written through such a link.
 */
export async function linkOutside(mirror: Mirror, paths: readonly string[]): Promise<void> {
  for (const path of paths.toSorted()) {
    const [link, stats] = [mirror.of(path), await stat(path).catch(() => null)]
    // It also exists if it is below an earlier link.
    if (!stats || existsSync(link)) continue
    await mkdir(dirname(link), { recursive: true })
    // Windows may allow no link to a file. The command then fails to read it.
    await symlink(path, link, stats.isDirectory() ? 'junction' : 'file').catch(() => undefined)
  }
}

/** Where a path leads, whether or not its last parts exist. */
async function destinationOf(path: string): Promise<string> {
  return realpath(path).catch(() => destinationOf(dirname(path)))
}

/**
 * A path through which the command, run in `place`, could change something outside the scratch working tree.
 * `entersSubmodules` says that it may work in the folders of submodules.
 */
export async function findWayOut(scratch: Git, place: string, invocation: Invocation, entersSubmodules: boolean) {
  const { globals, name, args } = invocation
  const leadsOut = async (path: string) => !isInside(scratch.folder, await destinationOf(path))
  const folders = globals.filter(({ flag }) => flag === '-C').map(({ value = '' }) => value)
  const folder = resolve(place, ...folders)
  if (folders.length > 0 && (await leadsOut(folder))) return folders.at(-1)!

  for (const word of FOLLOWS_LINKS.test(name) ? args : []) {
    // `mv` renames a link itself.
    const path = resolve(folder, name === 'mv' && !word.endsWith('/') ? dirname(word) : word)
    if (await leadsOut(path)) return word
  }
  // A link may have taken the place of a tracked folder or of a submodule.
  const { files } = name === 'rm' || entersSubmodules ? await listCopies(scratch, []) : { files: [] }
  const found = await inspectPaths(scratch, files)
  for (const link of files.filter((_, at) => found[at]?.kind === 'symlink').map(toText)) {
    const hasEntries = () => scratch.line(['--literal-pathspecs', 'ls-files', '--', `${link}/`])
    if ((await leadsOut(join(scratch.folder, link))) && (await hasEntries())) return link
  }
  return null
}
