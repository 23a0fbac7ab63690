import type { Git } from '../../git'
import { RefFiles } from './files'
import { locateRefs } from './location'
import { Reftable } from './reftable'
import type { GitFolders, RefStorage } from './storage'

export async function openRefStorage(git: Git, folders: GitFolders): Promise<RefStorage> {
  const { format, isOutside, folderOf } = await locateRefs(git, folders.commonDir)
  return format === 'files' && !isOutside ? new RefFiles(folders) : new Reftable(git, folders, folderOf)
}
