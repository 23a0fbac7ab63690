// A scratch copy of one repository, and of the submodules that the commands can reach into.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { GitCommand } from '../../../shared/command/command'
import { isSubmodule } from '../../../shared/model/entry'
import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import type { EntryFlag } from '../../formats/index/flag-entries'
import type { Git } from '../git'
import { rememberGitDir } from '../git-folder'
import { ScratchFiles, linkGitFolder, openNested, type PathsToCopy } from './copy-files'
import { ScratchIndex, type EntryChange } from './copy-index'
import { watchGitFiles, type GitFileReport } from './git-files'
import type { GitFolders } from './git-folders'
import { readNewBlobs } from './new-blobs'
import { observeRefs, reportRefs, type RefReport } from './ref-report'
import { ScratchGit } from './scratch-git'
import { limitIndexTo, type Cone } from './sparse-index'
import { isAttributesFile, limitCheckoutTo, readConversions, type Conversion } from './unwritten-files'

export interface WorktreeRequest {
  pathsToCopy: PathsToCopy
  /** The paths that are copied, or that the real working tree lacks as well. */
  present: Bytes[]
  /** The flag for every other entry, so that Git does not treat its file as deleted. */
  flag: EntryFlag
  /** Git is to check out only the files at `present`. */
  limitsCheckout: boolean
  /** Git is to keep the rest of the tree as whole folders, in a sparse index. */
  cone: Cone | null
  /** The submodules that get an index and files of their own. */
  submodules: [path: Bytes, WorktreeRequest][]
}

export interface WorktreeReport extends Awaited<ReturnType<ScratchFiles['compare']>> {
  entries: EntryChange[]
  conflicts: Bytes[]
  /** The gitlinks of the index afterwards. */
  gitlinks: Bytes[]
  /** The paths that a command of a chain changed, even if a later one changed them back. */
  passed: Bytes[]
  conversions: Conversion[]
  newBlobs: Map<string, Bytes | null>
  /** Those of the requested submodules that are still in their place. */
  submodules: [path: Bytes, RepositoryReport][]
}

export interface RepositoryReport {
  refs: RefReport
  gitFiles: GitFileReport | null
  worktree: WorktreeReport | null
}

interface Worktree {
  request: WorktreeRequest
  index: ScratchIndex
  files: ScratchFiles
  submodules: Map<Bytes, ScratchRepository>
}

export class ScratchRepository {
  private readonly passed = new Set<Bytes>()

  private constructor(
    readonly real: Git,
    readonly git: ScratchGit,
    private readonly gitDir: string,
    private readonly worktree: Worktree | null,
  ) {}

  /** With no `request`, only the refs and the config are copied. */
  static async copy(real: Git, request: WorktreeRequest | null, gitFolders: GitFolders): Promise<ScratchRepository> {
    const { gitDir, env } = await gitFolders.copy(real, request !== null)
    const folder = gitFolders.mirror.of(real.folder)
    await linkGitFolder(folder, gitDir)
    const git = new ScratchGit(folder, {
      ...env,
      GIT_DIR: gitDir,
      GIT_WORK_TREE: folder,
      GIT_CEILING_DIRECTORIES: gitFolders.mirror.folder,
      GIT_EDITOR: 'true',
      GIT_LFS_SKIP_SMUDGE: '1',
    })
    rememberGitDir(git, gitDir)
    if (!request) return new ScratchRepository(real, git, gitDir, null)

    const submodules = new Map<Bytes, ScratchRepository>()
    for (const [path, inner] of request.submodules) {
      const nested = await openNested(real, path)
      if (nested) submodules.set(path, await ScratchRepository.copy(nested, inner, gitFolders))
    }
    const files = await ScratchFiles.copy(real, git, request.pathsToCopy, [...submodules.keys()], gitFolders)
    const index = await ScratchIndex.flag(real, git, request.flag, request.present, request.cone)
    if (request.cone) await limitIndexTo(git, request.cone)
    if (request.limitsCheckout) await limitCheckoutTo(git, request.present)
    return new ScratchRepository(real, git, gitDir, { request, index, files, submodules })
  }

  /** This repository, and each submodule that was copied with its files. */
  all(): ScratchRepository[] {
    return [this, ...[...(this.worktree?.submodules.values() ?? [])].flatMap((submodule) => submodule.all())]
  }

  /** Does, while Git runs, what the report would have to do first. */
  prepareReport(): void {
    void this.worktree?.index.before
  }

