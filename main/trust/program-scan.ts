// Finds the programs that a repository would make Git run, by reading its files without running Git. When in doubt, it
// lists a program rather than missing one.
import { createHash } from 'node:crypto'
import { homedir } from 'node:os'
import { basename, dirname, normalize, relative, resolve, sep } from 'node:path'
import type { NamedProgram } from '../../shared/ipc/trust'
import { asBytes, toBytes, toText } from '../../shared/util/bytes'
import { messageOf } from '../../shared/util/wording'
import { MAX_INCLUDE_DEPTH, includeIn, type Setting } from '../formats/config/config'
import { parseSettings } from '../formats/config/file'
import { stampOf } from '../fs/file-stamp'
import { isInside } from '../fs/is-inside'
import { ReadTracker, dependsOnProcess, pathFrom } from '../fs/read-tracker'
import { native, realPath } from '../fs/sync'
import { gitlinksIn } from '../formats/index/gitlinks'
import { whenItRuns } from './settings'

const MAX_INDEXES_KEPT = 2000
const MAX_SCRIPT_SHOWN = 2000

/** Even plumbing commands run these hooks, so they can run without the user having chosen any command. */
const PLUMBING_HOOKS = {
  'post-index-change': 'Runs each time the index is written.',
  'reference-transaction': 'Runs each time a branch or another ref moves.',
}

/** From a rehearsal's scratch Git folder, such a path reaches the copied working tree. */
const INTO_REHEARSAL = /(^|[\\/])\.\.[\\/]work[\\/]/i

const digestOf = (content: string | Buffer) => createHash('sha256').update(content).digest('hex')
/** Git ends a name or a value at its first NUL. */
const beforeNul = (text: string) => text.split('\0', 1)[0]!

const abridged = (script: string) =>
  script.length > MAX_SCRIPT_SHOWN
    ? `${script.slice(0, MAX_SCRIPT_SHOWN)}\n[${script.length - MAX_SCRIPT_SHOWN} more bytes]`
    : script

const knownGitlinks = new Map<string, { stamp: string; paths: string[] }>()

/** All paths in this class are bytes. */
export class ProgramScan {
  private readonly found = new Map<string, NamedProgram>()
  private readonly visited = new Set<string>()
  private readonly configs = new Map<string, Setting[]>()
  private readonly tracker = new ReadTracker()
  private readonly root: string

  /** `gitDir` is the Git folder that Git reported, if known. `nested` are more repositories, relative to the root. */
  constructor(root: string, gitDir?: string, nested: Iterable<string> = []) {
    this.root = toBytes(root)
    this.checkout(this.root)
    if (gitDir !== undefined) this.gitFolder(toBytes(gitDir), this.root)
    for (const path of nested) this.checkout(`${this.root}/${path}`)
  }

  get programs(): NamedProgram[] {
    return [...this.found.values()]
  }

  /** Whether another scan would find the same. */
  isCurrent(): boolean {
    return this.tracker.isCurrent()
  }

  private add(path: string, setting: string, command: string, when: string, content = ''): void {
    const real = `${realPath(dirname(path))}/${basename(path)}`
    const file = isInside(this.root, real) ? relative(this.root, real).replaceAll(sep, '/') : real
    const id = digestOf(JSON.stringify([file, setting, command, content]))
    const text = (bytes: string) => toText(asBytes(bytes))
    this.found.set(id, { id, setting: text(setting), command: text(command), file: text(file), when })
  }

  /** Runs `look`. If the file cannot be checked, it is listed as if it named a program. */
  private checking<T>(path: string, look: () => T): T | null {
    try {
      if (dependsOnProcess(path)) throw new Error('its path leads elsewhere for each process')
      return look()
    } catch (error) {
      const stats = this.tracker.stat(path)
      const version = stats?.isFile() ? `${stats.size} ${stats.mtimeNs}` : ''
      this.add(path, 'unchecked file', messageOf(error), 'It could name any program.', version)
      return null
    }
  }

  private text(path: string): string | null {
    return this.checking(path, () => this.tracker.read(path))
  }

  private pointer(path: string, prefix = ''): string | null {
    const text = this.text(path)
    if (!text?.startsWith(prefix)) return null
    return pathFrom(dirname(path), beforeNul(text.slice(prefix.length).replace(/(?<![\r\n])[\r\n]+$/, '')))
  }

  private isFirstVisit(...place: string[]): boolean {
    const key = place.join('\0')
    return !this.visited.has(key) && Boolean(this.visited.add(key))
  }

  private checkout(folder: string): void {
    this.gitFolder(this.pointer(`${folder}/.git`, 'gitdir: ') ?? `${folder}/.git`, folder)
    // A working tree's folder can itself be a Git folder, and a clone can contain one as tracked files.
    this.gitFolder(folder, folder)
  }

