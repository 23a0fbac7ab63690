import { rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { bufferOf, bytesOf } from '../buffers'
import { gitDirOf, readGitFile } from '../disk/git-folder'
import type { Git } from '../git/git'
import type { Item, ItemOf, Key } from './items'

export type RefItem = Exclude<Item, { kind: 'file' | 'entry' }>
export type RefKey = Exclude<Key, { kind: 'file' | 'entry' }>
type Stashes = ItemOf<'stash'>['value']

export const OPERATION_FILES = [
  'MERGE_HEAD',
  'MERGE_MSG',
  'MERGE_MODE',
  'SQUASH_MSG',
  'CHERRY_PICK_HEAD',
  'REVERT_HEAD',
]

export async function readHead(git: Git): Promise<string> {
  return (await git.line(['symbolic-ref', '--quiet', 'HEAD'])) ?? (await git.line(['rev-parse', 'HEAD']))!
}

async function readStashes(git: Git): Promise<Stashes> {
  const log = await git.line(['log', '--walk-reflogs', '--no-show-signature', '--format=%H %gs', 'refs/stash', '--'])
  const lines = log ? log.split('\n').reverse() : []
  return lines.map((line) => ({ oid: line.slice(0, line.indexOf(' ')), message: line.slice(line.indexOf(' ') + 1) }))
}

export async function captureRef(git: Git, key: RefKey): Promise<RefItem> {
  switch (key.kind) {
    case 'head':
      return { ...key, value: await readHead(git) }
    case 'ref':
      return { ...key, value: await git.line(['rev-parse', '--quiet', '--verify', key.name]) }
    case 'stash':
      return { ...key, value: await readStashes(git) }
    case 'gitFile': {
      const content = await readGitFile(git, key.name)
      return { ...key, value: content && bytesOf(content) }
    }
  }
}

async function restoreStashes(git: Git, wanted: Stashes): Promise<void> {
  const current = await readStashes(git)
  let common = 0
  while (common < wanted.length && current[common]?.oid === wanted[common]!.oid) common++
  for (let left = current.length; left > common; left--) await git.output(['stash', 'drop', '--quiet'])
  for (const { oid, message } of wanted.slice(common))
    await git.output(['stash', 'store', '--quiet', '-m', message, oid])
}

/** `reason` goes into the reflog. */
export async function restoreRef(git: Git, item: RefItem, reason: string): Promise<void> {
  const update = ['update-ref', '-m', reason]
  if (item.kind === 'stash') await restoreStashes(git, item.value)
  else if (item.kind === 'ref')
    await git.output(item.value ? [...update, item.name, item.value] : [...update, '-d', item.name])
  else if (item.kind === 'head') {
    const isBranch = item.value.startsWith('refs/')
    await git.output([...(isBranch ? ['symbolic-ref', '-m', reason] : [...update, '--no-deref']), 'HEAD', item.value])
  } else {
    const path = join(await gitDirOf(git), item.name)
    await (item.value === null ? rm(path, { force: true }) : writeFile(path, bufferOf(item.value)))
  }
}

/** The commits that the item points to. */
export function commitsIn(item: RefItem): string[] {
  if (item.kind === 'stash') return item.value.map(({ oid }) => oid)
  if (item.kind === 'gitFile' && !item.name.endsWith('_HEAD')) return []
  return (item.value ?? '').split('\n').filter((line) => /^[0-9a-f]{40,64}$/.test(line))
}
