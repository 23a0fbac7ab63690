// A checkpoint has no folders. For a run without a preview the untracked ones are listed, since some may be empty.
import * as z from 'zod'
import { asBytes, toBytes, type Bytes } from '../../../shared/util/bytes'
import { withoutTrailingSlash } from '../../../shared/util/paths'
import { splitNul } from '../../fs/buffers'
import { takeTurns } from '../../fs/in-turns'
import { listFolder, lstat } from '../../fs/sync'
import type { Git } from '../../git/git'
import { readOthers } from '../../git/index-file/ls-files'
import type { ItemOf } from '../items'
import { ignoredIn, type Uncovered } from './uncovered'
import { storedPathSchema } from '../stored-path'

const MAX_FOLDERS = 5000

export const foldersSchema = z.array(z.object({ path: storedPathSchema, mode: z.number(), madeAt: z.number() }))
type Folders = z.infer<typeof foldersSchema>

/** Leaves out ignored folders and nested repositories. */
export async function readUntrackedFolders(git: Git, uncovered: Uncovered): Promise<Folders> {
  const listed = splitNul(await readOthers(git, 'untracked', { collapsed: true })).filter((path) => path.endsWith('/'))
  const [root, isIgnored, turn] = [toBytes(git.folder), ignoredIn(uncovered), takeTurns()]
  const folders: Folders = []
  for (const folder of listed) {
    if (folders.length >= MAX_FOLDERS) break
    await turn()
    const path = withoutTrailingSlash(folder)
    const stats = isIgnored(folder) ? null : lstat(`${root}/${path}`)
    const entries = stats && readable(`${root}/${path}`)
    if (!entries || entries.some(({ name }) => name === '.git')) continue
    folders.push({ path, mode: stats.mode & 0o7777, madeAt: stats.birthtimeMs })
    for (const entry of entries) if (entry.isDirectory()) listed.push(asBytes(`${folder}${entry.name}/`))
  }
  return folders
}

/** Null for a folder that may not be read, which Git passes over too. */
function readable(path: string) {
  try {
    return listFolder(path)
  } catch {
    return null
  }
}

const itemAt = (name: Bytes, value: ItemOf<'file'>['value']): ItemOf<'file'> => ({
  kind: 'file',
  scope: asBytes(''),
  name,
  value,
})

/** The earlier values of the folders that were there, and of those that were made from `start` on. */
export const earlierFolders = (then: Folders, now: Folders, start: number) => ({
  kept: then.map(({ path, mode }) => itemAt(path, { kind: 'folder', mode })),
  made: now.filter(({ madeAt }) => madeAt >= start).map(({ path }) => itemAt(path, null)),
})
