import { createHash } from 'node:crypto'

/** The key of a mail or a round. Reviews are stored under these, so the way it is made must not change. */
export const keyFor = (...identity: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 20)
