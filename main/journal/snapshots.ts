import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { open, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { blobsIn, type IndexEntry } from '../../shared/model/entry'
import { asBytes, type Bytes } from '../../shared/util/bytes'
import { allEnded } from '../../shared/util/concurrency'
import { ProblemError } from '../../shared/util/problem'
import { foldersAbove, inspectPaths, nullIfMissing } from '../fs/inspect'
import { requireOwnFolder } from '../fs/stores/own-folders'
import { readVersioned, writeVersioned } from '../fs/stores/versioned-file'
import { gitAt, type Git } from '../git/git'
import { commonDirOf } from '../git/git-folder'
import { readOidBytes } from '../git/objects/object-format'
import { addPack, withObjectsFrom } from '../git/objects/streaming'
import { checkOutInto } from '../git/working-tree/checkout-index'
import type { IndexRecord } from '../git/index-file/update-index'
import { isExternal } from './external-paths'
import {
  byId,
  byScope,
  contentOf,
  isInDataFile,
  isIncidental,
  itemSchema,
  ofKind,
  type Item,
  type ItemOf,
  type Key,
} from './items'
import { BEFORE, type Journal } from './journal'
import { captureFiles } from './snapshot/files'
import { keysOf } from './snapshot/keys'
import { heldIndexOf, withRecordedLineEnds } from './snapshot/line-ends'
import { captureRefs, commitsMentioned } from './snapshot/refs'
import { checkScope, refsAmong, repositoryFor, restoreItems, type RestoreOptions } from './snapshot/restore'
import { removeTemporaries } from './snapshot/restore-files'
import { SavedBytes } from './snapshot/saved-bytes'
import { BlobWriter } from './store/blob-writer'
import { keepAbandoned } from './store/commits'
import { keepObjects, putBack } from './store/git-objects'
import { readKeepLists, writeKeepList } from './store/keep-lists'
import type { Objects } from './store/objects'
import { readTips, withValues, type Tips } from './store/tips'
import type { Touched } from './touched'

// Each version only adds kinds of item and places for a file's bytes, so an older snapshot is read as it is.
const FORMAT = { version: 4, schema: z.object({ items: z.array(itemSchema) }) }

export interface IndexFacts {
  entries: IndexEntry[][]
  /** For each path, its blob in HEAD if nothing about it has changed. */
  committed: (string | null)[]
  /** The blobs of these entries that HEAD does not refer to, and that gc could therefore delete. */
  uncommitted: string[]
}

/** The commits that a plan takes off refs, and the values that those refs get. */
export interface Abandoning {
  commits: string[]
  values: [name: string, value: string | null][]
}

const namesOf = (keys: readonly { name: Bytes }[]) => keys.map(({ name }) => name)

const withEach = <Kind extends 'file' | 'entry', Value>(
  keys: { kind: Kind; scope: Bytes; name: Bytes }[],
  values: Value[],
) => keys.map(({ kind, scope, name }, at) => ({ kind, scope, name, value: values[at]! }))

/** Before version 3, the packs of a snapshot lay beside it, and had a hash of their scope in their names. */
const packPrefix = (number: number, scope: Bytes) =>
  `${number}-${createHash('sha1').update(scope).digest('hex').slice(0, 8)}-`

/** The numbered snapshots of one journal entry. Their lists are in its folder, and their bytes in the store. */
export class Snapshots {
  private readonly folder: string
  private readonly objects: Objects
  /** What `take` has written to data files. */
  dataBytes = 0

  constructor(
    /** Git in the top repository. */
    private readonly top: Git,
    private readonly journal: Journal,
    id: number,
    private readonly readIndex: (scope: Bytes, paths: Bytes[]) => Promise<IndexFacts>,
  ) {
    this.folder = journal.folderOf(id)
    this.objects = journal.store.objects
  }

  async keysFor(touched: readonly Touched[]): Promise<Key[]> {
    return (await Promise.all(touched.map((each) => keysOf(this.git(each.scope), each)))).flat()
  }

  /**
   * The folders that writing these items would make, and that are not among them: an entry lists only those that its run
   * changed, and others can have been removed since.
   */
  async foldersMadeBy(items: readonly Item[]): Promise<Key[]> {
    const keys: Key[] = []
    for (const [scope, own] of byScope(ofKind(items, 'file'))) {
      if (isExternal({ scope })) continue
      const listed = new Set(namesOf(own.filter(({ value }) => value?.kind !== 'file')))
      const folders = foldersAbove(namesOf(own.filter(({ value }) => value))).filter((name) => !listed.has(name))
      const found = await inspectPaths(this.git(scope), folders)
      keys.push(...folders.flatMap((name, at) => (found[at] ? [] : { kind: 'file' as const, scope, name })))
    }
    return keys
  }

  /** Reads the current values, for comparing. Nothing is saved. Index entries are read only once `isCurrent` resolves. */
  async observe(keys: readonly Key[], isCurrent?: Promise<unknown>): Promise<Item[]> {
    let items: Item[] = []
    for (const [scope, own] of byScope(keys)) {
      await checkScope(this.top, scope)
      const [git, fileKeys, entryKeys] = [this.git(scope), ofKind(own, 'file'), ofKind(own, 'entry')]
      const [values, index, refs] = await allEnded([
        this.captureOptions(scope, false).then((options) => captureFiles(git, namesOf(fileKeys), options)),
        Promise.resolve(isCurrent).then(() => this.readIndex(scope, namesOf(entryKeys))),
        captureRefs(git, refsAmong(own)),
      ])
      items = items.concat(withEach(fileKeys, values), withEach(entryKeys, index.entries), refs)
    }
    return items
  }

  /** Saves the current values as snapshot `number`. Throws if that would add more than `maxBytes` to the store. */
  async take(number: number, keys: readonly Key[], maxBytes: number): Promise<Item[]> {
    await requireOwnFolder(this.folder)
    // Each undo and redo adds a snapshot, mostly of the same bytes, which only the store would keep once.
    const items = await this.capture(keys, number, maxBytes, number === BEFORE ? this.dataFileOf(number) : undefined)
    await this.save(number, items)
    return items
  }

  /** Updates these keys of snapshot `number` to their current values, and returns the whole snapshot. */
  async amend(number: number, keys: readonly Key[]): Promise<Item[]> {
    const earlier = await this.load(number)
    const items = [...byId([...earlier, ...(await this.capture(keys, number, Infinity))]).values()]
    await this.save(number, items)
    return items
  }

  /** Deletes a snapshot that no entry refers to. */
  async discard(number: number): Promise<void> {
    await requireOwnFolder(this.folder)
    const names = (await readdir(this.folder)).filter((name) => parseInt(name) === number)
    await Promise.all(names.map((name) => rm(join(this.folder, name), { force: true })))
  }

  save(number: number, items: Item[]): Promise<void> {
    return writeVersioned(join(this.folder, `${number}.json.gz`), FORMAT, { items })
  }

  async load(number: number): Promise<Item[]> {
    const read = (name: string) => readVersioned(join(this.folder, name), FORMAT)
    const snapshot = (await read(`${number}.json.gz`)) ?? (await read(`${number}.json`))
    if (!snapshot) throw this.damaged()
    return snapshot.items
  }

  /**
   * The files that a checkout of these entries would write. Their bytes are kept unless the repository has them. With
   * `hasHeldIndex`, they get the line ends that they had before the run.
   */
  checkOut(scope: Bytes, records: IndexRecord[], hasHeldIndex = false): Promise<ItemOf<'file'>['value'][]> {
    return this.objects.withTemporaryFolder(async (folder) => {
      const git = withObjectsFrom(this.git(scope), this.objects.folder)
      const copies = await checkOutInto(git, records, folder)
      const [paths, committed] = [records.map(({ path }) => path), records.map(({ oid }) => oid)]
      const values = await captureFiles(copies, paths, { ...(await this.captureOptions(scope, true)), committed })
      if (!hasHeldIndex || scope !== '') return values
      return withRecordedLineEnds(git, heldIndexOf(this.journal.store), records, copies, values)
    })
  }

  /** For items of snapshot `number` that come from a checkpoint: keeps their bytes for as long as the entry. */
  async adopt(number: number, items: readonly Item[], uncommitted: readonly ItemOf<'entry'>[]): Promise<void> {
    for (const [scope, own] of byScope(items)) {
      const entries = uncommitted.filter((item) => item.scope === scope).flatMap(({ value }) => value)
      const kept = await keepObjects(
        withObjectsFrom(this.git(scope), this.objects.folder),
        this.objects,
        blobsIn(entries),
        Infinity,
      )
      await this.list(number, scope, kept, ofKind(own, 'file'))
    }
  }

  /**
   * Keeps the commits of snapshot `number` that no local ref reaches. Call this after the refs have moved.
   * `tips` are those of the top repository, if the caller has them. `heldFolder` may have objects that it has lost.
   */
  async keepCommits(number: number, items: readonly Item[], tips?: Tips, heldFolder?: string): Promise<void> {
    const withCommits = refsAmong(items).filter((item) => item.kind === 'reflog' || !isIncidental(item))
    for (const [scope, own] of byScope(withCommits)) {
      const git = heldFolder && scope === '' ? withObjectsFrom(this.top, heldFolder) : this.git(scope)
      const commits = own.flatMap(commitsMentioned)
      if (commits.length === 0) continue
      const remaining = (scope === '' && tips) || (await readTips(git))
      await this.list(number, scope, await keepAbandoned(git, this.objects, commits, remaining, Infinity))
    }
  }

  /** Like `keepCommits`, before these refs get these values. Throws if that would take more than `maxBytes`. */
  async keepCommitsAhead(number: number, { commits, values }: Abandoning, maxBytes: number): Promise<void> {
    if (commits.length === 0) return
    const remaining = withValues(await readTips(this.top), values)
    await this.list(number, asBytes(''), await keepAbandoned(this.top, this.objects, commits, remaining, maxBytes))
  }

  /** After a step to or from snapshot `number` was killed: removes its temporary files, and saves its commits. */
  async cleanUp(number: number): Promise<void> {
    const items = await this.load(number)
    for (const [scope, own] of byScope(items)) {
      await checkScope(this.top, scope)
      await removeTemporaries(this.git(scope), ofKind(own, 'file'))
    }
    // Run Git only in the top repository: the user did not ask for this, and the journal may be from someone else.
    await this.keepCommits(
      number,
      items.filter(({ scope }) => scope === ''),
    )
  }

  /** Has Git unpack the files among these items, for a `restore` that may follow. Close the result. */
  unpackAhead(items: readonly Item[]): Promise<SavedBytes | null> {
    const contents = ofKind(items, 'file').flatMap((item) => (item.scope === '' && contentOf(item)) || [])
    return SavedBytes.ahead(this.top, this.objects, contents).catch(() => null)
  }

  /** Writes items of snapshot `number`, or with null those of a checkpoint. */
  async restore(number: number | null, items: readonly Item[], options: RestoreOptions): Promise<void> {
    const needsData = ofKind(items, 'file').some((item) => contentOf(item) && isInDataFile(contentOf(item)!))
    const dataFile = needsData ? await open(this.dataFileOf(number!)).catch(nullIfMissing) : null
    if (needsData && !dataFile) throw this.damaged()
    const putBackFrom = (folders: () => string[]) => async (git: Git, scope: Bytes) => {
      const lists = (await Promise.all(folders().map(readKeepLists))).flat()
      const names = lists.flatMap((list) => (list.isFor(scope) ? list.names : []))
      await putBack(git, this.objects, names)
    }
    const putBackOldPacks = async (git: Git, scope: Bytes) => {
      const isOwn = (name: string) =>
        number !== null && name.startsWith(packPrefix(number, scope)) && name.endsWith('.pack')
      for (const name of (await readdir(this.folder)).filter(isOwn)) await addPack(git, join(this.folder, name))
    }
    const putBacks = {
      own: [putBackOldPacks, putBackFrom(() => [this.folder])],
      others: putBackFrom(() => [this.journal.store.keptFolder, ...this.journal.entryFolders()]),
    }
    const ifDamaged = number === null ? undefined : this.damaged().nextStep
    await restoreItems(this.top, items, { objects: this.objects, dataFile, putBacks, ifDamaged }, options).finally(() =>
      dataFile?.close(),
    )
  }

  private damaged(): ProblemError {
    const nextStep = `What is left of it is in ${this.folder}. Move that folder away to undo the actions before it.`
    return new ProblemError('The snapshot is damaged, so nothing was changed.', nextStep)
  }

  private dataFileOf(number: number): string {
    return join(this.folder, `${number}.data`)
  }

  private git(scope: Bytes): Git {
    return gitAt(this.top, scope)
  }

  private list(number: number, scope: Bytes, names: string[], files: ItemOf<'file'>[] = []): Promise<void> {
    const inStore = files.map(contentOf).filter((content) => content && !isInDataFile(content))
    const copies = inStore.flatMap((content) => this.objects.holderOf(content!.blob!) ?? [])
    return writeKeepList(this.folder, number, scope, [...names, ...copies])
  }

  private async captureOptions(scope: Bytes, isSaved: boolean) {
    const git = repositoryFor(this.top, scope)
    const [oidBytes, commonDir] = await Promise.all([readOidBytes(git), commonDirOf(git)])
    return {
      oidLength: 2 * oidBytes,
      destination: isSaved ? { writer: new BlobWriter(git, this.objects, true), commonDir } : null,
      withHash: existsSync(join(this.folder, '1.json')),
    }
  }

  private async capture(keys: readonly Key[], number: number, maxBytes: number, dataFile?: string): Promise<Item[]> {
    const start = this.objects.addedBytes
    const room = () => maxBytes - (this.objects.addedBytes - start) - this.dataBytes
    let items: Item[] = []
    for (const [scope, own] of byScope(keys)) {
      await checkScope(this.top, scope)
      const [git, fileKeys, entryKeys] = [this.git(scope), ofKind(own, 'file'), ofKind(own, 'entry')]
      const copy = async () => {
        const [index, ofFiles, options] = await Promise.all([
          this.readIndex(scope, namesOf(entryKeys)),
          isExternal({ scope }) ? null : this.readIndex(scope, namesOf(fileKeys)),
          this.captureOptions(scope, true),
        ])
        // Staged blobs go first: they are linked, and a file with the same bytes then needs no copy.
        const staged = await keepObjects(git, this.objects, index.uncommitted, room())
        const committed = ofFiles?.committed
        const values = await captureFiles(git, namesOf(fileKeys), {
          ...options,
          committed,
          maxBytes: room(),
          dataFile: scope === '' ? dataFile : undefined,
        })
        for (const value of values) if (value?.kind === 'file' && isInDataFile(value)) this.dataBytes += value.size
        const files = withEach(fileKeys, values)
        const isCopied = (item: ItemOf<'file'>, at: number) => contentOf(item)?.blob !== committed?.[at]
        await this.list(number, scope, staged, files.filter(isCopied))
        return [...files, ...withEach(entryKeys, index.entries)]
      }
      items = items.concat(...(await allEnded([copy(), captureRefs(git, refsAmong(own))])))
    }
    return items
  }
}
