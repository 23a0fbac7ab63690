// Reads what Git LFS has stored on this machine. `git lfs smudge` would download what is missing, so it is not asked.
import { readFile, stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import { nullIfMissing } from '../../fs/inspect'
import type { Git } from '../git'
import { commonDirOf } from '../git-folder'

export interface LfsPointer {
  oid: string
  size: number
}

export const MAX_POINTER_BYTES = 1024
/** A pointer with extensions does not match: its object is not the file's content. */
const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\noid sha256:([0-9a-f]{64})\r?\nsize (\d+)\s*$/

export function parseLfsPointer(content: string): LfsPointer | null {
  const match = content.length < MAX_POINTER_BYTES ? POINTER.exec(content) : null
  return match && { oid: match[1]!, size: Number(match[2]) }
}

/** Null if the object is not here, and 'large' above `maxBytes`. `storage` is the setting lfs.storage. */
export async function readLfsObject(git: Git, { oid, size }: LfsPointer, storage: string, maxBytes: number) {
  const path = resolve(await commonDirOf(git), storage, 'objects', oid.slice(0, 2), oid.slice(2, 4), oid)
  const stats = await stat(path).catch(nullIfMissing)
  if (!stats?.isFile() || stats.size !== size) return null
  return size > maxBytes ? ('large' as const) : readFile(path)
}

/** Whether there is a pre-push hook that does not mention LFS. LFS then cannot add the one with which it uploads. */
export async function hasOwnPrePush(git: Git): Promise<boolean> {
  const path = await git.line(['rev-parse', '--git-path', 'hooks/pre-push'])
  const script = path && (await readFile(resolve(git.folder, path), 'latin1').catch(nullIfMissing))
  return Boolean(script) && !script!.includes('lfs')
}
