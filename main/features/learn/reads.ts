import { readdir, stat } from 'node:fs/promises'
import { toBytes } from '../../../shared/util/bytes'
import type { DiskName } from '../../../shared/features/learn/playground/shell-glob'
import { bytesOf, textOf } from '../../fs/buffers'
import { mapLimited } from '../../../shared/util/concurrency'
import { absolutePath, type Root } from '../../fs/inspect'

/** Lists folders as a shell sees them: ignored names are included, and an unreadable folder is empty. */
function readFolderNames(root: Root, folders: string[]): Promise<DiskName[][]> {
  return mapLimited(folders, async (folder) => {
    const pathOf = (name: string) => absolutePath(root, toBytes(folder) + name)
    const entries = await readdir(pathOf(''), { encoding: 'buffer', withFileTypes: true }).catch(() => [])
    return mapLimited(entries, async (entry): Promise<DiskName> => {
      const target = entry.isSymbolicLink() ? await stat(pathOf(bytesOf(entry.name))).catch(() => null) : null
      return {
        name: textOf(entry.name),
        kind: entry.isDirectory() ? 'folder' : target?.isDirectory() ? 'link' : 'file',
      }
    })
  })
}

export const LEARN_READS = { folderNames: readFolderNames }
