import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { lockedBy } from '../../../shared/features/explain/failures'
import { visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf } from '../../git/git-folder'
import { readCheckedOutBranches } from '../../git/refs/for-each-ref'
import { listRefValues, parseRefValues, readHead } from '../../git/refs/ref-values'
import { dropNewestStash, readStashEntries, storeStash, type StashEntry } from '../../git/refs/stash'
import { deleteRefs, detachHead, setRefs, setSymbolicRef } from '../../git/refs/update-ref'
import { ofKind, type Item, type ItemOf, type Key } from '../items'
import { captureGitFile, restoreGitFile } from './git-files'
import { captureSections, restoreSection } from './sections'

/** Everything but files and index entries. */
export type RefItem = Exclude<Item, { kind: 'file' | 'entry' }>
export type RefKey = Exclude<Key, { kind: 'file' | 'entry' }>

const OID = /^[0-9a-f]{40,64}$/
const isSymbolic = (value: string | null) => value?.startsWith('refs/') === true

function inGitFolder<T extends Key>(keys: readonly T[]) {
  return [...ofKind(keys, 'gitFile'), ...ofKind(keys, 'gitFolder'), ...ofKind(keys, 'reflog')]
}

async function captureValues(git: Git, keys: Extract<Key, { kind: 'ref' }>[]): Promise<ItemOf<'ref'>[]> {
  if (keys.length === 0) return []
  const values = parseRefValues(await listRefValues(git))
  return keys.map((key) => ({ ...key, value: values.get(key.name) ?? null }))
}

export async function captureRefs(git: Git, keys: readonly RefKey[]): Promise<RefItem[]> {
  const captured = await Promise.all([
    ...ofKind(keys, 'head').map(async (key) => ({ ...key, value: await readHead(git) })),
    captureValues(git, ofKind(keys, 'ref')),
    ...ofKind(keys, 'stash').map(async (key) => ({ ...key, value: await readStashEntries(git) })),
    captureSections(git, ofKind(keys, 'section')),
    ...inGitFolder(keys).map((key) => captureGitFile(git, key)),
  ])
  return captured.flat()
}

async function restoreStashes(git: Git, wanted: StashEntry[]): Promise<void> {
  const current = await readStashEntries(git)
  let common = 0
  while (common < wanted.length && current[common]?.oid === wanted[common]!.oid) common++
  for (let left = current.length; left > common; left--) await dropNewestStash(git)
  for (const entry of wanted.slice(common)) await storeStash(git, entry)
}

async function restoreValues(git: Git, items: ItemOf<'ref'>[], reason: string): Promise<void> {
  const deleted = items.filter(({ value }) => value === null).map(({ name }) => name)
  const updated = items.flatMap(({ name, value }) => (value !== null && OID.test(value) ? { name, oid: value } : []))
  // Deletions come first, since `a` has to be gone before `a/b` can be made.
  await deleteRefs(git, deleted, reason)
  await setRefs(git, updated, reason)
  for (const { name, value } of items) if (isSymbolic(value)) await setSymbolicRef(git, name, value!)
}

/** `reason` goes into the reflog. */
export async function restoreRefs(git: Git, items: readonly RefItem[], reason: string): Promise<void> {
  await restoreValues(git, ofKind(items, 'ref'), reason)
  for (const { value } of ofKind(items, 'head')) {
    await (isSymbolic(value) ? setSymbolicRef(git, 'HEAD', value, reason) : detachHead(git, value, reason))
  }
  for (const { value } of ofKind(items, 'stash')) await restoreStashes(git, value)
  for (const item of ofKind(items, 'section')) await restoreSection(git, item)
  for (const item of inGitFolder(items)) await restoreGitFile(git, item)
}

/** Throws if a ref is locked. Refs are restored last, so a lock would otherwise stop the step halfway. */
export async function checkNotLocked(git: Git, items: readonly RefItem[]): Promise<void> {
  if (items.length === 0) return
  const [own, common] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  const files = items.flatMap((item) => {
    if (item.kind === 'head') return join(own, 'HEAD')
    if (item.kind === 'ref') return [join(common, item.name), ...(item.value ? [] : [join(common, 'packed-refs')])]
    return item.kind === 'stash' ? join(common, 'refs/stash') : item.kind === 'section' ? join(common, 'config') : []
  })
  const lock = files.map((path) => `${path}.lock`).find(existsSync)
  if (lock) throw new ProblemError(lockedBy(lock).message, lockedBy(lock).nextStep)
}

/**
 * Throws if a branch would move or be deleted while it is checked out in a worktree that the snapshot does not cover.
 */
export async function checkNotInUse(git: Git, items: readonly RefItem[], coversOthers: boolean): Promise<void> {
  const branches = ofKind(items, 'ref').filter(({ name }) => name.startsWith('refs/heads/'))
  if (branches.length === 0) return
  const [head, holders] = await Promise.all([readHead(git), readCheckedOutBranches(git)])
  const stays = ofKind(items, 'head').length === 0
  for (const { name, value } of branches) {
    const branch = visible(name.slice('refs/heads/'.length))
    if (name !== head && holders.has(name) && !coversOthers) {
      throw new ProblemError(
        `${branch} is now checked out in ${visible(holders.get(name)!)}.`,
        'Switch away from it there first.',
      )
    }
    // Undoing a branch's first commit also deletes the branch that HEAD is on. That is allowed, and has no reflog item.
    if (
      name === head &&
      stays &&
      value === null &&
      items.some((item) => item.kind === 'reflog' && item.name === name)
    ) {
      throw new ProblemError(
        `${branch} is checked out now, so it cannot be taken away.`,
        'Switch to another branch first.',
      )
    }
  }
}

/** The commits that must exist for the item to be restored. */
export function commitsIn(item: RefItem): string[] {
  if (item.kind === 'stash') return item.value.map(({ oid }) => oid)
  if (item.kind === 'gitFolder') {
    const named = (item.value ?? []).filter(([name]) => ['autostash', 'orig-head', 'onto', 'head'].includes(name))
    return named.map(([, content]) => content.trim()).filter((line) => OID.test(line))
  }
  if (item.kind === 'section' || item.kind === 'reflog') return []
  if (item.kind === 'gitFile' && !/^(MERGE|CHERRY_PICK|REVERT)_HEAD$|_AUTOSTASH$/.test(item.name)) return []
  return (item.value ?? '').split('\n').filter((line) => OID.test(line))
}

/** `commitsIn`, and the commits that the item only mentions, as a reflog does. Those are kept if they still exist. */
export function commitsMentioned(item: RefItem): string[] {
  const texts =
    item.kind === 'reflog'
      ? [item.value ?? '']
      : item.kind === 'gitFolder'
        ? (item.value ?? []).map(([, text]) => text)
        : []
  const mentioned = texts.flatMap((text) => text.match(/\b([0-9a-f]{64}|[0-9a-f]{40})\b/g) ?? [])
  return [...new Set([...commitsIn(item), ...mentioned.filter((oid) => /[^0]/.test(oid))])]
}
