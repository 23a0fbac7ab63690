import { asBytes, toBytes, type Bytes } from '../../../../shared/util/bytes'
import type { Mail } from '../../../../shared/features/review/mail'
import { parseSubject } from '../../../../shared/features/review/subject'
import { trailersGivenIn } from '../../../../shared/features/review/trailers'
import { decodeText } from '../../../../shared/util/saved-text'
import { holdsDiff, linesOf, readBody, type Body } from './body'
import { readableDate, secondsOf } from './dates'
import { readHgExport } from './formats/hg'
import { baseOfPullRequest, pullRequestIn } from './formats/pull-request'
import { LIMITS, requireShortHeaders } from './limits'
import { splitMailbox, type RawMail } from './mailbox'
import { decodeCharset, decodeHeader, parseMessage, parsePerson, textOfHtml, type Part } from './mime'
import { BLANK, UNNUMBERED, changesIn, tidyText, withKey, type Origin } from './parts'

type Sent = Omit<Mail, 'key' | 'kind' | 'message'>

interface Found {
  mails: Mail[]
  /** Diffs in replies, which are patches only if there is nothing else to review. */
  suggestions: Mail[]
}

const idsIn = (value = '') => [...value.matchAll(/<([^<>\s]+)>/g)].map(([, id]) => id!)

function textOf(parts: Part[]): Part {
  const inline = parts.filter(({ filename }) => filename === null)
  const plain = inline.filter(({ type }) => type !== 'text/html')
  if (plain.length > 0) return { ...plain[0]!, content: plain.map(({ content }) => content).join('\n') as Bytes }
  const html = inline[0] ? toBytes(textOfHtml(decodeCharset(inline[0].content, inline[0].charset))) : asBytes('')
  return { type: 'text/plain', charset: '', filename: null, content: html, line: null }
}

function attachedIn(parts: Part[]): { mails: Bytes[]; diffs: string[] } {
  const isText = ({ type, filename }: Part) =>
    /^(text|message)\/|patch|diff|mbox/.test(type) || /\.(patch|diff|eml|mbox|txt)$/i.test(filename!)
  const contents = parts
    .filter((part) => part.filename !== null && isText(part))
    .map(({ content }) => decodeText(content))
    .filter((content) => holdsDiff(content) || splitMailbox(content).length > 0)
  const isMail = (content: Bytes) => splitMailbox(content).length > 0
  return {
    mails: contents.filter(isMail),
    diffs: contents.filter((content) => !isMail(content)).map((content) => `${linesOf(content).lines.join('\n')}\n`),
  }
}

function readHeaders(headers: Map<string, string>, charset: string, { source, isVerbatim }: Origin) {
  const header = (name: string) => headers.get(name) ?? ''
  const id = idsIn(header('message-id'))[0] ?? null
  const [parent] = idsIn(header('in-reply-to'))
  const references = [
    ...idsIn(header('references')).filter((each) => each !== parent),
    ...(parent ? [parent] : []),
  ].filter((each) => each !== id)
  const fullSubject = decodeHeader(header('subject'), charset)
  const { isReply, hasPrefix, brackets, ...numbered } = parseSubject(fullSubject, references.length > 0)
  const sent: Sent = {
    ...{ ...BLANK, ...numbered, source, id, references, fullSubject },
    ...(isVerbatim ? { subject: fullSubject.replace(/^\[.*?\] ?/, ''), version: 1 } : brackets && { brackets }),
    addresses: {
      from: header('reply-to') || header('from'),
      others: [header('to'), header('cc')].filter(Boolean).join(', '),
    },
    author: parsePerson(header('from'), charset),
    date: header('date'),
    time: secondsOf(header('date')),
  }
  return { sent, isReply, hasPrefix }
}

/** `hg email` sends a whole export as the body, with the author and the message in that. */
function withHgHeader(body: Body): Body {
  const [entry] = body.message.trimStart().startsWith('# HG ') ? readHgExport(body.message.split('\n')) : []
  if (!entry) return body
  const fields = Object.entries({ from: entry.author, date: entry.date }).filter(([, value]) => value !== '')
  return { ...body, headers: new Map(fields), message: entry.message }
}

