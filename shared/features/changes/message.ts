// The text of a commit message: its template, its wrapping and its trailers.
import type { Bytes } from '../../util/bytes'
import { startsTrailer, trailerBlockOf } from './trailers'

export const BODY_WIDTH = 72

/** What the repository's settings say about a new message. */
export interface MessageSetup {
  /** The text of `commit.template`, or empty. */
  template: string
  /** Why the template could not be read. */
  problem: string | null
  /** The template's comment lines, which are not committed. */
  comments: string[]
  hasHook: boolean
  signs: boolean
}

/** A file of the commit that is being amended. */
export interface AmendedFile {
  path: Bytes
  /** The index has it as the commit's parent does, so the amended commit will not change it. */
  isOut: boolean
}

export interface AmendedCommit {
  parent: string | null
  /** The first ones. */
  files: AmendedFile[]
  total: number
}

export interface TrailerCompletion {
  kind: 'trailer' | 'person'
  label: string
  /** Replaces the line. */
  text: string
}

/** Drops only these very lines, so that one of the user's own, such as "#41 Fix the totals", stays. */
export function withoutComments(message: string, comments: readonly string[]): string {
  const kept = message.split('\n').filter((line) => !comments.includes(line.trimEnd()))
  return kept
    .join('\n')
    .replace(/^\s*\n/, '')
    .trimEnd()
}

/** Whether the message has no words but those of the template. */
export function isOnlyTemplate(message: string, { template, comments }: MessageSetup): boolean {
  const wordsOf = (text: string) => withoutComments(text, comments).replace(/\s+/g, ' ').trim()
  return template !== '' && wordsOf(message) === wordsOf(template)
}

const LIST_ITEM = /^\s*([-*+•]|\d+[.)])\s/
const FENCE = /^\s*(```|~~~)/
/** Indented code, a quotation, a table, a heading or a comment, and a footnote. */
const LAID_OUT = /^(\s|[>|#$]|\[\w+\]:? )/

/** A word that is longer than a line, such as an address, stays whole. */
function fill(words: string[], width = BODY_WIDTH): string[] {
  const lines: string[] = []
  for (const word of words) {
    const joined = `${lines.at(-1)} ${word}`
    // At the start of a line, such a word would begin a list or a comment.
    const mustFollow = LIST_ITEM.test(`${word} `) || LAID_OUT.test(`${word} `)
    if (lines.length > 0 && ([...joined].length <= width || mustFollow)) lines[lines.length - 1] = joined
    else lines.push(word)
  }
  return lines
}

/** Wraps the body's prose at 72 columns. The subject, lists, code, quotations and trailers stay as they are. */
export function rewrap(message: string, comments: readonly string[] = []): string {
  const [subject = '', ...body] = message.split('\n')
  const trailersAt = message.trimEnd().split('\n').length - 1 - trailerBlockOf(message).length
  const lines = [subject]
  let words: string[] = []
  let [isInFence, isInList] = [false, false]
  for (const [at, line] of body.entries()) {
    if (FENCE.test(line)) isInFence = !isInFence
    isInList = LIST_ITEM.test(line) || (isInList && line.trim() !== '')
    const isKept = isInFence || isInList || at >= trailersAt || comments.includes(line.trimEnd())
    if (isKept || line === '' || FENCE.test(line) || LAID_OUT.test(line) || /^[\w-]+-by: /i.test(line)) {
      lines.push(...fill(words), line)
      words = []
    } else words.push(...line.trim().split(/[ \t]+/))
  }
  return [...lines, ...fill(words)].join('\n')
}

/** Breaks the lines that are over 72 columns, and joins none. A list item hangs; code and quotations stay as they are. */
export function breakLongLines(text: string): string {
  let isInFence = false
  const lines = text.split('\n').flatMap((line) => {
    if (FENCE.test(line)) isInFence = !isInFence
    const bullet = LIST_ITEM.exec(line)?.[0] ?? ''
    const isKept = isInFence || (bullet === '' && LAID_OUT.test(line)) || /^([\w-]+-by|Fixes): /i.test(line)
    if (isKept || line.length <= BODY_WIDTH) return [line]
    const filled = fill(
      line
        .slice(bullet.length)
        .trim()
        .split(/[ \t]+/),
      BODY_WIDTH - bullet.length,
    )
    return filled.map((each, at) => (at === 0 ? bullet : ' '.repeat(bullet.length)) + each)
  })
  return lines.join('\n')
}

/** The line that ends at the caret, if it is where a trailer can start. */
export function trailerBeingTyped(message: string, caret: number): string | null {
  const lines = message.slice(0, caret).split('\n')
  const [above = '', line = ''] = lines.slice(-2)
  const isInPlace = lines.length > 2 && (above === '' || startsTrailer(above)) && /^(\n|$)/.test(message.slice(caret))
  return isInPlace && /^[A-Za-z][\w-]+(: .{0,80})?$/.test(line) ? line : null
}
