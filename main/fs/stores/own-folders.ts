// A repository can arrive with `.git/pathlight`, or a folder in it, as a symlink to anywhere.
import { existsSync } from 'node:fs'
import { lstat, mkdir } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { ProblemError } from '../../../shared/util/problem'
import { nullIfMissing } from '../inspect'

const MAX_DEPTH = 3

/** From `.git/pathlight` down to this folder; none if it lies elsewhere, as the user's settings do. */
function routeTo(folder: string): string[] {
  const route = [folder]
  while (basename(route[0]!) !== 'pathlight' && route.length < MAX_DEPTH) route.unshift(dirname(route[0]!))
  return basename(route[0]!) === 'pathlight' && existsSync(join(route[0]!, '..', 'HEAD')) ? route : []
}

/** Throws if writing in the folder would lead out of the repository. Gives whether it is in one. */
export async function requireOwnFolder(folder: string): Promise<boolean> {
  const route = routeTo(folder)
  const found = await Promise.all(route.map((each) => lstat(each).catch(nullIfMissing)))
  const obstacle = route.find((_, at) => found[at]?.isDirectory() === false)
  if (obstacle) {
    const message = `${obstacle} is not a plain folder, and Pathlight writes through no symbolic link.`
    throw new ProblemError(message, 'Move it away, and try again.')
  }
  return route.length > 0
}

/** Makes no folder above our own, so that a repository that was deleted is not half brought back. */
export async function ensureFolder(folder: string): Promise<void> {
  for (const each of (await requireOwnFolder(folder)) ? routeTo(folder) : [folder]) {
    await mkdir(each).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EEXIST') throw error
    })
  }
}