  private gitFolder(path: string, folder: string | null): void {
    // HEAD can be a symlink to a branch that does not exist yet.
    const isOne = () => ['HEAD', 'commondir', 'objects'].some((name) => this.tracker.stat(`${path}/${name}`))
    if (!this.checking(path, isOne)) return
    const gitDir = realPath(path)
    if (!this.isFirstVisit(gitDir, folder === null ? '' : realPath(folder))) return
    const named = this.pointer(`${gitDir}/commondir`) ?? gitDir
    const commonDir = this.checking(named, () => this.tracker.stat(`${named}/refs`) && realPath(named))
    if (commonDir === null) return

    const hooks = `${commonDir}/hooks`
    const isDefault = (key: string, value: string) =>
      key === 'core.hookspath' &&
      value === '.git/hooks' &&
      (folder === null || this.tracker.stat(`${folder}/.git`)?.isFile() || resolve(folder, value) === normalize(hooks))
    const settings = [`${commonDir}/config`, `${gitDir}/config.worktree`].flatMap((file) =>
      this.config(file, isDefault),
    )
    const valuesOf = (wanted: string) => settings.flatMap(({ key, value }) => (key === wanted && value ? [value] : []))
    this.hooks(hooks)
    this.operation(gitDir)

    const folders = [
      ...(folder === null ? [] : [folder]),
      ...valuesOf('core.worktree').map((each) => pathFrom(gitDir, each)),
    ]
    // Read the format from this file only: Git ignores the setting in an included file.
    const oidBytes =
      this.configs.get(`${commonDir}/config`)?.findLast(({ key }) => key === 'extensions.objectformat')?.value ===
      'sha256'
        ? 32
        : 20
    for (const path of this.gitlinks(gitDir, oidBytes)) for (const each of folders) this.checkout(`${each}/${path}`)
    this.keptSubmodules(`${gitDir}/modules`)
    if (this.isFirstVisit(commonDir, '', 'worktrees')) this.linkedWorktrees(`${commonDir}/worktrees`)
  }

  /** Linked worktrees count, since the preview of removing one reads its status. */
  private linkedWorktrees(folder: string): void {
    for (const id of this.list(folder)) {
      const link = this.pointer(`${folder}/${id}/gitdir`)
      this.gitFolder(`${folder}/${id}`, link && dirname(link))
    }
  }

  private list(folder: string): string[] {
    return this.checking(folder, () => this.tracker.list(folder)) ?? []
  }

  /** Submodules in `modules` that are not checked out. A fetch still enters them, and a switch can check them out. */
  private keptSubmodules(folder: string): void {
    if (!this.tracker.stat(folder)?.isDirectory() || !this.isFirstVisit(realPath(folder))) return
    if (this.tracker.stat(`${folder}/HEAD`)?.isFile()) return this.gitFolder(folder, null)
    for (const name of this.list(folder)) this.keptSubmodules(`${folder}/${name}`)
  }

  /** Every include is followed, since a switch of branch is enough to make its condition hold. */
  private config(file: string, isDefault?: (key: string, value: string) => boolean, depth = 0): Setting[] {
    if (
      depth > MAX_INCLUDE_DEPTH ||
      (depth > 0 && !this.isFirstVisit(realPath(dirname(file)), realPath(file), `${depth}`))
    )
      return []
    const parse = () =>
      parseSettings(this.text(file) ?? '', 'it').map((each) => ({
        ...each,
        key: beforeNul(each.key),
        value: each.value && beforeNul(each.value),
      }))
    const settings = this.configs.get(file) ?? this.checking(file, parse) ?? []
    this.configs.set(file, settings)
    return settings.flatMap((setting) => {
      const { key, value } = setting
      const when = whenItRuns(key, value)
      if (when && !isDefault?.(key, value ?? '')) this.add(file, key, value ?? '', when)
      if (!value || !includeIn(setting)) return setting
      if (/^(~[^/]|%\()/.test(value) || INTO_REHEARSAL.test(normalize(value)))
        this.add(file, key, value, 'This file cannot be checked, and could name any program.')
      const included = pathFrom(
        dirname(file),
        value.replace(/^~(?=\/|$)/, () => toBytes(process.env.HOME ?? homedir())),
      )
      return this.config(included, isDefault, depth + 1)
    })
  }

  private hooks(folder: string): void {
    for (const [name, when] of Object.entries(PLUMBING_HOOKS)) {
      for (const path of [`${folder}/${name}`, ...(process.platform === 'win32' ? [`${folder}/${name}.exe`] : [])]) {
        const script = this.text(path)
        if (script !== null) this.add(path, `${name} hook`, abridged(script.trimEnd()), when, digestOf(script))
      }
    }
  }

  /** An operation in progress stores its merge strategy, which the preview of its next step would run. */
  private operation(gitDir: string): void {
    this.config(`${gitDir}/sequencer/opts`)
    const file = `${gitDir}/rebase-merge/strategy`
    const strategy = this.text(file)
    const when = whenItRuns('options.strategy', strategy)
    if (when) this.add(file, 'merge strategy', strategy!.trimEnd(), when)
  }

  private gitlinks(gitDir: string, oidBytes: number): string[] {
    const own = this.indexPaths(`${gitDir}/index`, oidBytes, false)
    const shared = this.list(gitDir).filter((name) => /^sharedindex\./i.test(name))
    const inShared = shared.flatMap((name) => this.indexPaths(`${gitDir}/${name}`, oidBytes, own.includes('')))
    return [...own, ...inShared].filter((path) => path !== '')
  }

  private indexPaths(file: string, oidBytes: number, includesAll: boolean): string[] {
    const read = () => {
      const stats = this.tracker.stat(file)
      if (!stats) return []
      if (!stats.isFile()) throw new Error('it is not a plain file')
      const stamp = `${stampOf(stats)} ${oidBytes} ${includesAll}`
      if (knownGitlinks.get(file)?.stamp !== stamp) {
        if (knownGitlinks.size >= MAX_INDEXES_KEPT) knownGitlinks.clear()
        knownGitlinks.set(file, { stamp, paths: gitlinksIn(native(file), oidBytes, includesAll) })
      }
      return knownGitlinks.get(file)!.paths
    }
    return this.checking(file, read) ?? []
  }
}

/** Whether Git can run at `root`, the real path of a working tree, without asking for trust. It starts no process. */
export const namesNoPrograms = (root: string): boolean => new ProgramScan(root).programs.length === 0
