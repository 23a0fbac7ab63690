// Synchronous file operations. Paths and contents are bytes, as in `Bytes`.
import * as fs from 'node:fs'
import { nativeIn } from './buffers'
import { nullIfNoFile, readEntries } from './inspect'

/** Converts a whole path for Node's `fs`. */
export const native = nativeIn('')

export function orNull<T>(read: () => T): T | null {
  try {
    return read()
  } catch (error) {
    return nullIfNoFile(error)
  }
}

export const lstat = (path: string): fs.Stats | null =>
  orNull(() => fs.lstatSync(native(path), { throwIfNoEntry: false })) ?? null

export const exists = (path: string): boolean => fs.existsSync(native(path))

export const readBytes = (path: string): string | null =>
  exists(path) ? orNull(() => fs.readFileSync(native(path), 'latin1')) : null

export const realPath = (path: string): string => orNull(() => fs.realpathSync.native(native(path), 'latin1')) ?? path

export const listFolder = (path: string): fs.Dirent[] => orNull(() => readEntries(native(path))) ?? []

export const makeFolder = (path: string): void => void fs.mkdirSync(native(path), { recursive: true })

export const removeAll = (path: string): void => fs.rmSync(native(path), { recursive: true, force: true })

/** False if the path is not an empty folder. */
export function removeIfEmpty(path: string): boolean {
  try {
    fs.rmdirSync(native(path))
    return true
  } catch {
    return false
  }
}
