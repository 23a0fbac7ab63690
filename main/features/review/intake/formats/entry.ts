/** One patch of a text that is not mail. Its strings are bytes that are yet to be decoded. */
export interface Entry {
  author: string
  date: string
  /** Empty if the text gives none. */
  subject: string
  message: string
  notes?: string
  /** The lines that hold the diff, from `from` up to `to`. */
  from: number
  to: number
}

/** As in Git, the subject is the whole first paragraph. */
export function splitMessage(lines: readonly string[]): Pick<Entry, 'subject' | 'message'> {
  const start = Math.max(
    0,
    lines.findIndex((line) => line.trim() !== ''),
  )
  const blank = lines.findIndex((line, at) => at > start && line.trim() === '')
  const end = blank < 0 ? lines.length : blank
  const subject = lines.slice(start, end).map((line) => line.trim())
  return { subject: subject.join(' '), message: lines.slice(end).join('\n') }
}

/** Each line that passes the test starts a section, which lasts until the next. */
export function sectionsOf(lines: readonly string[], starts: (line: string, at: number) => boolean) {
  const firsts: number[] = []
  for (const [at, line] of lines.entries()) if (starts(line, at)) firsts.push(at)
  return firsts.map((from, at) => ({ from, to: firsts[at + 1] ?? lines.length }))
}
