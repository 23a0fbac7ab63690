// Stat data is the size, times and inode that an entry records for its file. While they match, Git assumes that the
// file is unchanged and does not read it.
import type { BigIntStats, Stats } from 'node:fs'
import { STAT_AT, STAT_BYTES, type StoredEntry } from './entry'

export function encodeStatData(stats: BigIntStats): Buffer {
  const { ctimeNs, mtimeNs, dev, ino, uid, gid, size } = stats
  const times = [ctimeNs, mtimeNs].flatMap((time) => [time / 1_000_000_000n, time % 1_000_000_000n])
  const statData = Buffer.alloc(STAT_BYTES)
  const numbers = [...times, dev, ino, 0n, uid, gid, size]
  numbers.forEach((number, at) => statData.writeUInt32BE(Number(BigInt.asUintN(32, number)), 4 * at))
  return statData
}

export const wholeSeconds = (milliseconds: number) => Math.floor(milliseconds / 1000) >>> 0

export const recordedSize = ({ statData }: StoredEntry): number => statData.readUInt32BE(STAT_AT.size)

export function matchesStatData(
  { statData }: StoredEntry,
  stats: Stats,
  checks: { ctime: boolean; owner: boolean },
): boolean {
  const is = (offset: number, value: number) => statData.readUInt32BE(offset) === value >>> 0
  return (
    is(STAT_AT.mtime, wholeSeconds(stats.mtimeMs)) &&
    is(STAT_AT.size, stats.size) &&
    (!checks.ctime || is(STAT_AT.ctime, wholeSeconds(stats.ctimeMs))) &&
    (!checks.owner || (is(STAT_AT.inode, stats.ino) && is(STAT_AT.uid, stats.uid) && is(STAT_AT.gid, stats.gid)))
  )
}

export const recordedMtime = ({ statData }: StoredEntry): number => statData.readUInt32BE(STAT_AT.mtime)
