// One stamp for many files. Paths are bytes.
import { createHash } from 'node:crypto'
import { statSync } from 'node:fs'
import { hasSettled, stampOf } from './file-stamp'
import { listFolder, native, orNull } from './sync'

/** A folder and everything below it. */
export const pathsFrom = (folder: string): string[] => [
  folder,
  ...listFolder(folder).flatMap((entry) =>
    entry.isDirectory() ? pathsFrom(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  ),
]

/** Changes when one of the paths is written, made or removed. Null if one has changed too recently to tell. */
export function stampOfFiles(paths: readonly string[]): string | null {
  const [now, hash] = [Date.now(), createHash('sha1')]
  for (const path of paths) {
    const stats = orNull(() => statSync(native(path), { bigint: true, throwIfNoEntry: false }))
    if (stats && !hasSettled(stats, now)) return null
    hash.update(`${path} ${stats ? stampOf(stats) : ''}\n`)
  }
  return hash.digest('hex')
}
