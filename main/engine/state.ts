import { asBytes, compareBytes, toText, type Bytes } from '../../shared/bytes'
import { isEmptyBlob, type IndexEntry } from '../../shared/entry'
import type { GitVersion } from '../../shared/git-version'
import { parseRule, rulesSelect } from '../../shared/pathspec/ignore-rules'
import type { PathSource } from '../../shared/pathspec/match'
import { PathTable } from '../../shared/pathspec/path-table'
import type { Branch } from '../../shared/repository'
import { bytesOf, splitNul } from '../buffers'
import type { GitFolderState } from '../disk/git-folder'
import { Config } from '../git/config'
import { IndexListing } from '../git/ls-files'
import { TreeListing } from '../git/ls-tree'
import { parseStatus, type FileStatus } from '../git/status'
import type { Reader } from '../reader'
import { memo, memoEach, once } from './memo'
import { allPositions, loadOthers, loadTracked, pathSource, treeSource } from './sources'

export interface ChangedFile extends FileStatus {
  path: Bytes
  position: number
  /** To Git's commands a staged rename is a deletion and an addition. These link the two, for display. */
  renamedFrom?: Bytes
  renamedTo?: Bytes
}

/** What stays true from one state of a repository to the next. */
export interface Constants {
  version: () => Promise<GitVersion>
  treeListing: (oid: string | null) => Promise<TreeListing>
}

export function constantsOf(reader: Reader): Constants {
  const treeListing = async (oid: string | null) => new TreeListing(oid ? await reader.tree(oid) : new Uint8Array())
  return { version: once(reader.version), treeListing: memo(treeListing, 3) }
}

/**
 * A repository at one moment. Its table holds every path that is tracked, untracked or staged for deletion.
 * Whatever else is asked of it is read on first use and kept.
 */
export class RepositoryState implements PathSource {
  readonly table: PathTable
  /** Those of the table. */
  readonly paths: readonly Bytes[]
  readonly attribute: PathSource['attribute']
  /** In the table's order. */
  readonly changed: ChangedFile[] = []
  readonly branch: Branch
  readonly submodules: ReadonlySet<Bytes>
  /** For each position of the table, its position in the index listing, or -1. */
  private readonly indexPositions: number[] = []
  private readonly statuses: ReadonlyMap<Bytes, ChangedFile>
  private readonly statusByPosition = new Map<number, ChangedFile>()
  private hiddenIntents: ReadonlySet<Bytes> = new Set()

  static async load(reader: Reader, constants = constantsOf(reader)): Promise<RepositoryState> {
    const [status, index, gitFolder] = await Promise.all([
      reader.status(),
      reader.index().then((output) => new IndexListing(output)),
      reader.gitFolder(),
      constants.version(),
    ])
    const state = new RepositoryState(reader, constants, gitFolder, index, status)
    const mayHideIntent = ({ unstaged, position }: ChangedFile) =>
      unstaged === 'D' && isEmptyBlob(state.entriesAt(position)[0]?.oid ?? '')
    if (state.changed.some(mayHideIntent)) state.hiddenIntents = new Set(await reader.intentsToAdd())
    await state.linkRenames()
    return state
  }

  private constructor(
    readonly reader: Reader,
    readonly constants: Constants,
    readonly gitFolder: GitFolderState,
    private readonly index: IndexListing,
    statusOutput: Uint8Array,
  ) {
    const { branch, files } = parseStatus(statusOutput)
    const folders = new Set(index.submodules)
    const paths: Bytes[] = []
    let next = 0
    const takeTrackedBefore = (limit: string) => {
      for (; next < index.paths.length && index.paths[next]! < limit; next++) {
        paths.push(index.paths[next]!)
        this.indexPositions.push(next)
      }
    }
    for (const path of [...files.keys()].sort(compareBytes)) {
      takeTrackedBefore(path)
      const file = Object.assign(files.get(path)!, { path, position: paths.push(path) - 1 })
      this.indexPositions.push(index.paths[next] === path ? next++ : -1)
      this.changed.push(file)
      this.statusByPosition.set(file.position, file)
      if (file.nested) folders.add(path)
    }
    takeTrackedBefore('\u0100')

    this.paths = paths
    this.branch = branch
    this.submodules = index.submodules
    this.statuses = files as Map<Bytes, ChangedFile>
    this.table = new PathTable(paths, folders)
    this.attribute = pathSource(reader, this.table).attribute
  }

  private async linkRenames(): Promise<void> {
    if (!['A', 'D'].every((letter) => this.changed.some(({ staged }) => staged === letter))) return
    const fields = splitNul(await this.reader.stagedRenames())
    for (let at = 0; at < fields.length; at += 3) {
      const [from, to] = [this.status(fields[at + 1]!), this.status(fields[at + 2]!)]
      if (from?.staged === 'D' && to?.staged === 'A') [from.renamedTo, to.renamedFrom] = [to.path, from.path]
    }
  }

  status(path: Bytes): ChangedFile | undefined {
    return this.statuses.get(path)
  }

