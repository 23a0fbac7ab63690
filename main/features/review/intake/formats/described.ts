// A diff below a description: free text as in quilt, StGit's export, or Debian's DEP-3 fields.
import { parseSubject } from '../../../../../shared/features/review/subject'
import { readableDate } from '../dates'
import type { Entry } from './entry'

const FIELD = /^([A-Za-z][\w-]*):[ \t]*(.*)$/
const ABOUT_COMMIT = /^(description|subject|author|from|date)$/i
const KEPT_AS_TRAILER = /^(origin|bug(-[\w-]+)?|applied-upstream|[\w-]+-by)$/i
const KEPT_AS_NOTE = /^(forwarded|last-update)$/i

interface Field {
  name: string
  /** The value, and then its further lines. */
  lines: string[]
}

/** Null unless the paragraph has nothing but fields. */
function fieldsIn(paragraph: string): Field[] | null {
  const fields: Field[] = []
  for (const line of paragraph.split('\n')) {
    const [, name, value] = FIELD.exec(line) ?? []
    if (name) fields.push({ name, lines: [value!.trim()] })
    else if (/^[ \t]/.test(line) && fields.length > 0) fields.at(-1)!.lines.push(line.slice(1).replace(/^\.\s*$/, ''))
    else return null
  }
  return fields
}

/** True for DEP-3 fields, which could be taken for the headers of a mail that lacks an author or a subject. */
export function startsWithDep3(text: string): boolean {
  const head = text
    .slice(0, 100_000)
    .trimStart()
    .split(/\n\r?\n|\n---/, 1)[0]!
  const has = (name: string) => new RegExp(`^${name}:`, 'im').test(head)
  return (
    FIELD.test(head.split(/\r?\n/, 1)[0]!) && (has('Description') || has('Author')) && !(has('From') && has('Subject'))
  )
}

/** `text` is all that stands above the diff. */
export function readDescription(text: string): Omit<Entry, 'from' | 'to'> {
  const isComment = /^# ?(Description|Subject|Author|From):/m.test(text) && !/^[^#\n]/m.test(text)
  const plain = isComment ? text.replace(/^#!.*|^# ?/gm, '') : text
  const paragraphs = plain
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split(/\n(?:[ \t]*\n)+/)
  const [fields, prose]: [Field[], string[]] = [[], []]
  for (const [at, paragraph] of paragraphs.entries()) {
    const own = fieldsIn(paragraph) ?? []
    // Further down, a line such as "Date: tomorrow" is part of the message.
    const isHeader = own.some(
      ({ name }) => (at < 2 && ABOUT_COMMIT.test(name)) || /^(author|forwarded|last-update)$/i.test(name),
    )
    if (isHeader) for (const field of own) fields.push(field)
    else prose.push(paragraph)
  }
  const named = (pattern: RegExp) => fields.filter(({ name }) => pattern.test(name))
  const valueOf = (field?: Field) => field?.lines.map((line) => line.trim()).join(' ') ?? ''
  const asLine = (field: Field) => `${field.name}: ${valueOf(field)}`
  const [title] = named(/^(description|subject)$/i)
  const [author, ...others] = named(/^(author|from)$/i)
  const described = [...(title ? [title.lines.join('\n')] : []), ...prose].join('\n\n')
  const [first = '', ...rest] = described.trimStart().split('\n')
  const trailers = [...named(KEPT_AS_TRAILER).map(asLine), ...others.map((each) => `Co-authored-by: ${valueOf(each)}`)]
  return {
    author: valueOf(author),
    date: readableDate(valueOf(named(/^date$/i)[0])),
    subject: author && !title ? parseSubject(first).subject : first,
    message: [rest.join('\n'), trailers.join('\n')].filter(Boolean).join('\n\n'),
    notes: fields
      .filter(({ name }) => KEPT_AS_NOTE.test(name) || !(ABOUT_COMMIT.test(name) || KEPT_AS_TRAILER.test(name)))
      .map(asLine)
      .join('\n'),
  }
}
