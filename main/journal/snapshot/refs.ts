import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { lockedBy } from '../../../shared/features/explain/failures'
import { visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf, refStorageOf } from '../../git/git-folder'
import { readObjectSizes } from '../../git/objects/cat-file'
import { readRefValues } from '../../git/refs/all-refs'
import { readCheckedOutBranches } from '../../git/refs/for-each-ref'
import { checkRouteToHead, gitDirOfHead, readOtherHead } from '../../git/refs/other-heads'
import { readHead } from '../../git/refs/ref-values'
import { dropNewestStash, readStashEntries, storeStash, type StashEntry } from '../../git/refs/stash'
import { deleteRefs, setHead, setRefs, setSymbolicRef } from '../../git/refs/update-ref'
import { ofKind, type Item, type ItemOf, type Key } from '../items'
import { captureGitFiles, isPseudoRef, isRerereRecord, restoreGitFiles } from './git-files'
import { captureSections, restoreSection } from './sections'

/** Everything but files and index entries. */
export type RefItem = Exclude<Item, { kind: 'file' | 'entry' }>
export type RefKey = Exclude<Key, { kind: 'file' | 'entry' }>

const OID = /^[0-9a-f]{40,64}$/
const isSymbolic = (value: string | null) => value?.startsWith('refs/') === true

export const isOtherHead = ({ kind, name }: Key): boolean => kind === 'head' && name !== 'HEAD'

/** The HEAD of a worktree that is gone has the value ''. */
async function captureHead(git: Git, key: Extract<Key, { kind: 'head' }>): Promise<ItemOf<'head'>> {
  return { ...key, value: (isOtherHead(key) ? await readOtherHead(git, key.name) : await readHead(git)) ?? '' }
}

async function captureValues(git: Git, keys: Extract<Key, { kind: 'ref' }>[]): Promise<ItemOf<'ref'>[]> {
  if (keys.length === 0) return []
  const values = await readRefValues(git)
  const items = keys.map(({ kind, scope, name }) => ({ kind, scope, name, value: values.get(name) ?? null }))
  // Git refuses to write a broken ref, so only where refs are files can undo bring one back.
  const oids = (await refStorageOf(git)).writeBrokenRef
    ? items.flatMap(({ value }) => (OID.test(value ?? '') ? value! : []))
    : []
  const sizes = await readObjectSizes(git, oids)
  const missing = new Set<string | null>(oids.filter((_, at) => sizes[at] === null))
  return items.map((item) => (missing.has(item.value) ? { ...item, isBroken: true } : item))
}

const captureStashes = async (git: Git) => ((await readRefValues(git)).get('refs/stash') ? readStashEntries(git) : [])

export async function captureRefs(git: Git, keys: readonly RefKey[]): Promise<RefItem[]> {
  const captured = await Promise.all([
    ...ofKind(keys, 'head').map((key) => captureHead(git, key)),
    captureValues(git, ofKind(keys, 'ref')),
    ...ofKind(keys, 'stash').map(async (key) => ({ ...key, value: await captureStashes(git) })),
    captureSections(git, ofKind(keys, 'section')),
    captureGitFiles(git, keys),
  ])
  return captured.flat()
}

async function restoreStashes(git: Git, wanted: StashEntry[]): Promise<void> {
  const current = await readStashEntries(git)
  let common = 0
  while (common < wanted.length && current[common]?.oid === wanted[common]!.oid) common++
  for (let left = current.length; left > common; left--) await dropNewestStash(git)
  // The ref outlives a list that has expired, and Git would list no stash that it points to already.
  if (current.length === 0 && wanted.length > 0) await deleteRefs(git, ['refs/stash'], 'expired')
  for (const entry of wanted.slice(common)) await storeStash(git, entry)
}

async function restoreValues(git: Git, items: ItemOf<'ref'>[], reason: string): Promise<void> {
  const deleted = items.filter(({ value }) => value === null).map(({ name }) => name)
  const updated = items.flatMap(({ name, value, isBroken }) =>
    value !== null && OID.test(value) && !isBroken ? { name, oid: value } : [],
  )
  // Deletions come first, since `a` has to be gone before `a/b` can be made.
  await deleteRefs(git, deleted, reason)
  await setRefs(git, updated, reason)
  for (const { name, value, isBroken } of items) {
    if (isSymbolic(value)) await setSymbolicRef(git, name, value!)
    else if (isBroken && value) await (await refStorageOf(git)).writeBrokenRef?.(name, value)
  }
}

