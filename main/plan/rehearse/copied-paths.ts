import type { PathTable } from '../../../shared/pathspec/path-table'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, baseName, withoutTrailingSlash } from '../../../shared/util/paths'
import { formatSize } from '../../../shared/util/wording'
import type { WorktreeRequest } from '../../git/scratch/scratch-repository'
import { coneAround } from '../../git/scratch/sparse-index'
import { allPositions } from '../../state/sources'
import type { RepositoryState } from '../../state/state'
import { cannotPredict } from '../refusal'

/** To copy more would take far longer than the command, and could fill the disk. */
const MAX_COPIED_BYTES = 2 ** 31
const ATTRIBUTES = '.gitattributes'
const RULES = '.gitignore'

/** A pathspec would find them too, but only after tables are built that take longer than the whole search. */
function attributeFilesIn(table: PathTable): Bytes[] {
  const { text, starts } = table
  const found: Bytes[] = []
  for (let at = text.indexOf(ATTRIBUTES), position = 0; at >= 0; at = text.indexOf(ATTRIBUTES, at + 1)) {
    while (starts[position + 1]! <= at) position++
    if (baseName(table.at(position)) === ATTRIBUTES) found.push(table.at(position))
  }
  return found
}

export interface CopyOptions {
  /** The commands may act on a file whose timestamps alone have changed. Most refresh the index first. */
  withStale: boolean
  /** The commands ask whether a file is ignored, even if it is not there yet. */
  withRules?: boolean
  /** The commands never read an untracked file. */
  hollow?: boolean
  /** The commands work as well in a sparse checkout, as long as the paths that they write are inside. */
  allowsSparseIndex?: boolean
}

/** The paths that the scratch repository has just as the real one does: as a file, as a folder or not at all. */
export class CopiedPaths {
  readonly paths = new Set<Bytes>()
  /** The submodules that get a scratch repository with files. */
  readonly submodules = new Map<Bytes, CopiedPaths>()
  /** With their sizes. */
  private readonly files = new Map<Bytes, number>()
  private readonly folders = new Set<Bytes>()
  private readonly repositories = new Set<Bytes>()
  /** Grows with every change to the scratch repository. */
  private additions = 0

  constructor(
    readonly state: RepositoryState,
    private readonly options: CopyOptions,
  ) {}

  /** Copies the files that differ from HEAD, and those that Git reads by itself. */
  async addChanged(): Promise<void> {
    const { state } = this
    const stale = this.options.withStale ? await state.staleFiles() : []
    await this.add([
      ...state.changed.filter((file) => file.staged ?? file.unstaged ?? file.conflict).map(({ path }) => path),
      ...stale,
      ...attributeFilesIn(state.table),
      asBytes('.gitmodules'),
    ])
  }

  /** Gives these submodules, and theirs, scratch repositories. Call it before anything is added. */
  async enter(submodules: Iterable<Bytes>): Promise<void> {
    for (const path of submodules) {
      if (this.submodules.has(path)) continue
      if (!(await this.isRepository(path))) {
        await this.add([path])
        continue
      }
      const inner = new CopiedPaths(await this.state.submodule(path), { withStale: true })
      this.submodules.set(path, inner)
      this.paths.add(path)
      await inner.enter(inner.state.submodules)
      await inner.addChanged()
    }
  }

  /** Copies these paths too, each folder with all that is in it. Returns true if that changes the scratch repository. */
  add(paths: readonly Bytes[]): Promise<boolean> {
    return this.addPaths(paths, true)
  }

  /** Like `add`, but a folder stays empty. */
  addAlone(paths: readonly Bytes[]): Promise<boolean> {
    return this.addPaths(paths, false)
  }

  /** Copies every tracked and untracked file. */
  addAll(): Promise<boolean> {
    return this.add(this.state.table.pathsAt(allPositions(this.state.table)))
  }

  /** Copies all that the submodule at `path` has on disk, ignored or not. */
  async addWhole(path: Bytes): Promise<boolean> {
    const { files, folders } = await this.state.listBelow(path)
    const isOwn = (each: Bytes) => !/\/\.git(\/|$)/.test(each.slice(path.length))
    return this.addAlone([...files, ...folders.slice(1)].filter(isOwn))
  }

  hasUntracked(): boolean {
    return (
      [...this.folders].some((path) => this.paths.has(path)) ||
      [...this.files.keys(), ...this.repositories].some((path) => !this.isTracked(path))
    )
  }

  private async addPaths(given: readonly Bytes[], withContents: boolean): Promise<boolean> {
    const { state, additions } = this
    let own = [...new Set(given.map(withoutTrailingSlash))].filter((path) => path !== '' && !this.paths.has(path))
    for (const [submodule, inner] of this.submodules) {
      const isInside = (path: Bytes) => path.startsWith(`${submodule}/`)
      const below = own.filter(isInside).map((path) => asBytes(path.slice(submodule.length + 1)))
      if (below.length > 0 && (await inner.addPaths(below, withContents))) this.additions++
      own = own.filter((path) => !isInside(path))
    }
    own = own.filter((path) => !/(^|\/)\.git(\/|$)/.test(path))
    const found = await state.inspect(own)
    const [untracked, missing]: [Bytes[], Bytes[]] = [[], []]
    for (const [at, path] of own.entries()) {
      const entry = found[at]
      if (!entry) missing.push(path)
      else if (entry.kind === 'folder' || !this.isTracked(path)) untracked.push(path)
      if (entry?.kind === 'folder') await this.addFolder(path, withContents)
      else this.addPath(path, entry?.size)
    }
    await this.addSurroundings(untracked, missing, own)
    return this.additions > additions
  }

