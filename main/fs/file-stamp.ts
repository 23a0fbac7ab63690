import type { BigIntStats, Stats } from 'node:fs'

/** A stamp is a string that changes whenever the file is written or replaced. */
export const stampOf = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => [ino, size, mtimeNs, ctimeNs].join(' ')

/** False on a file system that stores whole seconds, which is too coarse to tell two versions of a file apart. */
export const hasFineTimes = ({ ctimeNs }: BigIntStats): boolean => ctimeNs % 1_000_000_000n !== 0n

/** File timestamps come from a clock that can be this far behind. */
export const TICK_MS = 16
const COARSE_TICK_MS = 2000

/** How long after the time in `ctime` the file may really have changed. */
export const tickOf = (stats: BigIntStats): number => (hasFineTimes(stats) ? TICK_MS : COARSE_TICK_MS)

/** False if the file changed so shortly before `now` that a further change could leave its stamp the same. */
export const hasSettled = (stats: BigIntStats, now: number): boolean => Number(stats.ctimeMs) + tickOf(stats) < now

/** The room that the file takes on disk. Windows reports no blocks for a small file. */
export const diskBytesOf = ({ size, blocks }: Stats): number => Math.max(size, blocks * 512)
