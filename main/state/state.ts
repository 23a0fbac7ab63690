import type { Backend } from '../../shared/model/backend'
import { isEmptyBlob, type IndexEntry } from '../../shared/model/entry'
import type { Branch } from '../../shared/model/repository'
import { parseRule, rulesSelect } from '../../shared/pathspec/ignore-rules'
import type { PathSource } from '../../shared/pathspec/match'
import type { PathTable } from '../../shared/pathspec/path-table'
import { asBytes, type Bytes } from '../../shared/util/bytes'
import type { GitVersion } from '../../shared/util/git-version'
import { memo, memoEach, once } from '../../shared/util/memo'
import { withoutTrailingSlash } from '../../shared/util/paths'
import type { Reader } from '../engine/reads'
import type { Config } from '../formats/config/config'
import type { ChangedFile, Status } from '../formats/parse-status'
import type { TreeListing } from '../formats/tree-listing'
import { bytesOf, splitNul } from '../fs/buffers'
import type { GitFolderState } from '../git/git-folder'
import type { IndexListing } from '../formats/index/listing'
import { askByKind } from './attributes'
import { ChangedFiles } from './changed-files'
import { loadRenames, type Renames } from './renames'
import { allPositions, loadOthers, loadTracked, treeSource } from './sources'

/** What is shared by all states of one repository. */
export interface Constants {
  backend: () => Promise<Backend>
  version: () => Promise<GitVersion>
  treeListing: (oid: string | null) => Promise<TreeListing>
  loadSubmodule: (path: Bytes) => Promise<RepositoryState>
}

/** The last full read of the repository. States that only reread a region share it. */
export interface FullRead {
  readAt: number
  config: () => Promise<Config>
}

interface Parts {
  reader: Reader
  constants: Constants
  fullRead: FullRead
  gitFolder: GitFolderState
  index: IndexListing
  status: Status
  /** The renames of the previous state, if the staged changes are the same. */
  renames?: Renames
}

/**
 * A repository at one moment. Its table holds every path that is tracked, staged for deletion or, unless they are
 * hidden, untracked.
 * Whatever else is asked of it is read on first use and kept.
 */
export class RepositoryState implements PathSource {
  readonly reader: Reader
  readonly constants: Constants
  readonly fullRead: FullRead
  readonly gitFolder: GitFolderState
  readonly index: IndexListing
  readonly table: PathTable
  readonly attribute: PathSource['attribute']
  /** In the table's order. */
  readonly changed: readonly ChangedFile[]
  readonly branch: Branch
  readonly submodules: ReadonlySet<Bytes>
  /** By status.showUntrackedFiles. They are then as unknown as ignored files are; `withUntracked` finds them. */
  readonly hidesUntracked: boolean
  /** Git on macOS converts its arguments to composed Unicode (core.precomposeUnicode). */
  composesArguments = false
  readonly renames: Renames
  private readonly files: ChangedFiles
  private readonly indexPositions: Int32Array
  private hiddenIntents: ReadonlySet<Bytes> = new Set()

  static async of(parts: Parts, before?: RepositoryState): Promise<RepositoryState> {
    const files = new ChangedFiles(parts.status.files, parts.index, before?.files)
    const renames = parts.renames ?? (await loadRenames(parts.reader, files, parts.fullRead.config))
    const state = new RepositoryState(parts, files, renames, before)
    if (process.platform === 'darwin') state.composesArguments = (await state.config()).flag('core.precomposeunicode')
    const mayHideIntent = ({ unstaged, position }: ChangedFile) =>
      unstaged === 'D' && isEmptyBlob(state.entriesAt(position)[0]?.oid ?? '')
    if (state.changed.some(mayHideIntent)) state.hiddenIntents = new Set(await parts.reader.intentsToAdd())
    return state
  }

  private constructor(parts: Parts, files: ChangedFiles, renames: Renames, before?: RepositoryState) {
    const { reader, fullRead, index } = parts
    this.reader = reader
    this.constants = parts.constants
    this.fullRead = fullRead
    this.gitFolder = parts.gitFolder
    this.index = index
    this.branch = parts.status.branch
    this.hidesUntracked = parts.status.hidesUntracked
    this.submodules = index.submodules
    this.renames = renames
    this.files = files
    this.changed = files.all
    this.table = files.layout.table
    this.indexPositions = files.layout.indexPositions
    const keepsAttributes = before?.table === this.table && before.fullRead === fullRead
    this.attribute = keepsAttributes ? before.attribute : askByKind(reader, this.table)
  }

  /** The same moment, with nothing cached, so that `reader` sees every further read. */
  readThrough(reader: Reader, constants: Constants): RepositoryState {
    const { fullRead, gitFolder, index, branch, files, renames, composesArguments, hiddenIntents, hidesUntracked } =
      this
    const parts = {
      reader,
      constants,
      fullRead,
      gitFolder,
      index,
      status: { branch, files: files.all, hidesUntracked },
    }
    return Object.assign(new RepositoryState(parts, files, renames, this), { composesArguments, hiddenIntents })
  }

