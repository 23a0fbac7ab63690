import { join, relative, resolve } from 'node:path'
import { parseSettings } from '../../../formats/config/file'
import { readSmallFile } from '../../../fs/small-files'
import type { Git } from '../../git'

/** How and where a repository keeps its refs. */
export interface RefLocation {
  /** `files` or `reftable`. */
  format: string
  /** Git 2.54 and later can keep the refs in any folder. */
  isOutside: boolean
  /** The folder that has the refs which belong to a Git folder, the common one or a worktree's. */
  folderOf: (gitDir: string) => string
}

/** A format, perhaps with a folder, as in `reftable:///srv/refs`. It is read each time: `git refs migrate` changes it. */
export async function readConfiguredStorage(commonDir: string): Promise<string> {
  // Git follows no includes for an extension.
  const path = join(commonDir, 'config')
  const config = (await readSmallFile(path)) ?? ''
  const settings = /refstorage/i.test(config) ? parseSettings(config, path) : []
  return settings.findLast(({ key }) => key === 'extensions.refstorage')?.value ?? 'files'
}

export async function locateRefs(git: Git, commonDir: string): Promise<RefLocation> {
  const named = git.env.GIT_REFERENCE_BACKEND ?? process.env.GIT_REFERENCE_BACKEND
  const [, format = '', folder] = /^(.*?)(?::\/\/(.*))?$/s.exec(named || (await readConfiguredStorage(commonDir)))!
  return {
    format,
    isOutside: folder !== undefined,
    folderOf: (gitDir) => (folder === undefined ? gitDir : resolve(commonDir, folder, relative(commonDir, gitDir))),
  }
}
