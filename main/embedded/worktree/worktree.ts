import { createHash } from 'node:crypto'
import { readFileSync, readlinkSync, type Stats } from 'node:fs'
import { MODE, isEmptyBlob, isSubmodule, type Entry } from '../../../shared/model/entry'
import { matchesStatData, recordedSize } from '../../formats/index/stat-data'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { lstat, native } from '../../fs/sync'
import { unsupported } from '../call'
import { Cache } from '../store/cache'
import { Lock } from '../store/lock'
import { hashObject } from '../store/objects'
import { gitDirAt, type Repo } from '../store/repo'
import { staged, statDataOf, type Index, type Staged } from '../store/staging-area'
import { isRegular } from '../store/trees'
import { Attributes } from './attributes'
import { conversionOf, convertsLineEnds, normalised, requireNoFilter, type Conversion } from './conversion'
import { Ignores, parentOf } from './ignores'

/** A file younger than this could change again and keep its timestamps. */
const SETTLED_AFTER_MS = 2000

const hashes = new Cache<string>(200_000)

/** The working tree, together with the index as it was read at one moment. */
export class Worktree {
  readonly ignores: Ignores
  private attributes: Promise<Attributes> | null = null
  private readonly realFolders = new Map([['', true]])
  private readonly checks: { ctime: boolean; owner: boolean }
  private readonly trusts: { modes: boolean; links: boolean }

  /** Holds the lock on the index while `work` runs, and writes the index if `work` succeeds. */
  static async edit<T>(repo: Repo, work: (tree: Worktree) => T | Promise<T>): Promise<T> {
    const lock = repo.call.isDryRun ? null : new Lock(repo.indexPath)
    try {
      const tree = new Worktree(repo)
      if (tree.index.obstacle) throw unsupported(tree.index.obstacle)
      await tree.smudgeRacyEntries()
      const result = await work(tree)
      repo.call.beforeWrite()
      lock!.commit(tree.index.toBuffer())
      return result
    } finally {
      lock?.release()
    }
  }

  constructor(
    readonly repo: Repo,
    readonly index: Index = repo.readIndex(),
  ) {
    const { config } = repo
    const owner = config.get('core.checkstat') !== 'minimal'
    this.checks = { owner: owner && process.platform !== 'win32', ctime: owner && config.flag('core.trustctime', true) }
    this.trusts = { modes: config.flag('core.filemode', true), links: config.flag('core.symlinks', true) }
    this.ignores = new Ignores(repo)
  }

  /** Null for a path that is missing, or is below a symbolic link. */
  stat(path: string): Stats | null {
    const folder = parentOf(path)
    if (!this.realFolders.has(folder))
      this.realFolders.set(folder, this.stat(folder.slice(0, -1))?.isDirectory() ?? false)
    return this.realFolders.get(folder) ? lstat(this.repo.at(path)) : null
  }

  /** Call this after folders have been created or removed. */
  forgetFolders(): void {
    this.realFolders.clear()
    this.realFolders.set('', true)
  }

  isRepository(path: string): boolean {
    return gitDirAt(this.repo.at(`${path}/.git`)) !== null
  }

  /** The mode that staging the path would record; null if it would remove the entry. */
  modeOf(path: string, stats = this.stat(path)): string | null {
    if (!stats) return null
    const stages = this.index.stages(path)
    const known = stages.find(({ stage }) => stage === 2) ?? stages[0]
    if (stats.isDirectory()) return isSubmodule(known) || this.isRepository(path) ? MODE.submodule : null
    if (stats.isSymbolicLink() || (!this.trusts.links && known?.mode === MODE.symlink)) return MODE.symlink
    if (!this.trusts.modes) return isRegular(known) ? known!.mode : MODE.file
    return stats.mode & 0o100 ? MODE.executable : MODE.file
  }

  read(path: string): Buffer {
    const [place, stats] = [native(this.repo.at(path)), lstat(this.repo.at(path))]
    if (stats?.isSymbolicLink()) return readlinkSync(place, 'buffer')
    if (stats && !stats.isFile()) throw unsupported(`${path} is neither a file nor a link`)
    return readFileSync(place)
  }

  loadAttributes(): Promise<Attributes> {
    return (this.attributes ??= Attributes.load(this.repo, this.index))
  }

  async conversion(path: string): Promise<Conversion> {
    return conversionOf(this.repo.config, (await this.loadAttributes()).of(path))
  }

  /** The content with its line ends as Git would store them. This is only for comparing, and is never stored. */
  async normalised(path: string, content: Buffer): Promise<Buffer> {
    const entry = this.index.stages(path).find(({ stage }) => stage === 0 || stage === 2)
    const stored = async () => (entry && isRegular(entry) ? bytesOf(await this.repo.objects.read(entry.oid)) : '')
    const conversion = await this.conversion(path)
    return conversion.text ? bufferOf(await normalised(conversion, bytesOf(content), stored)) : content
  }

