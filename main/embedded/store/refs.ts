// Our own ref store, since isomorphic-git takes no locks, writes no reflogs and lacks linked worktrees.
import { appendFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Config } from '../../formats/config/config'
import { bufferOf } from '../../fs/buffers'
import { exists, listFolder, lstat, makeFolder, native, readBytes, removeAll, removeIfEmpty } from '../../fs/sync'
import { Call, Failure, unsupported } from '../call'
import { reflogIdentity } from './identity'
import { rewrite } from './lock'
import { NO_OID } from './objects'

const MAX_SYMREF_DEPTH = 5

export const isRefName = (name: string): boolean =>
  !/[\0- \x7f~^:?*[\\]|\.\.|@\{|\/\/|(^|\/)\.|\.lock(\/|$)|^\/|[/.]$|^@?$/.test(name)

const isReadable = (name: string) => isRefName(name) && /^(refs\/|[A-Z_]+$)/.test(name)

export interface Move {
  from: string
  to: string
  time: number
  message: string
}

/** What refs need to know of their repository. */
interface RefsOwner {
  call: Call
  config: Config
  gitDir: string
  commonDir: string
  root: string | null
}

export class Refs {
  private packed: Map<string, string> | null = null

  constructor(private readonly repo: RefsOwner) {}

  /** An object id, or the name of another ref. */
  value(name: string): string | null {
    if (!isReadable(name)) return null
    const [, link, oid] = /^ref:\s*(\S+)|^([0-9a-f]{40})(?:\s|$)/.exec(readBytes(this.pathOf(name)) ?? '') ?? []
    return link ?? oid ?? this.packedRefs().get(name) ?? null
  }

  /** Follows symbolic refs to the final ref, which need not exist. */
  target(name: string): string {
    for (let depth = 0; depth < MAX_SYMREF_DEPTH; depth++) {
      const value = this.value(name)
      if (!value?.startsWith('refs/')) break
      name = value
    }
    return name
  }

  oid(name: string): string | null {
    const value = this.value(this.target(name))
    return value?.startsWith('refs/') ? null : value
  }

  /** The full name of the branch that HEAD is on. */
  get branch(): string | null {
    const name = this.target('HEAD')
    return name === 'HEAD' ? null : name
  }

  /** The refs that a short name could mean, in the order in which Git tries them. */
  candidates(name: string): string[] {
    const folders = ['', 'refs/', 'refs/tags/', 'refs/heads/', 'refs/remotes/']
    return [...folders.map((folder) => folder + name), `refs/remotes/${name}/HEAD`].filter((each) => this.oid(each))
  }

  /** Sorted, and without symbolic refs whose target is missing. */
  list(prefix = 'refs/'): { name: string; oid: string; link: string | null }[] {
    const values = new Map([...this.packedRefs()].filter(([name]) => name.startsWith(prefix)))
    const folders = [prefix]
    for (const folder of folders) {
      for (const entry of listFolder(`${this.repo.commonDir}/${folder}`)) {
        if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`)
        else values.set(folder + entry.name, this.value(folder + entry.name) ?? '')
      }
    }
    return [...values.keys()].sort().flatMap((name) => {
      const link = values.get(name)!.startsWith('refs/') ? this.target(name) : null
      const oid = link ? this.oid(link) : values.get(name)
      return oid ? { name, oid, link } : []
    })
  }

  /**
   * Throws if the name is invalid or conflicts with a ref, as `a/b` does with `a`. `ignoring` is about to be deleted.
   */
  requireRoomFor(name: string, ignoring?: string): void {
    if (!isReadable(name)) throw new Failure(`'${name}' is not a valid ref name`)
    if (this.value(name)) return
    const folders = [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index))
    const others = [...folders.filter((each) => this.value(each)), ...this.list(`${name}/`).map((ref) => ref.name)]
    const other = others.find((each) => each !== ignoring)
    if (other) throw new Failure(`'${name}' cannot be made, since '${other}' exists`)
  }

  /** Sets this ref itself, even if it is symbolic. With `expected`, it fails unless the ref is still at that id. */
  set(name: string, value: string, reason: string | null, expected?: string | null): void {
    this.prepare(name)
    const before = this.oid(name)
    const isSame = this.value(name) === value
    rewrite(this.pathOf(name), () => {
      if (expected !== undefined && this.oid(name) !== expected) throw new Failure(`${name} has just been moved`)
      return value.startsWith('refs/') ? `ref: ${value}\n` : `${value}\n`
    })
    const after = this.oid(name)
    if (reason === null || after === null) return
    if (!isSame || value.startsWith('refs/')) this.log(name, before, after, reason)
    if (this.branch === name) this.log('HEAD', before, after, reason)
  }

  /** Moves the current branch, or a detached HEAD. */
  advance(oid: string, reason: string, expected: string | null): void {
    this.set(this.target('HEAD'), oid, reason, expected)
  }

  delete(name: string): void {
    this.repo.call.beforeWrite()
    if (!this.value(name)) return
    rewrite(this.pathOf(name), () => {
      if (!this.packedRefs().has(name)) return null
      const isOther = (record: string) => record.split('\n')[0]!.slice(41) !== name
      const without = (text: string | null) => (text ?? '').split(/^(?=[0-9a-f]{40} )/m).filter(isOther)
      rewrite(`${this.repo.commonDir}/packed-refs`, (text) => without(text).join(''))
      this.packed = null
      return null
    })
    removeAll(this.logPathOf(name))
    for (const top of [this.repo.commonDir, `${this.repo.commonDir}/logs`]) {
      for (let folder = dirname(name); folder.split('/').length > 2; folder = dirname(folder))
        removeIfEmpty(`${top}/${folder}`)
    }
  }

  rawLog(name: string): string | null {
    return isReadable(name) ? readBytes(this.logPathOf(name)) : null
  }

  replaceLog(name: string, log: string | null): void {
    this.prepare(name)
    if (log !== null) rewrite(this.logPathOf(name), () => log)
  }

  /** Newest first. */
  moves(name: string): Move[] {
    const lines = [...(this.rawLog(name) ?? '').matchAll(/^(\w{40}) (\w{40}) [^\t\n]*> (\d+) \S+(?:\t([^\n]*))?$/gm)]
    return lines.reverse().map(([, from, to, time, message = '']) => ({ from: from!, to: to!, time: +time!, message }))
  }

  log(name: string, from: string | null, to: string, reason: string): void {
    const { config, root } = this.repo
    const path = this.logPathOf(name)
    const isUsual = /^(HEAD$|refs\/(heads|remotes|notes)\/)/.test(name)
    const key = 'core.logallrefupdates'
    if (!(config.get(key) === 'always' || (isUsual && config.flag(key, root !== null)) || exists(path))) return
    const message = reason.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '')
    makeFolder(dirname(path))
    appendFileSync(
      native(path),
      bufferOf(`${from ?? NO_OID} ${to} ${reflogIdentity(this.repo)}${message && `\t${message}`}\n`),
    )
  }

  private prepare(name: string): void {
    this.repo.call.beforeWrite()
    this.requireRoomFor(name)
    for (const path of [this.pathOf(name), this.logPathOf(name)]) {
      const stats = lstat(path)
      if (stats?.isSymbolicLink()) throw unsupported(`${name} is a symbolic link`)
      if (stats?.isDirectory()) removeEmptyFolders(path)
    }
  }

  private folderOf(name: string): string {
    return name.startsWith('refs/') ? this.repo.commonDir : this.repo.gitDir
  }

  private pathOf(name: string): string {
    return `${this.folderOf(name)}/${name}`
  }

  private logPathOf(name: string): string {
    return `${this.folderOf(name)}/logs/${name}`
  }

  private packedRefs(): Map<string, string> {
    const lines = () => (readBytes(`${this.repo.commonDir}/packed-refs`) ?? '').matchAll(/^([0-9a-f]{40}) (.+)$/gm)
    return (this.packed ??= new Map([...lines()].map(([, oid, name]) => [name!, oid!])))
  }
}

function removeEmptyFolders(path: string): void {
  for (const entry of listFolder(path)) if (entry.isDirectory()) removeEmptyFolders(`${path}/${entry.name}`)
  removeIfEmpty(path)
}
