interface Subject {
  /** As `git am` makes it: without `Re:` and without any brackets at its start. */
  subject: string
  /** Of those brackets, the ones that follow `[PATCH]`, as in `[PATCH] [net] Fix it`. */
  brackets: string
  isReply: boolean
  hasPrefix: boolean
  version: number
  index: number
  total: number
}

const MAX_PARTS = 100_000
const RE = /^re(\[\d+\])?: ?/i
/** "Re:" in other languages, and forwards. A commit's subject can start like this too, as in "sv: Translate it". */
const OTHER_MARK = /^(?:(fwd?|wg|tr)|aw|sv|vs|res?|rif|antw|odp|回复|答复)(\[\d+\])? ?[:：] ?/i
const BRACKETS = /^\[((?:[^[\]]|\[[^[\]]*\])*|[^\]]*)\] ?/
const MARKS_PATCH = /PATCH|\b(RFC|RESEND|PULL)\b|(^|[\s,])(v\d+|\d+(\/| of )\d+)($|[\s,])/i
const NUMBERS = /(\d+)(?: ?\/ ?| of )(\d+)/i
const VERSION = /(?:^|[^a-z]|patch)v(\d{1,4})\b/i

/** `hasParent` says that the mail answers another. */
export function parseSubject(full: string, hasParent = false): Subject {
  let rest = full.replace(/\s+/g, ' ').trim()
  let [prefix, tags, brackets, isReply] = ['', '', '', false]
  for (let length = 1; length > 0; rest = rest.slice(length)) {
    const [inside, re, other] = [BRACKETS.exec(rest), RE.exec(rest), OTHER_MARK.exec(rest)]
    const isMark =
      other !== null && prefix === '' && (hasParent || /^(\[|\w{2,4}: ?\[|re:)/i.test(rest.slice(other[0].length)))
    length = (inside ?? re ?? (isMark ? other : /^[: ]+/.exec(rest)))?.[0].length ?? 0
    isReply ||= prefix === '' && (re !== null || (isMark && other[1] === undefined))
    if (!inside) continue
    tags += ` ${inside[1]}`
    if (MARKS_PATCH.test(inside[1]!) && !NUMBERS.test(prefix)) [prefix, brackets] = [tags, '']
    else brackets += inside[0]
  }
  const [index = 1, total = 1] = NUMBERS.exec(prefix)?.slice(1).map(Number) ?? []
  const version = Number((VERSION.exec(prefix) ?? /\[v(\d{1,4})\]/i.exec(brackets))?.[1] ?? 1)
  const isValid = total >= 1 && total <= MAX_PARTS && index <= MAX_PARTS
  const numbers = { version, index: isValid ? index : 1, total: isValid ? total : 1 }
  return { subject: rest, brackets, isReply, hasPrefix: prefix !== '', ...numbers }
}
