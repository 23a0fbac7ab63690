import type { BigIntStats } from 'node:fs'

/** A text that changes whenever the file is written or replaced. */
export const stampOf = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => [ino, size, mtimeNs, ctimeNs].join(' ')

/** Whole seconds are too coarse to tell one version of a file from the next. */
export const hasFineTimes = ({ ctimeNs }: BigIntStats): boolean => ctimeNs % 1_000_000_000n !== 0n
