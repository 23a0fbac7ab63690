// Reads the index file directly. If that fails, the caller falls back to `ls-files`, and Git reports any damage.
import { join } from 'node:path'
import { digestIndexFile, packIndexFile } from '../../formats/index/pack-file'
import { spoolIfLarge, type Spooled } from '../../fs/spool'
import { activeBackend } from '../backend'
import type { Git } from '../git'
import { gitDirOf } from '../git-folder'
import { readOidBytes } from '../objects/object-format'

async function fromIndexFile<T>(git: Git, read: (path: string, oidBytes: number) => Promise<T>): Promise<T | null> {
  const [gitDir, oidBytes] = await Promise.all([gitDirOf(git), readOidBytes(git)])
  return read(join(gitDir, 'index'), oidBytes).catch(() => null)
}

/** The entries, for `IndexListing`. Null if Git has to list them. */
export async function readPackedIndex(git: Git): Promise<Buffer | Spooled | null> {
  const packed = activeBackend() === 'git' ? await fromIndexFile(git, packIndexFile) : null
  return packed && spoolIfLarge(packed)
}

/** The digest of the entries that `readPackedIndex` would give. */
export const readIndexDigest = (git: Git): Promise<string | null> => fromIndexFile(git, digestIndexFile)
