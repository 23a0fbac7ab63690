import { MAX_DIFF_LINES, holdsMoreThan, overLimit } from '../../../../shared/util/limits'
import { formatSize } from '../../../../shared/util/wording'
import { UnreadableText } from '../../../../shared/util/saved-text'

const MEGABYTE = 2 ** 20

/** `bytes` limits one import, both compressed and uncompressed. */
export const LIMITS = { bytes: 256 * MEGABYTE, mailBytes: 32 * MEGABYTE, mails: 20_000, nesting: 4 }

/** Limits in characters, for the headers that are parsed. */
const MAX_HEADER_LENGTHS: Record<string, number> = { subject: 16_384, from: 1000, date: 1000 }

/** This and `requireSmallMail` throw the reason why a mail is left out. */
export function requireShortHeaders(headers: Map<string, string>): void {
  for (const [name, longest] of Object.entries(MAX_HEADER_LENGTHS)) {
    if ((headers.get(name)?.length ?? 0) > longest)
      throw new Error(`its ${name} header is ${overLimit(longest, 'characters')}`)
  }
}

export function requireSmallMail(text: string): void {
  if (text.length > LIMITS.mailBytes) throw new Error(`it is over ${formatSize(LIMITS.mailBytes)}`)
  if (holdsMoreThan(MAX_DIFF_LINES, '\n', text)) throw new Error(`it is ${overLimit(MAX_DIFF_LINES, 'lines')}`)
}

export class TooLarge extends UnreadableText {
  constructor(what: string) {
    super(`${what} One import may hold ${formatSize(LIMITS.bytes)}, unpacked too, and ${LIMITS.mails} mails; split it.`)
  }
}
