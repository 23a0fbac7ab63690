// Files that are small enough to hold as a string, such as those in a Git folder.
import { readFileSync } from 'node:fs'
import { mkdir, rm } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Bytes } from '../../shared/util/bytes'
import { ancestorsOf } from '../../shared/util/paths'
import { writeAtomically } from './atomic-write'
import { bufferOf, bytesOf } from './buffers'
import { inspectPaths } from './inspect'
import { orNull } from './sync'

/**
 * Null also for a folder, as `logs/refs/heads/a` is while the branch `a/b` exists. It reads synchronously: one action
 * reads dozens of these in a row, and an asynchronous read is four trips to another thread.
 */
export const readSmallBuffer = (path: string): Promise<Buffer | null> =>
  new Promise((resolve) => resolve(orNull(() => readFileSync(path))))

export async function readSmallFile(path: string): Promise<Bytes | null> {
  const content = await readSmallBuffer(path)
  return content && bytesOf(content)
}

/** Null deletes the file. A symlink at `path` is replaced, not followed. */
export async function writeSmallFile(path: string, content: Bytes | null): Promise<void> {
  if (content === null) return (await readSmallFile(path)) === null ? undefined : rm(path)
  await mkdir(dirname(path), { recursive: true })
  await writeAtomically(path, bufferOf(content))
}

/** Whether one of the folders that lead from `folder` to `path` is a symlink. */
export async function hasLinkOnRoute(folder: string, path: Bytes): Promise<boolean> {
  return (await inspectPaths({ folder }, ancestorsOf(path))).some((entry) => entry?.kind === 'symlink')
}
