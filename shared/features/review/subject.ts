interface Subject {
  /** Without `Re:` and the `[PATCH]` prefix. */
  subject: string
  isReply: boolean
  hasPrefix: boolean
  version: number
  index: number
  total: number
}

const MAX_PARTS = 100_000
const REPLY = /^(re|aw|sv|antw|odp|回复|答复)(\[\d+\])?\s*[:：]\s*/i
const FORWARD = /^fwd?:\s*/i
const BRACKETS = /^\[([^\]]*)\]\s*/
const MARKS_PATCH = /PATCH|\b(RFC|RESEND)\b|(^|[\s,])(v\d+|\d+\/\d+)($|[\s,])/i

/** Brackets after the last one that marks a patch belong to the subject, as in `[PATCH] [net] Fix it`. */
export function parseSubject(full: string): Subject {
  let rest = full.replace(/\s+/g, ' ').trim()
  let [subject, prefix, skipped, isReply] = [rest, '', '', false]
  for (let match; (match = REPLY.exec(rest) ?? FORWARD.exec(rest) ?? BRACKETS.exec(rest));) {
    rest = rest.slice(match[0].length)
    const inside = match[0].startsWith('[') ? match[1]! : null
    const isNumbered = /\d\/\d/.test(prefix)
    if (inside === null && prefix !== '') break
    isReply ||= inside === null && REPLY.test(match[0])
    skipped += ` ${inside ?? ''}`
    if (inside === null) subject = rest
    else if (MARKS_PATCH.test(inside) && !isNumbered) [subject, prefix] = [rest, skipped]
  }
  const [index = 1, total = 1] = /(\d+) ?\/ ?(\d+)/.exec(prefix)?.slice(1).map(Number) ?? []
  const version = Number(/(?:^|[^a-z]|patch)v(\d{1,4})\b/i.exec(prefix)?.[1] ?? 1)
  const isValid = total >= 1 && total <= MAX_PARTS && index <= MAX_PARTS
  return { subject, isReply, hasPrefix: prefix !== '', version, index: isValid ? index : 1, total: isValid ? total : 1 }
}
