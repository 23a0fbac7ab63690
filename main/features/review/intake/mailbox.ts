import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { LIMITS } from './limits'

/**
 * A `From ` line with a header below it. Except at the start of the file, it must hold a time and a year, or a commit
 * id.
 */
const SEPARATOR =
  /(?:(?<![^])From[ \xc2].*|^From (?:.{1,200} \d\d:\d\d(?::\d\d)? .{0,12}\d{4}.{0,12}|[0-9a-f]{40,64} .*))\r*\n(?=(?:[ \t\r]*\n)*[!-9;-~]+:)/gm
const HEADER_BLOCK = /^(?:[!-9;-~]+:.*\r*\n(?:[ \t].*\r*\n)*)+/
const MAIL_HEADER = /^(From|Subject|Message-Id):/im

export interface RawMail {
  text: Bytes
  /** The number of the mail's first line in the file, from 1. */
  line: number
  /** The commit id in format-patch's `From ` line, which distinguishes a commit from its amended version. */
  envelope: string
}

function newlinesIn(text: string, from: number, to: number): number {
  let count = 0
  for (let at = text.indexOf('\n', from); at >= 0 && at < to; at = text.indexOf('\n', at + 1)) count++
  return count
}

const blankStart = (text: string) => /^(?:[ \t\r]*\n)*/.exec(text.slice(0, 4096))![0].length

const startsWithHeaders = (text: string): boolean =>
  MAIL_HEADER.test(HEADER_BLOCK.exec(text.slice(0, 100_000))?.[0] ?? '')

/**
 * Returns a function that finds the next closing boundary of a multipart, with one pass for all mails. `from` must
 * never decrease.
 */
function closingsIn(content: string): (boundary: string, from: number) => number {
  let closings: Map<string, number[]> | undefined
  return (boundary, from) => {
    if (!closings) {
      closings = new Map()
      for (const { 1: name = '', index } of [...content.matchAll(/^--(.{1,200})--[ \t]*$/gm)].reverse())
        (closings.get(name) ?? closings.set(name, []).get(name)!).push(index)
    }
    const ahead = closings.get(boundary) ?? []
    while (ahead.length > 0 && ahead.at(-1)! < from) ahead.pop()
    return ahead.at(-1) ?? -1
  }
}

/** Splits an mbox into mails. Gives one mail for a single message, and none for text that is not mail. */
export function splitMailbox(content: Bytes): RawMail[] {
  const separators: RegExpExecArray[] = []
  // Stop far past the limit, since the import will be refused anyway.
  for (const separator of content.matchAll(SEPARATOR)) if (separators.push(separator) > 10 * LIMITS.mails) break
  const start = blankStart(content)
  const isBare = separators[0]?.index !== start && startsWithHeaders(content.slice(start))
  // An .eml may quote a whole patch, `From ` line and all.
  if (isBare) return [{ text: asBytes(content.slice(start)), line: 1 + newlinesIn(content, 0, start), envelope: '' }]

  const mails: RawMail[] = []
  let [line, counted] = [1, 0]
  const closingOf = closingsIn(content)
  for (let at = 0; at < separators.length; at++) {
    const { index, 0: separator } = separators[at]!
    const begin = index + separator.length + blankStart(content.slice(index + separator.length))
    const isInside = (next: RegExpExecArray | undefined) => {
      const boundary = /^Content-Type: *multipart\/[^]{0,200}?boundary="?([^";\r\n]+)/im.exec(
        content.slice(begin, Math.min(begin + 20_000, next?.index ?? 0)),
      )?.[1]
      return boundary !== undefined && next !== undefined && closingOf(boundary, begin) > next.index
    }
    // A patch that is attached unencoded has its own `From ` line, which does not start a new mail.
    while (isInside(separators[at + 1])) at++
    line += newlinesIn(content, counted, begin)
    counted = begin
    const written = content.slice(begin, separators[at + 1]?.index)
    // A bare `From ` line shows that the writer escaped none, so a `>From ` is a real quotation.
    const text = written.includes('\nFrom ') ? written : written.replace(/^>(>*From )/gm, '$1')
    mails.push({ text: asBytes(text), line, envelope: /^From ([0-9a-f]{40,64}) /.exec(separator)?.[1] ?? '' })
  }
  return mails
}
