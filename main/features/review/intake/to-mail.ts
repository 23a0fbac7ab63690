import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import { asBytes, toBytes, visible, type Bytes } from '../../../../shared/util/bytes'
import { diffOf, type Mail } from '../../../../shared/features/review/mail'
import { parseSubject } from '../../../../shared/features/review/subject'
import { decodeText } from '../../../../shared/util/saved-text'
import { holdsDiff, linesOf, readBody, type Body } from './body'
import { LIMITS, requireShortHeaders } from './limits'
import { splitMailbox, type RawMail } from './mailbox'
import { decodeCharset, decodeHeader, parseMessage, parsePerson, textOfHtml, type Part } from './mime'

const idsIn = (value = '') => [...value.matchAll(/<([^<>\s]+)>/g)].map(([, id]) => id!)
const tidy = (text: string) =>
  text
    .replace(/\r/g, '')
    .replace(/\0/g, '')
    .replace(/^\s*\n/, '')
    .trimEnd()

function secondsOf(date: string): number {
  return Math.floor(Date.parse(date.replace(/\(.*\)/, '')) / 1000) || 0
}

function withKey(mail: Omit<Mail, 'key'>, envelope: string): Mail {
  const { id, author, date, fullSubject, subject, version, index, total, files, kind, message } = mail
  // Without carriage returns, so that a copy saved on Windows is the same mail.
  const content = kind === 'patch' ? diffOf(files).replaceAll('\r', '') : message
  // The Message-Id alone is not enough: format-patch gives two versions the same one if it writes them in the same
  // second.
  const identity = JSON.stringify(
    id ? [id, version, index, total, subject] : [author.email, date, fullSubject, envelope, content],
  )
  return { ...mail, key: createHash('sha256').update(identity).digest('hex').slice(0, 20) }
}

function describeDamage({ damage }: Body, subject: string, source: string, firstLine: number | null): string | null {
  if (!damage) return null
  const where = firstLine === null ? `line ${damage.line + 1} of its decoded text` : `line ${firstLine + damage.line}`
  return `${visible(source)}, ${where}${subject && `, in "${visible(subject)}"`}: ${damage.message}.`
}

const BLANK = {
  id: null,
  references: [],
  addresses: { from: '', others: '' },
  date: '',
  time: 0,
  notes: '',
  base: null,
  files: [],
  cameWithCrlf: false,
  damage: null,
}

/** A diff with no mail around it. The subject is its first line of text, or else its file name. */
export function plainDiff(content: Bytes, source: string): Mail {
  const body = readBody(content)
  const [first = '', ...rest] = tidy(decodeCharset(body.message)).split('\n')
  const isLog = /^(commit [0-9a-f]{7}|# HG |Only in )/.test(first)
  const subject = (!isLog && first.trim()) || basename(source).replace(/\.(patch|diff)(\.gz)?$/i, '')
  const { files, base, cameWithCrlf } = body
  const damage = describeDamage(body, '', source, 1)
  const message = isLog ? '' : tidy(rest.join('\n'))
  const author = { name: '', email: '' }
  const mail = { ...BLANK, kind: 'patch' as const, source, author, subject, message, files, base, cameWithCrlf, damage }
  return withKey({ ...mail, fullSubject: '', version: 1, index: 1, total: 1 }, damage ?? '')
}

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

/** Parses one raw mail into the mail itself and any patches attached to it. */
export async function mailsIn(raw: RawMail, source: string, depth = 0): Promise<Mail[]> {
  const { headers, parts } = await parseMessage(raw.text)
  requireShortHeaders(headers)
  const { content, charset, line } = textOf(parts)
  const attached = attachedIn(parts)
  const header = (name: string) => headers.get(name) ?? ''
  const fullSubject = decodeHeader(header('subject'), charset)
  const { isReply, hasPrefix, ...numbered } = parseSubject(fullSubject)
  const id = idsIn(header('message-id'))[0] ?? null
  const [parent] = idsIn(header('in-reply-to'))
  const references = [
    ...idsIn(header('references')).filter((each) => each !== parent),
    ...(parent ? [parent] : []),
  ].filter((each) => each !== id)
  const addresses = {
    from: header('reply-to') || header('from'),
    others: [header('to'), header('cc')].filter(Boolean).join(', '),
  }
  const sent = {
    ...BLANK,
    ...numbered,
    source,
    id,
    references,
    addresses,
    fullSubject,
    author: parsePerson(header('from'), charset),
    date: header('date'),
    time: secondsOf(header('date')),
  }

  const inline = linesOf(content).lines.join('\n')
  const body = readBody(attached.diffs.length > 0 ? `${inline}\n${attached.diffs.join('')}` : content)
  const asText = (kind: Mail['kind']) =>
    withKey(
      { ...sent, kind, base: kind === 'cover' ? body.base : null, message: tidy(decodeCharset(inline, charset)) },
      raw.envelope,
    )
  const asPatch = (outer: Omit<Mail, 'key' | 'kind' | 'message'>): Mail => {
    requireShortHeaders(body.headers)
    const own = (name: string) => body.headers.get(name)
    const inner = own('subject') === undefined ? null : parseSubject(decodeHeader(own('subject')!, charset))
    const { subject } = inner ?? outer
    const numbers = inner?.hasPrefix &&
      (isReply || !hasPrefix) && { version: inner.version, index: inner.index, total: inner.total }
    const { files, base, cameWithCrlf } = body
    const damage = describeDamage(
      body,
      fullSubject,
      source,
      line === null || depth > 0 || attached.diffs.length > 0 ? null : raw.line + line,
    )
    const author = own('from') === undefined ? outer.author : parsePerson(own('from')!, charset)
    const [message, notes] = [body.message, body.notes].map((text) => tidy(decodeCharset(text, charset))) as [
      string,
      string,
    ]
    const date = own('date') !== undefined && secondsOf(own('date')!) ? own('date')! : outer.date
    return withKey(
      { ...outer, ...numbers, kind: 'patch', subject, author, date, message, notes, files, base, cameWithCrlf, damage },
      raw.envelope,
    )
  }

  const carried: Mail[] = []
  for (const inner of depth < LIMITS.nesting ? attached.mails.flatMap(splitMailbox) : []) {
    if (carried.push(...(await mailsIn(inner, source, depth + 1))) > LIMITS.mails)
      throw new Error('it carries too many mails')
  }
  const hasDiff = attached.diffs.length > 0 || holdsDiff(content)
  if (!isReply && hasPrefix && numbered.index === 0) return [asText('cover'), ...carried]
  if (
    !isReply &&
    (hasDiff ||
      (hasPrefix && carried.length === 0 && (numbered.total > 1 || /^--- *\r?$/m.test(content) || raw.envelope !== '')))
  )
    return [asPatch(sent), ...carried]
  // A diff in a reply is only a suggestion. It counts as a patch if it has a scissors line or is an attachment.
  const offersPatch = hasDiff && (body.hasScissors || attached.diffs.length > 0)
  const offered = offersPatch ? [asPatch({ ...sent, id: null, references: [], version: 1, index: 1, total: 1 })] : []
  return [asText('reply'), ...offered, ...carried]
}
