import { createHash } from 'node:crypto'
import { lstat } from 'node:fs/promises'
import type { Bytes } from '../../../shared/util/bytes'
import { absolutePath, inspectPaths, readContent, type DiskEntry, type Root } from '../../fs/inspect'

/** Larger files are neither edited nor searched for markers. */
export const MAX_EDITABLE_BYTES = 4 * 2 ** 20

export interface ConflictedFile {
  entry: DiskEntry | null
  /** The file's bytes, or a symbolic link's target. Null for a large file. */
  content: Uint8Array | null
  /** Changes whenever the file does. */
  stamp: string
}

export async function readConflictedFile(root: Root, path: Bytes): Promise<ConflictedFile> {
  const [entry = null] = await inspectPaths(root, [path])
  if (entry?.kind === 'file' && entry.size > MAX_EDITABLE_BYTES) {
    return { entry, content: null, stamp: `${entry.size} ${(await lstat(absolutePath(root, path))).ctimeMs}` }
  }
  const content = await readContent(root, path)
  return { entry, content, stamp: `${entry?.kind} ${content && createHash('sha256').update(content).digest('hex')}` }
}
