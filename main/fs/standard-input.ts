import { createReadStream } from 'node:fs'
import type { Readable } from 'node:stream'
import { ReadStream, isatty } from 'node:tty'

let onWindows: Readable | undefined

export const inputIsTerminal = (): boolean => isatty(0)

/** Use this in place of `process.stdin`, which Electron on Windows makes an empty stream that cannot be replaced. */
export function standardInput(): Readable {
  if (process.platform !== 'win32') return process.stdin
  return (onWindows ??= inputIsTerminal() ? new ReadStream(0) : createReadStream('', { fd: 0 }))
}
