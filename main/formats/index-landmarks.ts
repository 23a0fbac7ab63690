// Entries differ in length, so only a walk can find one. A walk notes places that the next can jump to.
import type { BigIntStats } from 'node:fs'
import { hasFineTimes, stampOf } from '../fs/file-stamp'

/** A place between two entries of an index file. */
export interface Landmark {
  position: number
  entriesAfter: number
  /** With its NUL. */
  nameBefore: Buffer
}

const known = new Map<string, { stamp: string; landmarks: readonly Landmark[] }>()

/** Null unless this very file has been walked to its end. */
export function landmarksOf(path: string, stats: BigIntStats): readonly Landmark[] | null {
  const found = known.get(path)
  return found?.stamp === stampOf(stats) ? found.landmarks : null
}

export function keepLandmarks(path: string, stats: BigIntStats, landmarks: readonly Landmark[]): void {
  if (hasFineTimes(stats)) known.set(path, { stamp: stampOf(stats), landmarks })
}