  statusAt(position: number): ChangedFile | undefined {
    return this.statusByPosition.get(position)
  }

  positionOf(path: Bytes): number {
    return this.statuses.get(path)?.position ?? this.table.positionOf(path)
  }

  isTrackedAt(position: number): boolean {
    return (this.indexPositions[position] ?? -1) >= 0
  }

  isSkippedAt(position: number): boolean {
    return this.isTrackedAt(position) && 'Ss'.includes(this.index.tagAt(this.indexPositions[position]!))
  }

  /** Skip-worktree or assumed unchanged: the status says nothing about the file on disk. */
  isUnwatchedAt(position: number): boolean {
    return this.isTrackedAt(position) && !'HM'.includes(this.index.tagAt(this.indexPositions[position]!))
  }

  /** Equal records mean equal entries, and are much quicker to compare. */
  recordsAt(position: number): string {
    return this.isTrackedAt(position) ? this.index.recordsAt(this.indexPositions[position]!) : ''
  }

  entriesAt(position: number): IndexEntry[] {
    if (!this.isTrackedAt(position)) return []
    const entries = this.index.entriesAt(this.indexPositions[position]!)
    const file = this.statusAt(position)
    if (file && (file.unstaged === 'A' || this.hiddenIntents.has(file.path))) entries[0]!.intentToAdd = true
    return entries
  }

  entries(path: Bytes): IndexEntry[] {
    return this.entriesAt(this.positionOf(path))
  }

  /** Null if the path is not tracked, or is in conflict. */
  entry(path: Bytes): IndexEntry | null {
    return this.entries(path).find(({ stage }) => stage === 0) ?? null
  }

  readonly config = once(async () => new Config(await this.reader.config()))
  readonly hasIdentity = once(() => this.reader.hasIdentity())
  readonly ignored = once(() => loadOthers(this.reader, 'ignored', false))
  /** Far smaller than `ignored`: a wholly ignored folder is one entry. */
  readonly ignoredOutline = once(() => loadOthers(this.reader, 'ignored', true))
  readonly staleFiles = once(async () => splitNul(await this.reader.staleFiles()))
  readonly withSubmodules = once(() => loadTracked(this.reader, true))
  readonly inspect = memoEach((paths: Bytes[]) => this.reader.inspect(paths))
  readonly ignoreRules = memoEach((paths: Bytes[]) => this.reader.ignoreRules(paths))
  readonly listBelow = memo((folder: Bytes) => this.reader.listBelow(folder))
  readonly commit = memo((oid: string) => this.reader.commit(oid))
  readonly resolveTree = memo((revision: string) => this.reader.resolve(revision, 'tree'), 100)
  readonly submodule = memo((path: Bytes) => {
    const reader = this.reader.within(path)
    return RepositoryState.load(reader, { ...constantsOf(reader), version: this.constants.version })
  })
  /** With no `oid`, the empty tree of a branch that has no commits. */
  readonly tree = memo(async (oid: string | null) => treeSource(this.reader, await this.constants.treeListing(oid)), 3)
  readonly head = () => this.tree(this.branch.commit)

  /** The folders in which nothing can concern Git: ignored by a rule of their own, with nothing tracked inside. */
  async ignoredFolders(): Promise<Bytes[]> {
    const { table } = await this.ignoredOutline()
    const folders = table.pathsAt(allPositions(table).filter((at) => table.isFolder(at)))
    const rules = await this.ignoreRules(folders)
    return folders.filter((_, at) => rules[at] && !rules[at].pattern.startsWith('!'))
  }

  readonly preparedMessage = once(async () => {
    const message = (await this.reader.gitFile('MERGE_MSG')) ?? (await this.reader.gitFile('SQUASH_MSG'))
    return message && toText(asBytes(bytesOf(message).replace(/^#.*\n?/gm, ''))).trim()
  })

  /** Tells whether add and rm pass over the entry at a position. */
  async sparseEntries(): Promise<(position: number) => boolean> {
    const isInside = await this.sparseCheckout()
    return (at) => this.isSkippedAt(at) || (this.isTrackedAt(at) && !isInside(this.table.at(at)))
  }

  /** Tells whether a path is inside the sparse checkout; without one, every path is. */
  readonly sparseCheckout = once(async (): Promise<(path: Bytes) => boolean> => {
    const isSparse = (await this.config()).flag('core.sparsecheckout')
    const definition = isSparse ? await this.reader.gitFile('info/sparse-checkout') : null
    if (!definition) return () => true
    const rules = bytesOf(definition)
      .split('\n')
      .flatMap((line) => parseRule(asBytes(line)) ?? [])
    return (path) => rulesSelect(rules, path)
  })
}

/** Attaches something worked out from a state to that state, so that it is worked out once. */
export function perState<V>(derive: (state: RepositoryState) => V): (state: RepositoryState) => V {
  const derived = new WeakMap<RepositoryState, V>()
  return (state) => {
    if (!derived.has(state)) derived.set(state, derive(state))
    return derived.get(state)!
  }
}
