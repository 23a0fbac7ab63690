import { mkdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { mapLimited } from '../../../shared/util/concurrency'
import { bytesOf } from '../../fs/buffers'
import { inspectPaths, listBelow } from '../../fs/inspect'
import { hasLinkOnRoute, readSmallFile, writeSmallFile } from '../../fs/small-files'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf, refStorageOf } from '../../git/git-folder'
import { readObjectSizes } from '../../git/objects/cat-file'
import { PSEUDO_REFS } from '../../git/refs/storage/storage'
import { GIT_FILE, GIT_FOLDER, ofKind, type Item, type ItemOf, type Key } from '../items'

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

/** Together they hold a bisection, or a merge of notes, that is in progress. */
export const SESSION_FILES = [
  ...['START', 'LOG', 'TERMS', 'NAMES', 'HEAD', 'EXPECTED_REV', 'ANCESTORS_OK', 'FIRST_PARENT', 'RUN'].map(
    (name) => `BISECT_${name}`,
  ),
  'NOTES_MERGE_PARTIAL',
  'NOTES_MERGE_REF',
]
export const SESSION_FOLDERS = ['NOTES_MERGE_WORKTREE']

/** HEAD is an item of its own. Git only leaves the others behind, and they are no part of the repository's state. */
const NOT_RESTORED = ['HEAD', 'FETCH_HEAD', 'COMMIT_EDITMSG', 'TAG_EDITMSG', 'NOTES_EDITMSG', 'EDIT_DESCRIPTION']

/** The key that covers a path in the Git folder. Null if undo does not write that path. */
export function gitFileKeyOf(scope: Bytes, path: string): Key | null {
  const folder = path.split('/', path.startsWith('rr-cache/') ? 2 : 1).join('/')
  if (GIT_FOLDER.test(folder)) return { kind: 'gitFolder', scope, name: folder }
  return GIT_FILE.test(path) && !NOT_RESTORED.includes(path) ? { kind: 'gitFile', scope, name: path } : null
}

export const isPseudoRef = ({ kind, name }: Key): boolean => kind === 'gitFile' && PSEUDO_REFS.includes(name)

export const isRerereRecord = ({ kind, name }: Key): boolean => kind === 'gitFolder' && name.startsWith('rr-cache/')

const SHARED_BY_WORKTREES = /^(rr-cache\/|shallow$|info\/(?!sparse-checkout))/

const folderOf = (git: Git, { name }: Key) => (SHARED_BY_WORKTREES.test(name) ? commonDirOf(git) : gitDirOf(git))

async function readFolder(folder: string, name: string): Promise<[Bytes, Bytes][] | null> {
  if ((await inspectPaths({ folder }, [asBytes(name)]))[0]?.kind !== 'folder') return null
  const { files } = await listBelow({ folder }, asBytes(name))
  const contents: [Bytes, Bytes][] = []
  for (const path of files.sort()) {
    contents.push([asBytes(path.slice(name.length + 1)), bytesOf(await readFile(join(folder, toText(path))))])
  }
  return contents
}

/** The values of the keys of the kinds `gitFile`, `gitFolder` and `reflog`. */
export async function captureGitFiles(
  git: Git,
  keys: readonly Key[],
): Promise<ItemOf<'gitFile' | 'gitFolder' | 'reflog'>[]> {
  const [files, folders, logs] = [ofKind(keys, 'gitFile'), ofKind(keys, 'gitFolder'), ofKind(keys, 'reflog')]
  if (files.length + folders.length + logs.length === 0) return []
  const storage = await refStorageOf(git)
  const pseudoRefs = await storage.readPseudoRefs(files.filter(isPseudoRef).map(({ name }) => name))
  const textOf = async (key: Key) =>
    isPseudoRef(key) ? (pseudoRefs.get(key.name) ?? null) : readSmallFile(join(await folderOf(git, key), key.name))
  return [
    ...(await mapLimited(files, async (key) => ({ ...key, value: await textOf(key) }))),
    ...(await mapLimited(folders, async (key) => ({
      ...key,
      value: await readFolder(await folderOf(git, key), key.name),
    }))),
    ...(await mapLimited(logs, async (key) => ({ ...key, value: await storage.readLog(key.name) }))),
  ]
}

/**
 * One whose object is gone is skipped, since gc keeps nothing for ORIG_HEAD and the like. The objects that an operation
 * needs were checked before; see `commitsIn`.
 */
async function restorePseudoRefs(git: Git, items: ItemOf<'gitFile'>[]): Promise<void> {
  if (items.length === 0) return
  const oids = items.flatMap(({ value }) => /^[0-9a-f]{40,64}(?=\s*$)/.exec(value ?? '') ?? [])
  const sizes = await readObjectSizes(git, oids)
  const present = oids.filter((_, at) => sizes[at] !== null)
  const wanted = items.filter(
    ({ value }) => value === null || value.startsWith('ref: ') || present.includes(value.trim()),
  )
  await (await refStorageOf(git)).writePseudoRefs(new Map(wanted.map(({ name, value }) => [name, value])))
}

async function restoreFile(git: Git, item: ItemOf<'gitFile' | 'gitFolder'>): Promise<void> {
  const folder = await folderOf(git, item)
  // Never write through a symlink. `rr-cache` and `info` may be links that share them with another repository.
  if (await hasLinkOnRoute(folder, asBytes(item.name))) return
  const path = join(folder, item.name)
  if (item.kind === 'gitFile') return writeSmallFile(path, item.value)
  await rm(path, { recursive: true, force: true })
  if (item.value) await mkdir(path, { recursive: true })
  for (const [name, content] of item.value ?? []) await writeSmallFile(join(path, toText(name)), content)
}

export async function restoreGitFiles(git: Git, items: readonly Item[]): Promise<void> {
  const files = ofKind(items, 'gitFile')
  await restorePseudoRefs(git, files.filter(isPseudoRef))
  for (const item of [...files.filter((item) => !isPseudoRef(item)), ...ofKind(items, 'gitFolder')])
    await restoreFile(git, item)
  for (const { name, value } of ofKind(items, 'reflog')) await (await refStorageOf(git)).writeLog(name, value)
}
