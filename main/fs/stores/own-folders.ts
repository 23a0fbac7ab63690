// Keeps Pathlight from writing through a symlink: in a repository from someone else, `.git/pathlight` or a folder in it
// could be a link to anywhere.
import { existsSync, lstatSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { ProblemError } from '../../../shared/util/problem'
import { mapInTurns } from '../in-turns'
import { orNull } from '../sync'

const MAX_DEPTH = 3

/** `pathlight`, or the same with a suffix for a working tree that the Git folder does not know. */
export const isStoreName = (name: string): boolean => /^pathlight(-[\da-f]{12})?$/.test(name)

/** The folders from `.git/pathlight` down to this one. Empty for a folder outside it, such as the user's settings. */
function routeTo(folder: string): string[] {
  const route = [folder]
  while (!isStoreName(basename(route[0]!)) && route.length < MAX_DEPTH) route.unshift(dirname(route[0]!))
  return isStoreName(basename(route[0]!)) && existsSync(join(route[0]!, '..', 'HEAD')) ? route : []
}

/** Throws if writing in the folder would follow a link. Returns whether the folder is within `.git/pathlight`. */
export async function requireOwnFolder(folder: string): Promise<boolean> {
  const route = routeTo(folder)
  const found = await mapInTurns(route, (each) => orNull(() => lstatSync(each, { throwIfNoEntry: false })))
  const obstacle = route.find((_, at) => found[at]?.isDirectory() === false)
  if (obstacle) {
    const message = `${obstacle} is not a plain folder, and Pathlight writes through no symbolic link.`
    throw new ProblemError(message, 'Move it away, and try again.')
  }
  return route.length > 0
}

/** Creates no folder above `.git/pathlight`, so that a deleted repository is not partly recreated. */
export async function ensureFolder(folder: string): Promise<void> {
  for (const each of (await requireOwnFolder(folder)) ? routeTo(folder) : [folder]) {
    if (existsSync(each)) continue
    await mkdir(each).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EEXIST') throw error
    })
  }
}
