// Files that are small enough to hold as a string, such as those in a Git folder.
import { mkdir, readFile, rm } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Bytes } from '../../shared/util/bytes'
import { ancestorsOf } from '../../shared/util/paths'
import { writeAtomically } from './atomic-write'
import { bufferOf, bytesOf } from './buffers'
import { inspectPaths, nullIfNoFile } from './inspect'

/** Null also for a folder, as `logs/refs/heads/a` is while the branch `a/b` exists. */
export async function readSmallFile(path: string): Promise<Bytes | null> {
  const content = await readFile(path).catch(nullIfNoFile)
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
