import { statSync } from 'node:fs'
import { resolve } from 'node:path'

/** The paths that the app was started with: from the command line, or from the desktop's "open with". */
export interface Operands {
  repository?: string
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

export function sortOperands(words: readonly string[]): Operands {
  const paths = words.map((word) => resolve(word))
  const patches = paths.filter(isPatchFile)
  return { repository: paths.find((path) => !patches.includes(path)), patches }
}

/** Started by Electron's default app, the first operand is our own script. */
export const ownOperands = (): Operands =>
  sortOperands(
    process.argv
      .slice(1)
      .filter((word) => !word.startsWith('-'))
      .slice(process.defaultApp ? 1 : 0),
  )
