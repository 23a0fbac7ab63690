import { join } from 'node:path'
import { parseSettings } from '../../../formats/config/file'
import { readSmallFile } from '../../../fs/small-files'
import type { Git } from '../../git'
import { RefFiles } from './files'
import { Reftable } from './reftable'
import type { GitFolders, RefStorage } from './storage'

/**
 * `files`, `reftable`, or one of them with a folder, as in `reftable:///srv/refs`. It is read each time, since
 * `git refs migrate` changes it.
 */
export async function readRefFormat(commonDir: string): Promise<string> {
  if (process.env.GIT_REFERENCE_BACKEND) return process.env.GIT_REFERENCE_BACKEND
  // Git follows no includes for an extension.
  const path = join(commonDir, 'config')
  const config = (await readSmallFile(path)) ?? ''
  const settings = /refstorage/i.test(config) ? parseSettings(config, path) : []
  return settings.findLast(({ key }) => key === 'extensions.refstorage')?.value ?? 'files'
}

export async function openRefStorage(git: Git, folders: GitFolders): Promise<RefStorage> {
  return (await readRefFormat(folders.commonDir)) === 'files' ? new RefFiles(folders) : new Reftable(git, folders)
}
