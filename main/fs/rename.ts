// On Windows a virus scanner or an indexer holds a new file open for a moment, and until then it cannot be renamed.
import * as fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { errorCode } from './errno'

const WAITS_MS = [10, 20, 50, 100, 200, 400, 800]

const isHeld = (error: unknown) => process.platform === 'win32' && /^(EPERM|EACCES|EBUSY)$/.test(errorCode(error) ?? '')

export async function rename(from: fs.PathLike, to: fs.PathLike): Promise<void> {
  for (const wait of WAITS_MS) {
    try {
      return await fs.promises.rename(from, to)
    } catch (error) {
      if (!isHeld(error)) throw error
      await sleep(wait)
    }
  }
  return fs.promises.rename(from, to)
}

export function renameSync(from: fs.PathLike, to: fs.PathLike): void {
  for (const wait of WAITS_MS) {
    try {
      return fs.renameSync(from, to)
    } catch (error) {
      if (!isHeld(error)) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait)
    }
  }
  fs.renameSync(from, to)
}
