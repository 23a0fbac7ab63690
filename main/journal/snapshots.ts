import { createHash } from 'node:crypto'
import { constants, open, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { isSubmodule, type IndexEntry } from '../../shared/model/entry'
import type { Bytes } from '../../shared/util/bytes'
import { ProblemError } from '../../shared/util/problem'
import { nullIfMissing } from '../fs/inspect'
import { requireOwnFolder } from '../fs/stores/own-folders'
import { readVersioned, writeVersioned } from '../fs/stores/versioned-file'
import { requireWritable, type WritablePart } from '../git/commands'
import { gitIn, type Git } from '../git/git'
import { listUnreferencedObjects } from '../git/objects/packs'
import { StoppableGit } from '../git/stoppable'
import { byId, itemSchema, ofKind, type Item, type Key } from './items'
import { restoreEntries } from './snapshot/entries'
import {
  captureFiles,
  checkKeptBytes,
  checkRoomFor,
  checkRouteTo,
  checkWritable,
  removeTemporaries,
  restoreFiles,
  type DataFile,
} from './snapshot/files'
import { keysOf } from './snapshot/keys'
import { keepObjects, restoreObjects } from './snapshot/objects'
import {
  captureRefs,
  checkNotInUse,
  checkNotLocked,
  commitsIn,
  commitsMentioned,
  restoreRefs,
  type RefItem,
  type RefKey,
} from './snapshot/refs'
import type { Touched } from './touched'
import * as z from 'zod'
import { isExternal } from './external-paths'

// Version 2 only adds kinds of item, so a snapshot of version 1 is read as it is.
const FORMAT = { version: 2, schema: z.object({ items: z.array(itemSchema) }) }

const PART_OF_KIND: Partial<Record<Key['kind'], WritablePart>> = { entry: 'index', ref: 'refs', stash: 'stash' }

export interface IndexFacts {
  entries: IndexEntry[][]
  /** The blobs of these entries that HEAD does not refer to, and that gc could therefore delete. */
  uncommitted: string[]
}

interface RestoreOptions {
  /** For the reflog. */
  reason: string
  beforeWriting: () => Promise<void>
  /** Writing the index or a ref can run a hook, which can hang. */
  signal?: AbortSignal
}

function* byScope<T extends Key>(keys: readonly T[]): Generator<[Bytes, T[]]> {
  for (const scope of new Set(keys.map((key) => key.scope))) yield [scope, keys.filter((key) => key.scope === scope)]
}

const refsAmong = <T extends Key>(keys: readonly T[]) =>
  keys.filter(({ kind }) => kind !== 'file' && kind !== 'entry') as (T extends Item ? RefItem : RefKey)[]

const packPrefix = (number: number, scope: Bytes) =>
  `${number}-${createHash('sha1').update(scope).digest('hex').slice(0, 8)}-`

/** The numbered snapshots of one journal entry, in its folder. */
export class Snapshots {
  private readonly gits = new Map<Bytes, Git>()

  constructor(
    private readonly root: string,
    private readonly folder: string,
    private readonly readIndex: (scope: Bytes, paths: Bytes[]) => Promise<IndexFacts>,
  ) {}

  async keysFor(touched: readonly Touched[]): Promise<Key[]> {
    return (await Promise.all(touched.map((each) => keysOf(this.git(each.scope), each)))).flat()
  }

  /** Reads the current values, for comparing. Nothing is saved. */
  observe(keys: readonly Key[]): Promise<Item[]> {
    return this.capture(keys, null)
  }

  /** Saves the current values as snapshot `number`. Throws if that would take more than `maxBytes`. */
  take(number: number, keys: readonly Key[], maxBytes: number): Promise<Item[]> {
    return this.keep(number, keys, maxBytes, [])
  }

  /** Updates these keys of snapshot `number` to their current values, and returns the whole snapshot. */
  async amend(number: number, keys: readonly Key[]): Promise<Item[]> {
    return this.keep(number, keys, Infinity, await this.load(number))
  }

  /** Deletes a snapshot that no entry refers to. */
  async discard(number: number): Promise<void> {
    await requireOwnFolder(this.folder)
    const names = (await readdir(this.folder)).filter((name) => parseInt(name) === number)
    await Promise.all(names.map((name) => rm(join(this.folder, name), { force: true })))
  }

  save(number: number, items: Item[]): Promise<void> {
    return writeVersioned(join(this.folder, `${number}.json`), FORMAT, { items })
  }

  async load(number: number): Promise<Item[]> {
    const snapshot = await readVersioned(join(this.folder, `${number}.json`), FORMAT)
    if (!snapshot) throw this.damaged()
    return snapshot.items
  }

  /** Copies the commits of snapshot `number` that no ref reaches into it. Call this after the refs have moved. */
  async keepCommits(number: number, items: readonly Item[]): Promise<void> {
    for (const [scope, own] of byScope(refsAmong(items))) {
      const git = this.git(scope)
      await requireOwnFolder(this.folder)
      const oids = await listUnreferencedObjects(git, own.flatMap(commitsMentioned))
      await keepObjects(git, oids, join(this.folder, packPrefix(number, scope)), 'commits')
    }
  }

  /** After a step to or from snapshot `number` was killed: removes its temporary files, and saves its commits. */
  async cleanUp(number: number): Promise<void> {
    const items = await this.load(number)
    for (const [scope, own] of byScope(items)) {
      await this.checkScope(scope)
      await removeTemporaries(this.git(scope), ofKind(own, 'file'))
    }
    // Run Git only in the top repository: the user did not ask for this, and the journal may be from someone else.
    await this.keepCommits(
      number,
      items.filter(({ scope }) => scope === ''),
    )
  }

  /** Restores the items. Every check, and then `beforeWriting`, runs before the first write. */
  async restore(
    number: number,
    items: readonly Item[],
    { reason, beforeWriting, signal }: RestoreOptions,
  ): Promise<void> {
    const data = await open(join(this.folder, `${number}.data`)).catch(nullIfMissing)
    if (!data) throw this.damaged()
    try {
      for (const [scope, own] of byScope(items)) {
        const entries = ofKind(own, 'entry').flatMap(({ value }) => value)
        const blobs = entries.filter((entry) => !isSubmodule(entry) && !entry.intentToAdd).map(({ oid }) => oid)
        const needed = [...blobs, ...refsAmong(own).flatMap(commitsIn)]
        await this.checkScope(scope)
        await checkWritable(this.git(scope), ofKind(own, 'file'))
        await checkNotLocked(this.git(scope), refsAmong(own))
        // The built-in backend may be unable to restore an entry made with Git. Find that out before anything is
        // written.
        await requireWritable(this.git(scope), new Set(own.flatMap(({ kind }) => PART_OF_KIND[kind] ?? [])))
        await restoreObjects(this.git(scope), this.folder, packPrefix(number, scope), needed)
        await checkNotInUse(this.git(scope), refsAmong(own), items.some(isExternal))
        await checkRoomFor(this.git(scope), ofKind(own, 'file'))
        await checkKeptBytes(ofKind(own, 'file'), data, this.damaged().nextStep!)
      }
      await beforeWriting()
      for (const [scope, own] of byScope(items)) {
        const git = signal ? new StoppableGit(this.git(scope), signal) : this.git(scope)
        await this.checkScope(scope)
        await restoreFiles(git, ofKind(own, 'file'), data)
        await restoreEntries(git, ofKind(own, 'entry'))
        await restoreRefs(git, refsAmong(own), reason)
      }
    } finally {
      await data.close()
    }
  }

  private damaged(): ProblemError {
    const nextStep = `What is left of it is in ${this.folder}. Move that folder away to undo the actions before it.`
    return new ProblemError('The snapshot is damaged, so nothing was changed.', nextStep)
  }

  /** Throws if a symlink has taken the place of the submodule's folder. */
  private async checkScope(scope: Bytes): Promise<void> {
    if (!isExternal({ scope })) await checkRouteTo({ folder: this.root }, scope)
  }

  /** Only appends to the data file, so that the snapshot stays valid if this is interrupted. */
  private async keep(number: number, keys: readonly Key[], maxBytes: number, earlier: Item[]): Promise<Item[]> {
    const { O_WRONLY, O_CREAT, O_NOFOLLOW } = constants
    await requireOwnFolder(this.folder)
    const file = await open(join(this.folder, `${number}.data`), O_WRONLY | O_CREAT | O_NOFOLLOW, 0o600)
    try {
      const used = earlier.length > 0 ? (await file.stat()).size : 0
      const taken = await this.capture(keys, { file, used, maxBytes, number })
      const items = earlier.length > 0 ? [...byId([...earlier, ...taken]).values()] : taken
      await file.sync()
      await this.save(number, items)
      return items
    } finally {
      await file.close()
    }
  }

  private git(scope: Bytes): Git {
    if (!this.gits.has(scope)) this.gits.set(scope, gitIn(this.root, scope))
    return this.gits.get(scope)!
  }

  private async capture(keys: readonly Key[], dataFile: (DataFile & { number: number }) | null): Promise<Item[]> {
    let items: Item[] = []
    for (const [scope, own] of byScope(keys)) {
      const git = this.git(scope)
      const [files, entries] = [ofKind(own, 'file'), ofKind(own, 'entry')]
      const names = (keys: { name: Bytes }[]) => keys.map(({ name }) => name)
      const [contents, index, refs] = await Promise.all([
        captureFiles(git, names(files), dataFile),
        this.readIndex(scope, names(entries)),
        captureRefs(git, refsAmong(own)),
      ])
      if (dataFile)
        await keepObjects(git, index.uncommitted, join(this.folder, packPrefix(dataFile.number, scope)), 'blobs')
      items = items.concat(
        files.map((key, at) => ({ ...key, value: contents[at]! })),
        entries.map((key, at) => ({ ...key, value: index.entries[at]! })),
        refs,
      )
    }
    return items
  }
}
