// The mail that Pathlight writes: patches for `git am`, and a reviewer's reply.
import { toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { parsePatch } from '../../../shared/diff/parse'
import { diffOf, formatPerson, type Mail, type PatchFile, type Person } from '../../../shared/features/review/mail'
import { breakLongLines } from '../../../shared/features/changes/message'
import { VERDICTS, type Comment, type Review, type Verdict } from '../../../shared/features/review/notes'
import { trailerBy } from '../../../shared/features/review/trailers'
import { ProblemError } from '../../../shared/util/problem'
import { secondsOf } from './intake/dates'
import { decodeCharset, decodeHeader } from './intake/mime'
import { libmime } from './mail-libraries'
import { indexIn } from './rounds/anchors'

const UTF8 = ['MIME-Version: 1.0', 'Content-Type: text/plain; charset=UTF-8', 'Content-Transfer-Encoding: 8bit']
const LINES_QUOTED = 6

const oneLine = (text: string) => text.replace(/[\0-\x1f\x7f\u2028\u2029]+/g, ' ').trim()
const isPlain = (text: string) => /^[ -~]*$/.test(text) && !text.includes('=?')
const encoded = (text: string) => (isPlain(text) ? text : libmime().encodeWord(text, 'Q', 52))

const inQuotes = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`

/** Quotes a name that will be encoded, because Git strips quotes from a name even after decoding it. */
const forGit = ({ name, email }: Person): Person => ({
  name: !isPlain(name) && /["\\(]/.test(name) ? inQuotes(name) : name,
  email,
})

function addressOf({ name, email }: Person): string {
  const text = oneLine(name)
  const phrase = /^[\w '-]*$/.test(text) ? text : isPlain(text) ? inQuotes(text) : encoded(text)
  return `${phrase} <${oneLine(email).replace(/[<>]/g, '')}>`.trim()
}

interface Outgoing extends Pick<Mail, 'author' | 'date' | 'subject' | 'message'> {
  files: PatchFile[]
}

/** For `git am --keep --keep-cr --patch-format=mboxrd`. */
export function composeMailbox(patches: readonly Outgoing[]): Bytes {
  const mails = patches.map(({ author, date, subject, message, files }) => {
    // Escape the lines that Git would mistake for the start of the patch, or for a header.
    const text = message
      .replace(/^(?=diff -|Index: |--- \S|---\s*$)/gm, ' ')
      // Git stops looking for headers in the body at the empty line below one.
      .replace(/^(?=(From|Subject|Date):|\[PATCH|>From )/i, () => `From: ${addressOf(forGit(author))}\n\n`)
      .replace(/^(?=>*From )/gm, '>')
    const headers = [
      `From: ${addressOf(forGit(author))}`,
      ...(secondsOf(date) > 0 || /\b1970\b/.test(date) ? [`Date: ${oneLine(date)}`] : []),
      `Subject: ${encoded(oneLine(subject))}`,
    ]
    return (
      toBytes(
        ['From pathlight Mon Sep 17 00:00:00 2001', ...headers, ...UTF8, '', ...(text ? [text] : []), '---', ''].join(
          '\n',
        ),
      ) + diffOf(files)
    )
  })
  return mails.join('\n') as Bytes
}

interface Excerpt {
  path: string
  place: string
  /** The lines of the diff up to the one that the comment is on. */
  quoted: string[]
  text: string
}

const lineOf = ({ side, line }: Comment) => `${side === 'old' ? 'removed line' : 'line'} ${line}`

function excerptsOf({ files }: Mail, { comments }: Review): Excerpt[] {
  const left = new Set(comments)
  const inHunks = files.flatMap((file) => {
    const { hunks, lines } = parsePatch(file.body)
    const own = comments
      .filter(({ path, outdatedSince }) => path === file.path && outdatedSince === undefined)
      .map((comment) => ({ comment, line: indexIn(lines, comment) }))
      .filter(({ line }) => line >= 0)
      .sort((a, b) => a.line - b.line)
    return own.map(({ comment, line }, at) => {
      left.delete(comment)
      const hunk = hunks.findLast((each) => each.lines.from <= line)!
      const previous = own[at - 1]?.line ?? -1
      const from = Math.max(hunk.lines.from, line + 1 - LINES_QUOTED, Math.min(previous + 1, line))
      const shown = lines
        .slice(from, line + 1)
        .map(({ kind, content }) => ({ context: ' ', added: '+', removed: '-' })[kind] + content.replace(/\r$/, ''))
      const opening = previous < hunk.lines.from ? [`${hunk.header} ${hunk.heading}`.trimEnd()] : []
      return {
        path: toText(file.path),
        place: lineOf(comment),
        quoted: [...opening, ...shown].map((each) => decodeCharset(each)),
        text: comment.text.trim(),
      }
    })
  })
  // These are outdated, or on an unchanged line that the patch does not show.
  const others = [...left].map((comment) => {
    const place =
      lineOf(comment) + (comment.outdatedSince === undefined ? '' : ` of v${comment.outdatedSince}, outdated`)
    return {
      path: toText(comment.path),
      place,
      quoted: [`@@ ${place} @@`, ` ${comment.quote}`],
      text: comment.text.trim(),
    }
  })
  return [...inHunks, ...others]
}

const quote = (lines: string[]) => lines.map((line) => (line === '' ? '>' : `> ${line}`)).join('\n')

const VERDICT_SENTENCES: Record<Verdict, string> = {
  accepted: 'This looks good to me.',
  'needs-work': 'This needs more work.',
  rejected: 'I do not think that this should be applied.',
  deferred: 'I am putting this off for now.',
}

/** An .eml that a mail program opens as a draft. `trailers` are the keys of those that the reviewer gives. */
export function composeReply(mail: Mail, review: Review, reviewer: Person | null, trailers: readonly string[]): string {
  if (!reviewer && trailers.length > 0)
    throw new ProblemError(
      'Git does not know who you are, so the reply cannot have your trailer.',
      'Set user.name and user.email.',
    )
  const { id, references, addresses, fullSubject, subject, author, date, message } = mail
  const subjectLine = `Re: ${oneLine(fullSubject || subject).replace(/^(re: *)+/i, '')}`
  const raw = (value: string) =>
    isPlain(value.replaceAll('=?', '')) ? oneLine(value) : libmime().encodeWords(decodeHeader(value), 'Q', 52)
  const bracketed = (each: string) => `<${each.replace(/[^!-~]/g, '')}>`
  const headers = [
    reviewer && `From: ${addressOf(reviewer)}`,
    addresses.from && `To: ${raw(addresses.from)}`,
    addresses.others && `Cc: ${raw(addresses.others)}`,
    `Subject: ${encoded(subjectLine)}`,
    id && `In-Reply-To: ${bracketed(id)}`,
    id && `References: ${[...references, id].map(bracketed).join(' ')}`,
    `Date: ${new Date().toUTCString().replace('GMT', '+0000')}`,
    'X-Unsent: 1',
    ...UTF8,
  ].filter(Boolean) as string[]

  const excerpts = excerptsOf(mail, review)
  const paragraphs = [
    [
      author.email && `${date && `On ${oneLine(date)}, `}${author.name} wrote:`,
      quote((message || subject).split('\n').slice(0, LINES_QUOTED * 2)),
    ]
      .filter(Boolean)
      .join('\n'),
    breakLongLines(review.remark.trim()),
    ...excerpts.flatMap(({ path, quoted, text }, at) => [
      quote([...(path === excerpts[at - 1]?.path ? [] : [`+++ b/${oneLine(path)}`]), ...quoted]),
      breakLongLines(text),
    ]),
    review.verdict && VERDICT_SENTENCES[review.verdict],
    trailers.map((key) => trailerBy(key, reviewer!)).join('\n'),
  ]
  const text = `${headers.map((header) => libmime().foldLines(header)).join('\n')}\n\n${paragraphs.filter(Boolean).join('\n\n')}\n`
  return text.replace(/\r?\n/g, '\r\n')
}

const escapeMarkdown = (text: string) => oneLine(text).replace(/[\\`*_[\]<>#|~&]/g, '\\$&')

export function composeMarkdown(reviewed: readonly { mail: Mail; review: Review }[]): string {
  const sections = reviewed.flatMap(({ mail, review }) => [
    `## ${escapeMarkdown(mail.fullSubject || mail.subject)}`,
    [
      mail.author.email && `By ${escapeMarkdown(formatPerson(mail.author))}.`,
      review.verdict && `**${VERDICTS[review.verdict]}.**`,
    ]
      .filter(Boolean)
      .join(' '),
    review.remark.trim(),
    ...excerptsOf(mail, review).flatMap(({ path, place, quoted, text }) => {
      const fence = '`'.repeat(
        Math.max(3, ...quoted.flatMap((line) => line.match(/`+/g) ?? []).map(({ length }) => length + 1)),
      )
      return [`### ${escapeMarkdown(path)}, ${place}`, [`${fence}diff`, ...quoted, fence].join('\n'), text]
    }),
  ])
  return `${sections.filter(Boolean).join('\n\n')}\n`
}