  get paths(): readonly Bytes[] {
    return this.table.paths()
  }

  status(path: Bytes): ChangedFile | undefined {
    return this.files.get(path)
  }

  statusAt(position: number): ChangedFile | undefined {
    return this.files.at(position)
  }

  /** The old name of a staged rename. */
  renamedFrom(file: ChangedFile | undefined): Bytes | undefined {
    return file?.staged === 'A' ? this.renames.oldNames.get(file.path) : undefined
  }

  positionOf(path: Bytes): number {
    return this.files.positionOf(path)
  }

  isTrackedAt(position: number): boolean {
    return (this.indexPositions[position] ?? -1) >= 0
  }

  isSkippedAt(position: number): boolean {
    return this.isTrackedAt(position) && 'Ss'.includes(this.index.tagAt(this.indexPositions[position]!))
  }

  /** Skip-worktree or assumed unchanged: the status says nothing about the file on disk. */
  isFlaggedAt(position: number): boolean {
    return this.isTrackedAt(position) && !'HM'.includes(this.index.tagAt(this.indexPositions[position]!))
  }

  /** The path's entries as Git lists them. */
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

  readonly config = () => this.fullRead.config()
  readonly hasIdentity = once(() => this.reader.hasIdentity())
  readonly ignored = once(() => loadOthers(this.reader, 'ignored', false))
  /** Far smaller than `ignored`: a wholly ignored folder is one entry. */
  readonly ignoredCollapsed = once(() => loadOthers(this.reader, 'ignored', true))
  readonly staleFiles = once(async () => splitNul(await this.reader.staleFiles()))
  readonly withSubmodules = once(() => loadTracked(this.reader, true))
  readonly inspect = memoEach((paths: Bytes[]) => this.reader.inspect(paths))
  readonly ignoreRules = memoEach((paths: Bytes[]) => this.reader.ignoreRules(paths))
  readonly listBelow = memo((folder: Bytes) => this.reader.listBelow(folder))
  readonly commit = memo((oid: string) => this.reader.commit(oid))
  readonly resolveTree = memo((revision: string) => this.reader.resolve(revision, 'tree'), 100)
  readonly submodule = memo((path: Bytes) => this.constants.loadSubmodule(path))
  /** With no `oid`, the empty tree of a branch that has no commits. */
  readonly tree = memo(async (oid: string | null) => treeSource(this.reader, await this.constants.treeListing(oid)), 3)
  readonly head = () => this.tree(this.branch.commit)

  /** The folders that need no watching: each holds nothing tracked, and is hidden or ignored by a rule that matches it. */
  async ignoredFolders(): Promise<Bytes[]> {
    if (this.hidesUntracked) {
      const others = splitNul(await this.reader.others('all', { collapsed: true }))
      return others.filter((path) => path.endsWith('/')).map(withoutTrailingSlash)
    }
    const { table } = await this.ignoredCollapsed()
    const folders = table.pathsAt(allPositions(table).filter((at) => table.isFolder(at)))
    const rules = await this.ignoreRules(folders)
    return folders.filter((_, at) => rules[at] && !rules[at].pattern.startsWith('!'))
  }

  /** Returns a test for whether `git add` and `git rm` skip the entry at a position, as outside the sparse checkout. */
  async sparseEntries(): Promise<(position: number) => boolean> {
    const isInside = await this.sparseCheckout()
    return (at) => this.isSkippedAt(at) || (this.isTrackedAt(at) && !isInside(this.table.at(at)))
  }

  /** Returns a test for whether a path is inside the sparse checkout. Without a sparse checkout, every path is. */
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

function attached<V>(derive: (state: RepositoryState) => V, keyOf: (state: RepositoryState) => object) {
  const derived = new WeakMap<object, V>()
  return (state: RepositoryState): V => {
    if (!derived.has(keyOf(state))) derived.set(keyOf(state), derive(state))
    return derived.get(keyOf(state))!
  }
}

/** Caches a value that is derived from a state, so that it is computed once for each state. */
export const perState = <V>(derive: (state: RepositoryState) => V) => attached(derive, (state) => state)

/** Like `perState`, for values that edits to files cannot change, such as refs. They survive the reread of a region. */
export const perFullRead = <V>(derive: (state: RepositoryState) => V) => attached(derive, ({ fullRead }) => fullRead)

/** Like `perState`, for values that nothing can change, such as what two commits differ in. They survive every refresh. */
export const perRepository = <V>(derive: (state: RepositoryState) => V) =>
  attached(derive, ({ constants }) => constants)
