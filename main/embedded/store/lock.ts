import * as fs from 'node:fs'
import { dirname } from 'node:path'
import { bufferOf } from '../../fs/buffers'
import { errorCode } from '../../fs/errno'
import { lstat, makeFolder, native, readBytes } from '../../fs/sync'
import { renameSync } from '../../fs/rename'
import { Failure } from '../call'

const activeLocks = new Set<Lock>()
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Releases the locks on a signal, since a lock that is left behind would block every later command. */
function releaseAndDie(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return
  for (const lock of activeLocks) lock.release()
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
      if (errorCode(error) !== 'EEXIST') throw error
      throw new Failure(`${path}.lock exists, so another process is changing this repository`)
    }
    if (activeLocks.add(this).size === 1) for (const signal of SIGNALS) process.on(signal, releaseAndDie)
  }

  commit(content: Buffer): void {
    fs.writeFileSync(this.lockPath, content)
    renameSync(this.lockPath, native(this.path))
    this.forget()
  }

  release(): void {
    if (activeLocks.has(this)) fs.rmSync(this.lockPath, { force: true })
    this.forget()
  }

  private forget(): void {
    if (activeLocks.delete(this) && activeLocks.size === 0)
      for (const signal of SIGNALS) process.off(signal, releaseAndDie)
  }
}

/** Replaces the file's content with what `edit` returns, under the file's lock. Null deletes the file. */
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