async function restoreHead(git: Git, item: ItemOf<'head'>, reason: string): Promise<void> {
  if (!isOtherHead(item)) return setHead(git, item.value, reason)
  await checkRouteToHead(git, item.name)
  // A HEAD alone neither makes nor removes a worktree.
  if (item.value === '' || (await readOtherHead(git, item.name)) === null) return
  await setHead(git, item.value, reason, await gitDirOfHead(git, item.name))
}

/** `reason` goes into the reflog. */
export async function restoreRefs(git: Git, items: readonly RefItem[], reason: string): Promise<void> {
  await restoreValues(git, ofKind(items, 'ref'), reason)
  for (const item of ofKind(items, 'head')) await restoreHead(git, item, reason)
  for (const { value } of ofKind(items, 'stash')) await restoreStashes(git, value)
  for (const item of ofKind(items, 'section')) await restoreSection(git, item)
  await restoreGitFiles(git, items)
}

async function locksOf(git: Git, items: readonly RefItem[]): Promise<string[]> {
  const [gitDir, commonDir, storage] = await Promise.all([gitDirOf(git), commonDirOf(git), refStorageOf(git)])
  const locks = items.map(async (item) => {
    const { kind, name, value } = item
    if (kind === 'head') return storage.locksOf('HEAD', { gitDir: await gitDirOfHead(git, name), deletes: false })
    if (kind === 'ref') return storage.locksOf(name, { gitDir, deletes: value === null })
    if (kind === 'stash') return storage.locksOf('refs/stash', { gitDir, deletes: false })
    if (isPseudoRef(item)) return storage.locksOf(name, { gitDir, deletes: false })
    return kind === 'section' ? [join(commonDir, 'config.lock')] : []
  })
  return [...new Set((await Promise.all(locks)).flat())]
}

/**
 * Throws if a ref is locked, or lies beyond a symlink. Refs are restored last, so that would otherwise stop the step
 * halfway.
 */
export async function checkNotLocked(git: Git, items: readonly RefItem[]): Promise<void> {
  if (items.length === 0) return
  for (const { name } of items.filter(isOtherHead)) await checkRouteToHead(git, name)
  const lock = (await locksOf(git, items)).find(existsSync)
  if (lock) throw new ProblemError(lockedBy(lock).message, lockedBy(lock).nextStep)
}

/**
 * Throws if a branch would move or be deleted while it is checked out in a worktree that the snapshot does not cover.
 */
export async function checkNotInUse(git: Git, items: readonly RefItem[], coversOthers: boolean): Promise<void> {
  const branches = ofKind(items, 'ref').filter(({ name }) => name.startsWith('refs/heads/'))
  if (branches.length === 0) return
  const [head, holders] = await Promise.all([readHead(git), readCheckedOutBranches(git)])
  const stays = !items.some(({ kind, name }) => kind === 'head' && name === 'HEAD')
  const left = await Promise.all(items.filter(isOtherHead).map(({ name }) => readOtherHead(git, name)))
  for (const { name, value } of branches) {
    const branch = visible(name.slice('refs/heads/'.length))
    if (name !== head && holders.has(name) && !coversOthers && !left.includes(name)) {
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
  if (isRerereRecord(item) || (item.kind === 'ref' && item.isBroken)) return []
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
    item.kind === 'reflog' || (item.kind === 'gitFile' && item.name === 'REBASE_HEAD')
      ? [item.value ?? '']
      : item.kind === 'gitFolder' && !isRerereRecord(item)
        ? (item.value ?? []).map(([, text]) => text)
        : []
  const mentioned = texts.flatMap((text) => text.match(/\b([0-9a-f]{64}|[0-9a-f]{40})\b/g) ?? [])
  return [...new Set([...commitsIn(item), ...mentioned.filter((oid) => /[^0]/.test(oid))])]
}
