import { formatSize } from '../../../shared/wording'
import { UnreadableText } from '../../../shared/saved-text'

const MEGABYTE = 2 ** 20

/** `bytes` are those of one import, packed or unpacked. */
export const LIMITS = { bytes: 256 * MEGABYTE, mailBytes: 32 * MEGABYTE, mails: 20_000, nesting: 4 }

export class TooLarge extends UnreadableText {
  constructor(what: string) {
    super(`${what} One import may hold ${formatSize(LIMITS.bytes)}, unpacked too, and ${LIMITS.mails} mails; split it.`)
  }
}