  /** Call it between two commands. */
  async notePassed(): Promise<void> {
    if (!this.worktree) return
    const { index, files } = this.worktree
    const inPlace = this.submodulesInPlace()
    const [{ changes }, added] = await Promise.all([index.compare(), files.newFiles([...inPlace.keys()])])
    for (const path of [...changes.map(({ path }) => path), ...added]) this.passed.add(path)
    for (const submodule of inPlace.values()) await submodule.notePassed()
  }

  /**
   * Looks at the repository before the commands run. Returns a function that reports the changes since. Only with
   * `commands` does that cover the other files of the Git folder.
   */
  async watch(config: Config, commands: readonly GitCommand[] | null): Promise<() => Promise<RepositoryReport>> {
    const [before, reportGitFiles] = await Promise.all([
      observeRefs(this.git),
      commands && watchGitFiles(this.git, commands),
    ])
    const inner = new Map<Bytes, () => Promise<RepositoryReport>>()
    for (const [path, submodule] of this.worktree?.submodules ?? [])
      inner.set(path, await submodule.watch(config, null))
    return async () => {
      const reporting = reportRefs(this.git, before)
      const [refs, gitFiles, worktree] = await Promise.all([
        reporting,
        reportGitFiles?.() ?? null,
        this.worktree && this.reportWorktree(this.worktree, config, reporting, inner),
      ])
      return { refs, gitFiles, worktree }
    }
  }

  /** The copied Git folders of the submodules that have a report of their own. */
  reportedGitDirs(): string[] {
    return [...this.submodulesInPlace().values()].flatMap((each) => [each.gitDir, ...each.reportedGitDirs()])
  }

  private submodulesInPlace(): Map<Bytes, ScratchRepository> {
    const isInPlace = ([path, { gitDir }]: [Bytes, ScratchRepository]) =>
      existsSync(join(this.git.folder, toText(path), '.git')) && existsSync(join(gitDir, 'HEAD'))
    return new Map([...(this.worktree?.submodules ?? [])].filter(isInPlace))
  }

  /** The files of this repository and of all its submodules, by their paths from `prefix`. */
  private filesBelow(prefix: Bytes): [Bytes, ScratchFiles][] {
    const inner = [...this.worktree!.submodules].flatMap(([path, each]) =>
      each.filesBelow(asBytes(`${prefix}/${path}`)),
    )
    return [[prefix, this.worktree!.files], ...inner]
  }

  private async reportWorktree(
    { request, index, files, submodules }: Worktree,
    config: Config,
    reporting: Promise<RefReport>,
    inner: ReadonlyMap<Bytes, () => Promise<RepositoryReport>>,
  ): Promise<WorktreeReport> {
    const inPlace = [...this.submodulesInPlace().keys()]
    const dissolved = [...submodules].flatMap(([path, each]) => (inPlace.includes(path) ? [] : each.filesBelow(path)))
    const [{ changes, now }, compared, { visited, made }, reports] = await Promise.all([
      index.compare(),
      files.compare(inPlace, new Map(dissolved)),
      reporting,
      Promise.all(inPlace.map(async (path): Promise<[Bytes, RepositoryReport]> => [path, await inner.get(path)!()])),
    ])
    const written = new Set(compared.written.filter(({ effect }) => effect).map(({ path }) => path))
    const changed = new Set(changes.map(({ path }) => path))
    const restored = [...new Set([...visited, ...this.passed])].flatMap((path) => {
      const position = changed.has(path) ? -1 : now.listing.table.positionOf(path)
      const entries = position < 0 ? [] : now.listing.entriesAt(position)
      return { path, from: entries, to: entries }
    })
    const rewritten = (request.limitsCheckout ? [...changes, ...restored] : []).flatMap(
      ({ path, from: [from], to: [to] }) => (from && to?.skipWorktree ? { path, from, to } : []),
    )
    const staged = changes.filter(({ effect, to }) => effect && to.length === 1 && !isSubmodule(to[0]))
    const blobsOf = (some: EntryChange[]) => some.map(({ to }) => to[0]!.oid)
    const unwritten = new Set(blobsOf(staged.filter(({ path }) => !written.has(path))))
    const [conversions, newBlobs] = await Promise.all([
      readConversions(this.git, config, rewritten, [...written].some(isAttributesFile)),
      readNewBlobs(this.git, made, blobsOf(staged), unwritten),
    ])
    return {
      ...compared,
      entries: changes,
      conflicts: [...now.conflicts],
      gitlinks: [...now.listing.submodules],
      passed: [...this.passed],
      conversions,
      newBlobs,
      submodules: reports,
    }
  }
}
