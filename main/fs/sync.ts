import * as fs from 'node:fs'
import { dirname } from 'node:path'
import { bufferOf } from './buffers'
import { nullIfMissing } from './inspect'
import { Failure } from '../embedded/call'

/** A path as Node wants it. Text is the quicker form. */
export const native = (path: string): string | Buffer => (/[^\0-\x7f]/.test(path) ? bufferOf(path) : path)

export function orNull<T>(read: () => T): T | null {
  try {
    return read()
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EISDIR' ? null : nullIfMissing(error as NodeJS.ErrnoException)
  }
}

export const lstat = (path: string): fs.Stats | null =>
  orNull(() => fs.lstatSync(native(path), { throwIfNoEntry: false })) ?? null

export const exists = (path: string): boolean => fs.existsSync(native(path))

export const readBytes = (path: string): string | null =>
  exists(path) ? orNull(() => fs.readFileSync(native(path), 'latin1')) : null

export const realPath = (path: string): string => orNull(() => fs.realpathSync.native(native(path), 'latin1')) ?? path

export const listFolder = (path: string): fs.Dirent[] =>
  orNull(() => fs.readdirSync(native(path), { encoding: 'latin1', withFileTypes: true })) ?? []

export const makeFolder = (path: string): void => void fs.mkdirSync(native(path), { recursive: true })

export const removeAll = (path: string): void => fs.rmSync(native(path), { recursive: true, force: true })

/** False if it is not an empty folder. */
export function removeIfEmpty(path: string): boolean {
  try {
    fs.rmdirSync(native(path))
    return true
  } catch {
    return false
  }
}

const held = new Set<Lock>()
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** A lock that outlived us would block every later command. */
function releaseAndDie(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return
  for (const lock of held) lock.release()
  process.kill(process.pid, signal)
}

/** Git's protocol: whoever creates `<file>.lock` may write it and rename it over the file. */
export class Lock {
  private readonly lockPath: string | Buffer

  constructor(private readonly path: string) {
    this.lockPath = native(`${path}.lock`)
    makeFolder(dirname(path))
    try {
      fs.writeFileSync(this.lockPath, '', { flag: 'wx' })
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
      throw new Failure(`${path}.lock exists, so another process is changing this repository`)
    }
    if (held.add(this).size === 1) for (const signal of SIGNALS) process.on(signal, releaseAndDie)
  }

  commit(content: Buffer): void {
    fs.writeFileSync(this.lockPath, content)
    fs.renameSync(this.lockPath, native(this.path))
    this.forget()
  }

  release(): void {
    if (held.has(this)) fs.rmSync(this.lockPath, { force: true })
    this.forget()
  }

  private forget(): void {
    if (held.delete(this) && held.size === 0) for (const signal of SIGNALS) process.off(signal, releaseAndDie)
  }
}

/** `edit` runs under the lock. Null deletes the file. */
export function rewrite(path: string, edit: (content: string | null) => string | null): void {
  const lock = new Lock(path)
  try {
    const before = lstat(path)
    const content = edit(readBytes(path))
    if (before?.isFile()) fs.chmodSync(native(`${path}.lock`), before.mode & 0o777)
    if (content !== null) lock.commit(bufferOf(content))
    else if (before?.isFile()) fs.unlinkSync(native(path))
  } finally {
    lock.release()
  }
}
