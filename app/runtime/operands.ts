import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { GivenFolders } from '../../main/git/discover'
import { folderOptionsIn, givenFolders, joinFolderOptions } from './given-folders'

/** The paths that the app was started with: from the command line, or from the desktop's "open with". */
export interface Operands {
  repository?: string
  /** Absent unless the Git folder or the working tree was named. */
  given?: GivenFolders
  patches: string[]
}

const PATCH_FILE = /\.(patch|diff|eml|mbox|mbx)(\.gz)?$/i

function isPatchFile(path: string): boolean {
  try {
    return PATCH_FILE.test(path) && !statSync(path).isDirectory()
  } catch {
    // Treat an unreadable file as a patch, so that the import reports the cause.
    return true
  }
}

/** A Linux desktop may pass a file as its URL. */
function pathOf(word: string): string {
  try {
    return resolve(/^file:\//i.test(word) ? fileURLToPath(word) : word)
  } catch {
    // The URL is of another host, or malformed. As a path it does not exist, and is reported so.
    return resolve(word)
  }
}

export function sortOperands(words: readonly string[]): Operands {
  const paths = words.map(pathOf)
  const patches = paths.filter(isPatchFile)
  return { repository: paths.find((path) => !patches.includes(path)), patches }
}

export function ownOperands(): Operands {
  const words = joinFolderOptions(process.argv.slice(1))
  // Started by Electron's default app, the first operand is our own script.
  const operands = sortOperands(words.filter((word) => !word.startsWith('-')).slice(process.defaultApp ? 1 : 0))
  const given = givenFolders(folderOptionsIn(words))
  if (given.gitDir === undefined && given.workTree === undefined) return operands
  return { ...operands, repository: operands.repository ?? process.cwd(), given }
}