  /** Adds a file that is where a parent folder is needed, and the ignore rules: Git overwrites only ignored files. */
  private async addSurroundings(untracked: Bytes[], missing: Bytes[], all: Bytes[]): Promise<void> {
    const parentsOf = (paths: Bytes[]) => [...new Set(paths.flatMap(ancestorsOf))]
    const inTheWay = await this.addFilesAmong(parentsOf(missing))
    const judged = this.options.withRules ? all : [...untracked, ...inTheWay]
    if (judged.length === 0) return
    await this.addFilesAmong(['', ...parentsOf(judged).map((folder) => `${folder}/`)].map((at) => asBytes(at + RULES)))
    const parents = parentsOf(untracked)
    const markers = await this.state.inspect(parents.map((folder) => asBytes(`${folder}/.git`)))
    for (const folder of parents.filter((_, at) => markers[at])) this.addRepository(folder)
  }

  private async addFilesAmong(paths: Bytes[]): Promise<Bytes[]> {
    const found = await this.state.inspect(paths)
    return paths.filter((path, at) => {
      const isFile = found[at] && found[at].kind !== 'folder'
      if (isFile) this.addPath(path, found[at]!.size)
      return isFile
    })
  }

  /** Without a `size`, the real working tree has no such file. */
  private addPath(path: Bytes, size?: number): void {
    if (this.paths.has(path)) return
    this.paths.add(path)
    if (size !== undefined) this.files.set(path, size)
    const position = this.state.positionOf(path)
    if (size !== undefined || (this.state.isTrackedAt(position) && !this.state.isSkippedAt(position))) this.additions++
  }

  private addRepository(path: Bytes): void {
    if (this.submodules.has(path) || this.repositories.has(path)) return
    this.paths.add(path)
    this.repositories.add(path)
    this.additions++
  }

  private async addFolder(path: Bytes, withContents: boolean): Promise<void> {
    if (await this.isRepository(path)) return this.addRepository(path)
    const known = this.folders.size
    this.folders.add(path)
    if (withContents) {
      this.paths.add(path)
      const { files, folders } = await this.state.listBelow(path)
      const isMarker = (each: Bytes) => each.endsWith('/.git')
      const marked = [...files, ...folders].filter(isMarker).map((each) => asBytes(each.slice(0, -'/.git'.length)))
      const nested = new Set(marked)
      const isInNested = (each: Bytes) => nested.size > 0 && ancestorsOf(each).some((folder) => nested.has(folder))
      for (const repository of marked.filter((each) => !isInNested(each))) this.addRepository(repository)
      for (const folder of folders.filter((each) => !isInNested(each) && !nested.has(each))) {
        this.folders.add(folder)
        // A submodule that is not checked out.
        if (this.isTracked(folder)) this.paths.add(folder)
      }
      await this.addFilesAmong(files.filter((each) => !isInNested(each)))
    }
    this.additions += this.folders.size - known
  }

  private async isRepository(path: Bytes): Promise<boolean> {
    return (await this.state.inspect([asBytes(`${path}/.git`)]))[0] !== null
  }

  private isTracked(path: Bytes): boolean {
    return this.state.isTrackedAt(this.state.positionOf(path))
  }

  /** Throws `cannotPredict` if that is too much to copy. */
  async request(limitsCheckout = false): Promise<WorktreeRequest> {
    const { state, options } = this
    const stale = new Set(options.withStale ? await state.staleFiles() : [])
    const files = [...this.files.keys()]
    const isHollow = (path: Bytes) => options.hollow && !this.isTracked(path) && !baseName(path).startsWith('.git')
    const bytes = files.reduce((sum, path) => sum + (isHollow(path) ? 0 : this.files.get(path)!), 0)
    if (bytes > MAX_COPIED_BYTES) throw cannotPredict(`a command that works on ${formatSize(bytes)} of files`)
    const submodules: WorktreeRequest['submodules'] = []
    for (const [path, inner] of this.submodules) submodules.push([path, await inner.request()])
    // In a sparse checkout, Git only warns of an untracked file that is in the way.
    const isSparse = options.allowsSparseIndex && !limitsCheckout && !this.hasUntracked()
    return {
      cone: isSparse ? coneAround([...this.paths], state.paths) : null,
      pathsToCopy: {
        files,
        stale: files.filter((path) => stale.has(path) || state.status(path)?.unstaged || state.status(path)?.conflict),
        flagged: files.filter((path) => state.isFlaggedAt(state.positionOf(path))),
        hollow: files.filter(isHollow),
        folders: [...this.folders],
        repositories: [...this.repositories],
      },
      present: [...this.paths],
      // A sparse checkout resets the skip-worktree flags.
      flag: (await state.config()).flag('core.sparsecheckout') ? 'assumeUnchanged' : 'skipWorktree',
      limitsCheckout,
      submodules,
    }
  }
}
