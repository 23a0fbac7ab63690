import { mkdir, readFile, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { asBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf } from '../../../shared/util/paths'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { inspectPaths, listBelow, nullIfNoFile } from '../../fs/inspect'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf } from '../../git/git-folder'
import type { ItemOf, Key } from '../items'
import { writeAtomically } from '../../fs/atomic-write'

type Kind = 'gitFile' | 'gitFolder' | 'reflog'

/** Together they hold a merge, rebase, cherry-pick, revert or am that is in progress. */
export const OPERATION_FILES = [
  'MERGE_HEAD',
  'MERGE_MSG',
  'MERGE_MODE',
  'MERGE_RR',
  'MERGE_AUTOSTASH',
  'SQUASH_MSG',
  'CHERRY_PICK_HEAD',
  'REVERT_HEAD',
  'REBASE_HEAD',
]
export const OPERATION_FOLDERS = ['rebase-merge', 'rebase-apply', 'sequencer'] as const

async function pathOf(git: Git, { kind, name }: Extract<Key, { kind: Kind }>): Promise<string> {
  return kind === 'reflog' ? join(await commonDirOf(git), 'logs', name) : join(await gitDirOf(git), name)
}

async function readFolder(git: Git, name: string): Promise<[Bytes, Bytes][] | null> {
  const root = { folder: await gitDirOf(git) }
  if ((await inspectPaths(root, [asBytes(name)]))[0]?.kind !== 'folder') return null
  const { files } = await listBelow(root, asBytes(name))
  const contents: [Bytes, Bytes][] = []
  for (const path of files.sort()) {
    contents.push([asBytes(path.slice(name.length + 1)), bytesOf(await readFile(join(root.folder, toText(path))))])
  }
  return contents
}

export async function captureGitFile(git: Git, key: Extract<Key, { kind: Kind }>): Promise<ItemOf<Kind>> {
  if (key.kind === 'gitFolder') return { ...key, value: await readFolder(git, key.name) }
  // A folder can be at a reflog's path, as `logs/refs/heads/a` is while the branch `a/b` exists.
  const content = await readFile(await pathOf(git, key)).catch(nullIfNoFile)
  return { ...key, value: content && bytesOf(content) }
}

async function put(path: string, content: Bytes): Promise<void> {
  await mkdir(dirname(path), { recursive: true })
  await writeAtomically(path, bufferOf(content))
}

async function isLogBeyondLink(git: Git, name: string): Promise<boolean> {
  const route = await inspectPaths({ folder: await commonDirOf(git) }, ancestorsOf(toBytes(`logs/${name}`)))
  return route.some((entry) => entry?.kind === 'symlink')
}

export async function restoreGitFile(git: Git, item: ItemOf<Kind>): Promise<void> {
  // Never write through a symlink. The branch is still restored, with the new reflog that Git starts for it.
  if (item.kind === 'reflog' && (await isLogBeyondLink(git, item.name))) return
  const path = await pathOf(git, item)
  if (item.kind === 'gitFolder') {
    await rm(path, { recursive: true, force: true })
    if (item.value) await mkdir(path)
    for (const [name, content] of item.value ?? []) await put(join(path, toText(name)), content)
  } else if (item.value !== null) await put(path, item.value)
  else if ((await captureGitFile(git, item)).value !== null) await rm(path)
}
