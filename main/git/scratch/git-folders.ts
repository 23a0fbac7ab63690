// The Git folders that one rehearsal has copied: the repository's own, and those of the repositories inside it.
import { existsSync } from 'node:fs'
import { lstat, readdir } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import type { GitCommand } from '../../../shared/command/command'
import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import { ConfigFile } from '../../formats/config/file'
import { copyFolder } from '../../fs/copy-folder'
import { nullIfMissing } from '../../fs/inspect'
import type { Mirror } from '../../fs/mirror'
import { readSmallFile, writeSmallFile } from '../../fs/small-files'
import { Git } from '../git'
import { commonDirOf, gitDirOf, rememberGitDir } from '../git-folder'
import { copyGitFolder } from './copy-git-folder'

/** What a checkout, a move or a removal writes in the Git folder of a submodule. */
const CHECKOUT_FILES = ['config', 'HEAD', 'index', 'reftable']

/** These are copied in another way, or are large. */
const GITS_OWN = /^(objects|refs|logs|reftable|modules|worktrees|lfs|annex|svn|pathlight.*|rr-cache|fsmonitor.*)$/
const MAX_FILES_IN_OTHER_FOLDER = 200

/** The Git folders of the submodules of the repository at `gitDir`, and of theirs, whether checked out or not. */
async function modulesIn(gitDir: string): Promise<string[]> {
  const [found, pending] = [[] as string[], [join(gitDir, 'modules')]]
  for (const folder of pending) {
    const entries = (await readdir(folder, { withFileTypes: true }).catch(nullIfMissing)) ?? []
    if (entries.some((entry) => entry.name === 'HEAD' && !entry.isDirectory())) {
      found.push(folder)
      pending.push(join(folder, 'modules'))
    } else pending.push(...entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name)))
  }
  return found
}

function gitAt(gitDir: string): Git {
  // The folder that core.worktree names may be gone.
  const git = new Git(gitDir, { GIT_DIR: gitDir, GIT_WORK_TREE: gitDir })
  rememberGitDir(git, gitDir)
  return git
}

async function checkoutStampOf(gitDir: string): Promise<string> {
  const index = await lstat(join(gitDir, 'index')).catch(nullIfMissing)
  const texts = ['config', 'HEAD', 'reftable/tables.list'].map((name) => readSmallFile(join(gitDir, name)))
  return JSON.stringify([index?.ino, index?.mtimeMs, await Promise.all(texts)])
}

export class GitFolders {
  /** By the real common folder. */
  private readonly copies = new Map<string, ReturnType<typeof copyGitFolder>>()
  /** By the copied Git folder. */
  private readonly stamps = new Map<string, string>()
  private readonly withModules: string[] = []

  constructor(
    readonly mirror: Mirror,
    private readonly commands: readonly GitCommand[],
  ) {}

  /** Copies the repository's Git folder. A worktree of one that is copied already gets no index. */
  async copy(git: Git, withIndex: boolean): Promise<{ gitDir: string; env: Record<string, string> }> {
    const [realOwn, realCommon] = await Promise.all([gitDirOf(git), commonDirOf(git)])
    const commonDir = this.mirror.of(realCommon)
    const isFirst = !this.copies.has(realCommon)
    if (isFirst) this.copies.set(realCommon, copyGitFolder(git, commonDir, { withIndex, commands: this.commands }))
    const copied = await this.copies.get(realCommon)!
    const gitDir = isFirst ? copied.gitDir : this.mirror.of(realOwn)
    if (isFirst) await this.redirectWorktree(join(commonDir, 'config'), realCommon)
    await this.redirectWorktree(join(gitDir, 'config.worktree'), realOwn)
    return { gitDir, env: copied.env }
  }

  /** Copies the Git folders of the submodules that are not checked out. Call it after those that are. */
  async copyModules(git: Git): Promise<void> {
    const gitDir = await gitDirOf(git)
    this.withModules.push(gitDir)
    for (const module of await modulesIn(gitDir)) {
      if (!this.copies.has(module)) await this.copy(gitAt(module), true)
      this.stamps.set(this.mirror.of(module), '')
    }
  }

  /** Copies the folders that Git does not know, such as the one in which git-crypt keeps its keys. */
  async copyOtherFolders(git: Git): Promise<void> {
    const real = await commonDirOf(git)
    for (const entry of await readdir(real, { withFileTypes: true })) {
      const copy = join(this.mirror.of(real), entry.name)
      if (!entry.isDirectory() || GITS_OWN.test(entry.name) || existsSync(copy)) continue
      let left = MAX_FILES_IN_OTHER_FOLDER
      await copyFolder(join(real, entry.name), copy, () => left-- <= 0)
    }
  }

  /** Call it just before the commands run. */
  async watchModules(): Promise<void> {
    for (const gitDir of this.stamps.keys()) this.stamps.set(gitDir, await checkoutStampOf(gitDir))
  }

  /** The copies of the repositories' config, each as a Git that reads it. */
  async repositories(): Promise<Git[]> {
    return (await Promise.all(this.copies.values())).map(({ gitDir }) => gitAt(gitDir))
  }

  /** The real paths that the commands would write in the Git folders of submodules, apart from the `reported` copies. */
  async writtenInModules(reported: readonly string[]): Promise<string[]> {
    const written = new Set<string>()
    for (const parent of this.withModules) {
      for (const gitDir of await modulesIn(this.mirror.of(parent))) {
        const [real, stamp] = [this.mirror.originalOf(gitDir, parent), this.stamps.get(gitDir)]
        if (stamp === undefined) written.add(real)
        else if (!reported.includes(gitDir) && stamp !== (await checkoutStampOf(gitDir)))
          for (const name of CHECKOUT_FILES) if (existsSync(join(gitDir, name))) written.add(join(real, name))
      }
    }
    return [...written]
  }

  /** In the copy of a config, core.worktree must not lead to real files. */
  private async redirectWorktree(path: string, realGitDir: string): Promise<void> {
    const text = await readSmallFile(path)
    if (!text || !/worktree/i.test(text)) return
    const file = new ConfigFile(text, path)
    const value = file.settings('core.worktree').at(-1)?.value
    const folder = value ? toText(asBytes(value)) : '.'
    const copy = this.mirror.of(resolve(realGitDir, folder))
    if (resolve(this.mirror.of(realGitDir), folder) === copy) return
    file.unset('core.worktree')
    file.add('core.worktree', toBytes(copy))
    await writeSmallFile(path, asBytes(file.text))
  }
}
