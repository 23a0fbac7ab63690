// Writes items into a repository, for undo, redo and recover.
import type { FileHandle } from 'node:fs/promises'
import { MODE, blobsIn, shortOid } from '../../../shared/model/entry'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { requireWritable, type WritablePart } from '../../git/commands'
import { GitError, wasKilled } from '../../git/errors'
import { gitAt, type Git } from '../../git/git'
import { StoppableGit } from '../../git/stoppable'
import { checkOutInto } from '../../git/working-tree/checkout-index'
import { isExternal } from '../external-paths'
import { byScope, contentOf, isIncidental, ofKind, type Item, type ItemOf, type Key } from '../items'
import { findMissing, putBack, type Needed } from '../store/git-objects'
import type { Objects } from '../store/objects'
import { restoreEntries } from './entries'
import { checkRoomFor, checkRouteTo, checkSavedBytes, checkWritable, restoreFiles } from './restore-files'
import {
  checkNotInUse,
  checkNotLocked,
  commitsIn,
  commitsMentioned,
  restoreRefs,
  type RefItem,
  type RefKey,
} from './refs'
import { SavedBytes } from './saved-bytes'

const PART_OF_KIND: Partial<Record<Key['kind'], WritablePart>> = { entry: 'index', ref: 'refs', stash: 'stash' }

export const refsAmong = <T extends Key>(keys: readonly T[]) =>
  keys.filter(({ kind }) => kind !== 'file' && kind !== 'entry') as (T extends Item ? RefItem : RefKey)[]

type PutBack = (git: Git, scope: Bytes) => Promise<void>

/** Where the items' bytes and objects are. */
export interface Sources {
  objects: Objects
  /** The snapshot's own, if any of the items has its bytes there. */
  dataFile: FileHandle | null
  /** Ways to put back objects that `git gc` has deleted: those that this entry keeps, and those that anything does. */
  putBacks: { own: PutBack[]; others: PutBack }
  /** What the user can do if the bytes are damaged. */
  ifDamaged?: string
}

export interface RestoreOptions {
  /** For the reflog. */
  reason: string
  beforeWriting?: () => Promise<void>
  /** Writing the index or a ref can run a hook, which can hang. */
  signal?: AbortSignal
  /** From `SavedBytes.ahead`, for the top repository. */
  unpacked?: Promise<SavedBytes | null>
}

/** Paths outside the working tree have no repository of their own, and count as the top one's. */
export const repositoryFor = (top: Git, scope: Bytes): Git => (isExternal({ scope }) ? top : gitAt(top, scope))

/** Throws if a symlink has taken the place of the submodule's folder. */
export async function checkScope(top: Git, scope: Bytes): Promise<void> {
  if (!isExternal({ scope })) await checkRouteTo(top, scope)
}

/** Tries the ways in order, until no object is missing. Returns one that still is. */
async function putBackMissing(git: Git, scope: Bytes, needed: Needed, ways: PutBack[]): Promise<string | null> {
  let missing = await findMissing(git, needed)
  for (const attempt of ways) {
    if (missing === null) break
    await attempt(git, scope)
    missing = await findMissing(git, needed)
  }
  return missing
}

async function requireObjects(git: Git, scope: Bytes, needed: Needed, { objects, putBacks }: Sources): Promise<void> {
  const ways = [() => putBack(git, objects, needed.blobs), ...putBacks.own, putBacks.others]
  const missing = await putBackMissing(git, scope, needed, ways)
  if (missing !== null)
    throw new ProblemError(`The object ${shortOid(missing)} is no longer in the repository, so nothing was changed.`)
}

/** A checkout makes LFS download the files again, into its own folder too. */
async function downloadPruned(git: Git, files: ItemOf<'file'>[], saved: SavedBytes, objects: Objects): Promise<void> {
  const findPruned = () => files.filter((item) => contentOf(item) && saved.isPruned(contentOf(item)!))
  const records = findPruned().map((item) => ({ path: item.name, mode: MODE.file, oid: contentOf(item)!.lfsPointer! }))
  if (records.length === 0) return
  await objects.withTemporaryFolder((folder) => checkOutInto(git, records, folder)).catch(() => null)
  const [lacking] = findPruned()
  if (lacking) {
    const message = `Git LFS no longer has ${displayPath(lacking.name)}, so nothing was changed.`
    throw new ProblemError(message, 'Run "git lfs fetch --all", and try again.')
  }
}

/** Checks that the items of one repository can be written, and makes their bytes ready. */
async function prepare(git: Git, own: Item[], saved: SavedBytes, sources: Sources): Promise<void> {
  const [files, refs] = [ofKind(own, 'file'), refsAmong(own)]
  await checkWritable(git, files)
  await checkNotLocked(git, refs)
  // The built-in backend may be unable to restore an entry made with Git. Find that out before anything is written.
  await requireWritable(git, new Set(own.flatMap(({ kind }) => PART_OF_KIND[kind] ?? [])))

  await downloadPruned(git, files, saved, sources.objects)
  const contents = files.flatMap((item) => contentOf(item) ?? [])
  const staged = ofKind(own, 'entry').flatMap(({ value }) => blobsIn(value))
  const commits = refs.filter((item) => !isIncidental(item)).flatMap(commitsIn)
  const blobs = saved.blobsFor(contents)
  const unseen = [...new Set([...blobs, ...staged])].filter((oid) => !saved.hasFound(oid))
  await requireObjects(git, own[0]!.scope, { blobs: unseen, commits }, sources)
  const logged = ofKind(refs, 'reflog').flatMap(commitsMentioned)
  await putBackMissing(git, own[0]!.scope, { blobs: [], commits: logged }, sources.putBacks.own)
  await checkRoomFor(git, files)
  await saved.unpack(contents, blobs).catch((error: unknown) => {
    if (!(error instanceof GitError) || error.localCause || wasKilled(error)) throw error
    throw new ProblemError('The saved copy of a file is damaged, so nothing was changed.', sources.ifDamaged)
  })
  await checkSavedBytes(files, saved, sources.ifDamaged)
}

/** Every check, and then `beforeWriting`, runs before the first write. */
export async function restoreItems(top: Git, items: readonly Item[], sources: Sources, options: RestoreOptions) {
  const { reason, beforeWriting, signal } = options
  const parts: { git: Git; scope: Bytes; own: Item[]; saved: SavedBytes }[] = []
  try {
    for (const [scope, own] of byScope(items)) {
      await checkScope(top, scope)
      const git = gitAt(top, scope)
      const ahead = scope === '' && !sources.dataFile ? await options.unpacked : null
      const saved = ahead ?? (await SavedBytes.of(repositoryFor(top, scope), sources.objects, sources.dataFile))
      parts.push({ git, scope, own, saved })
      await prepare(git, own, saved, sources)
      await checkNotInUse(git, refsAmong(own), items.some(isExternal))
    }
    await beforeWriting?.()
    for (const { git: unstoppable, scope, own, saved } of parts) {
      const git = signal ? new StoppableGit(unstoppable, signal) : unstoppable
      await checkScope(top, scope)
      await restoreFiles(git, ofKind(own, 'file'), saved)
      await restoreEntries(git, ofKind(own, 'entry'))
      await restoreRefs(git, refsAmong(own), reason)
    }
  } finally {
    await Promise.all(parts.map(({ saved }) => saved.close()))
  }
}