/** What the body says of the commit overrides what the headers say. `isNumbered` keeps the headers' numbers. */
function describedBy(body: Body, outer: Sent, charset: string, isNumbered: boolean): Omit<Mail, 'key'> {
  requireShortHeaders(body.headers)
  const [subject, from, date] = ['subject', 'from', 'date'].map((name) => body.headers.get(name))
  const inner = subject === undefined ? null : parseSubject(decodeHeader(subject, charset))
  return {
    ...outer,
    ...(inner && { subject: inner.subject, brackets: inner.brackets || undefined }),
    ...(inner?.hasPrefix && !isNumbered && { version: inner.version, index: inner.index, total: inner.total }),
    kind: 'patch',
    author: from === undefined ? outer.author : parsePerson(from, charset),
    date: readableDate(date?.trim() ?? '') || outer.date,
    message: tidyText(body.message, charset),
    notes: tidyText(body.notes, charset),
  }
}

/** A reply whose "Re:" was taken off still has the subject of a patch, but quotes it or gives a trailer. */
const answersPatch = ({ references }: Sent, text: string) =>
  references.length > 0 &&
  !/^--- *$/m.test(text) &&
  (/^>/m.test(text) || trailersGivenIn(text).some((trailer) => /^(?!Signed-off)\S+-by:/.test(trailer)))

/** Whether a reply's diff is meant to be committed, and is not merely a suggestion. */
const isOffered = ({ hasScissors, headers, message }: Body) =>
  hasScissors ||
  headers.has('from') ||
  headers.has('subject') ||
  (/^Signed-off-by: /m.test(message) && !/^>/m.test(message))

/** Parses one raw mail into the mail itself and any patches attached to it. */
export async function mailsIn(raw: RawMail, origin: Origin, depth = 0): Promise<Found> {
  const { headers, parts } = await parseMessage(raw.text)
  requireShortHeaders(headers)
  const { content, charset, line } = textOf(parts)
  const { sent, isReply, hasPrefix } = readHeaders(headers, charset, origin)
  const attached = attachedIn(parts)
  const isAttached = attached.diffs.length > 0
  const hasDiff = isAttached || holdsDiff(content)
  const inline = linesOf(content).lines.join('\n')
  const body = withHgHeader(readBody(isAttached ? `${inline}\n${attached.diffs.join('')}` : content, origin))
  const asPatch = (outer: Sent) => {
    const firstLine = line === null || depth > 0 || isAttached ? null : raw.line + line
    const changes = changesIn(body, sent.fullSubject, origin.source, firstLine)
    return withKey({ ...describedBy(body, outer, charset, hasPrefix && !isReply), ...changes }, raw.envelope)
  }

  const carried: Mail[] = []
  for (const inner of depth < LIMITS.nesting ? attached.mails.flatMap(splitMailbox) : []) {
    if (carried.push(...(await mailsIn(inner, origin, depth + 1)).mails) > LIMITS.mails)
      throw new Error('it carries too many mails')
  }
  const found = (own: Mail[], suggestions: Mail[] = []) => ({ mails: [...own, ...carried], suggestions })

  const isPart = hasPrefix && sent.index > 0 && (sent.total > 1 || raw.envelope !== '')
  if (!isReply && isPart && hasDiff) return found([asPatch(sent)])
  const text = tidyText(inline, charset)
  const asText = (kind: Mail['kind'], more: Partial<Mail> = {}) =>
    withKey({ ...sent, kind, message: text, ...more }, raw.envelope)
  if (!isReply) {
    // A pull request may end with the diff of the whole branch, which is not to be applied.
    const pull =
      isPart || (hasDiff && /\[[^\]]*PATCH/.test(sent.fullSubject)) ? undefined : pullRequestIn(sent.fullSubject, text)
    const base = body.base ?? baseOfPullRequest(text)
    if (hasPrefix && sent.index === 0) return found([asText('cover', { base, pull })])
    if (pull) return found([{ ...asText('cover', { base, pull }), index: 0, total: 0 }])
    const lacksItsDiff =
      (isPart || (hasPrefix && /^--- *$/m.test(text))) &&
      carried.length === 0 &&
      (raw.envelope !== '' || !answersPatch(sent, text))
    if (hasDiff || lacksItsDiff) return found([asPatch(sent)])
  }
  if (!hasDiff) return found([asText('reply')])
  const patch = asPatch({ ...sent, ...UNNUMBERED, id: null, references: [] })
  // A new version of the patch that it answers has to stay in that thread.
  if (patch.version > 1) patch.references = sent.references
  return isAttached || isOffered(body) ? found([asText('reply'), patch]) : found([asText('reply')], [patch])
}
