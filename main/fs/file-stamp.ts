import type { BigIntStats } from 'node:fs'

/** A stamp is a string that changes whenever the file is written or replaced. */
export const stampOf = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => [ino, size, mtimeNs, ctimeNs].join(' ')

/** False on a file system that stores whole seconds, which is too coarse to tell two versions of a file apart. */
export const hasFineTimes = ({ ctimeNs }: BigIntStats): boolean => ctimeNs % 1_000_000_000n !== 0n
