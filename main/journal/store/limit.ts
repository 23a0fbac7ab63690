import { formatSize } from '../../../shared/util/wording'

/** The least that a file takes on most disks. */
export const BLOCK_BYTES = 4096

/** An entry that takes more than this share of the limit is dropped before smaller ones, however old those are. */
export const HUGE_SHARE = 1 / 8

/** Keeping something would take more room than is allowed. */
export class OverLimitError extends Error {
  constructor(readonly bytes: number) {
    super(`It comes to about ${formatSize(bytes)}.`)
  }
}

/** For a copy that is good to have, and may be left out. */
export function nullIfOverLimit(error: unknown): null {
  if (error instanceof OverLimitError) return null
  throw error
}