  async readAsStored(path: string): Promise<Buffer> {
    if (this.modeOf(path) === MODE.symlink) return this.read(path)
    requireNoFilter(await this.conversion(path), path)
    return this.normalised(path, this.read(path))
  }

  /** Whether the file's stat data alone shows that it matches the entry. */
  looksUnchanged(path: string, entry: Staged, stats = this.stat(path)): boolean {
    const hasStatData = recordedSize(entry) > 0 || isEmptyBlob(entry.oid)
    return (
      !!stats && hasStatData && matchesStatData(entry, stats, this.checks) && this.modeOf(path, stats) === entry.mode
    )
  }

  async holds(path: string, entry: Staged, stats = this.stat(path)): Promise<boolean> {
    if (!stats || entry.intentToAdd || this.modeOf(path, stats) !== entry.mode) return false
    if (isSubmodule(entry) || (this.looksUnchanged(path, entry, stats) && !this.index.isRacy(entry))) return true
    if (recordedSize(entry) !== 0 && recordedSize(entry) !== stats.size >>> 0) return false
    if (entry.mode === MODE.symlink) return this.hashOf(path, stats) === entry.oid
    if (!stats.isFile()) return false
    const { opaque, text } = await this.conversion(path)
    if (opaque) return this.hashOf(path, stats) === entry.oid || this.matchesLfsPointer(path, entry)
    return (
      (text ? hashObject('blob', await this.normalised(path, this.read(path))) : this.hashOf(path, stats)) === entry.oid
    )
  }

  /** Throws unless Git would stage the file's bytes without any conversion. */
  async requireStageable(path: string): Promise<void> {
    const mode = this.modeOf(path)
    if (mode === MODE.submodule) throw unsupported(`${path} is a submodule or a nested repository`)
    if (mode === MODE.symlink) return
    const conversion = await this.conversion(path)
    requireNoFilter(conversion, path)
    if (!conversion.text) return
    const content = this.read(path)
    const isUnsafe = conversion.writesCrlf && this.repo.config.get('core.safecrlf') === 'true' && content.includes('\n')
    if (isUnsafe || !content.equals(await this.normalised(path, content))) throw convertsLineEnds(path)
  }

  /** Stores the file, and gives its entry. */
  async store(path: string): Promise<Staged> {
    const statData = statDataOf(this.repo.at(path))
    return staged(
      { mode: this.modeOf(path)!, oid: await this.repo.objects.write('blob', this.read(path)) },
      { statData },
    )
  }

  /** Records the stat data of the unchanged files, so that the next status need not read those. */
  async refresh(): Promise<void> {
    for (const path of this.index.paths) {
      const [entry, stats] = [this.index.entry(path), this.stat(path)]
      if (!entry || !stats || isFlagged(entry) || this.looksUnchanged(path, entry, stats)) continue
      const statData = statDataOf(this.repo.at(path))
      if (await this.holds(path, entry, stats)) this.index.set(path, { ...entry, statData })
    }
  }

  /**
   * Clears the stat data of racy entries whose files have changed. In the new index they would no longer look racy, and
   * the change would be hidden for good.
   */
  private async smudgeRacyEntries(): Promise<void> {
    for (const path of this.index.paths) {
      const entry = this.index.entry(path)
      if (!entry || !this.index.isRacy(entry) || !this.looksUnchanged(path, entry)) continue
      if (!(await this.holds(path, entry))) this.index.set(path, { ...entry, statData: staged(entry).statData })
    }
  }

  private hashOf(path: string, { ino, size, mtimeMs, ctimeMs }: Stats): string {
    const key = `${this.repo.at(path)} ${ino} ${size} ${mtimeMs} ${ctimeMs}`
    const oid = hashes.get(key) ?? hashObject('blob', this.read(path))
    return Date.now() - ctimeMs > SETTLED_AFTER_MS ? hashes.keep(key, oid) : oid
  }

  /** Whether the entry is a Git LFS pointer that holds this file's SHA-256. */
  private async matchesLfsPointer(path: string, { oid }: Entry): Promise<boolean> {
    const pointer = await this.repo.objects.read(oid)
    return pointer.includes(`\noid sha256:${createHash('sha256').update(this.read(path)).digest('hex')}\n`)
  }
}

/** Git does not compare the file of such an entry. */
export const isFlagged = ({ skipWorktree, assumeUnchanged }: Staged): boolean => skipWorktree || assumeUnchanged
