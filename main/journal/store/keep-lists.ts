// A keep list names the objects and packs that something needs, so that a clean-up leaves them. Its first line is the
// path of the submodule that they belong to, as JSON.
import { randomUUID } from 'node:crypto'
import { readFile, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { Bytes } from '../../../shared/util/bytes'
import { mapLimited } from '../../../shared/util/concurrency'
import { writeAtomically, type WriteOptions } from '../../fs/atomic-write'
import { nullIfMissing } from '../../fs/inspect'
import { ensureFolder } from '../../fs/stores/own-folders'
import { NAME } from './objects'

export interface KeepList {
  path: string
  /** The number that the file's name starts with: a snapshot's, or a time. */
  number: number
  isFor: (scope: Bytes) => boolean
  names: string[]
}

export async function writeKeepList(
  folder: string,
  number: number,
  scope: Bytes,
  names: readonly string[],
  options?: WriteOptions,
): Promise<void> {
  if (names.length === 0) return
  await ensureFolder(folder)
  const text = [JSON.stringify(scope), ...new Set(names), ''].join('\n')
  await writeAtomically(join(folder, `${number}-${randomUUID().slice(0, 8)}.keep`), text, options)
}

export async function readKeepLists(folder: string): Promise<KeepList[]> {
  const files = ((await readdir(folder).catch(nullIfMissing)) ?? []).filter((name) => name.endsWith('.keep'))
  return mapLimited(files, async (file) => {
    const path = join(folder, file)
    const [first, ...lines] = (await readFile(path, 'utf8')).split('\n')
    const isFor = (scope: Bytes) => first === JSON.stringify(scope)
    return { path, number: parseInt(file), isFor, names: lines.filter((line) => NAME.test(line)) }
  })
}
