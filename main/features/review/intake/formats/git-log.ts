// The output of `git show` and `git log -p`, in each of Git's built-in formats.
import { readableDate, secondsOf } from '../dates'
import { sectionsOf, splitMessage, type Entry } from './entry'

const COMMIT = /^commit [0-9a-f]{7,64}\b/
const FIELD = /^(Author|Merge|Reflog|gpg): |^(tree [0-9a-f]{40}|Good .*signature|No signature)/
const ONE_LINE = /^[0-9a-f]{7,64} (?:\((?:HEAD|tag: |[\w./-]+[,)])[^)]*\)? ?)?(\S.*)/
const GRAPH = /^[|\\/_ .-]{0,200}\*[|\\/_ .-]{1,200}(?=commit [0-9a-f]{7,64}\b)/

/** Takes off the lines of `--graph`, which are as wide beside a commit's text as before its first line. */
export function withoutGraph(lines: readonly string[]): readonly string[] {
  if (!GRAPH.test(lines.find((line) => line.trim() !== '') ?? '')) return lines
  let width = 0
  return lines.map((line, at) => {
    const graph = GRAPH.exec(line)?.[0].length
    if (graph !== undefined && FIELD.test(lines[at + 1]?.slice(graph) ?? '')) width = graph
    return line.slice(width)
  })
}

function readCommit(lines: readonly string[], { from, to }: Pick<Entry, 'from' | 'to'>): Entry | null {
  let at = from
  while (at < to && lines[at]!.trim() !== '') at++
  const head = lines.slice(from, at).join('\n')
  const start = at
  while (at < to && /^( {4}|\s*$)/.test(lines[at]!)) at++
  // A merge's diff repeats the commits that it brings in.
  if (/^Merge: |^parent .*\nparent /m.test(head)) return null
  const raw = /^author (.*>) (\d+ [+-]\d{4})$/m.exec(head)
  return {
    author: raw?.[1] ?? /^Author: +(.*)/m.exec(head)?.[1] ?? '',
    date: readableDate(raw?.[2] ?? /^(?:Author)?Date: +(.*)/m.exec(head)?.[1]?.trim() ?? ''),
    ...splitMessage(lines.slice(start, at).map((line) => line.slice(4))),
    from: at,
    to,
  }
}

/** Whether it is the output of `--reverse`. The blobs that commits hand on to one another tell, or else their dates. */
function isOldestFirst(lines: readonly string[], entries: readonly Entry[]): boolean {
  const [read, made] = [new Set<string>(), new Set<string>()]
  let votes = 0
  for (const { from, to } of entries) {
    const steps = lines.slice(from, to).flatMap((line) => {
      const [, before, after] = /^index (\w+)\.\.(\w+)/.exec(line) ?? []
      return before && after ? [{ before, after }] : []
    })
    for (const { before, after } of steps) votes += Number(made.has(before)) - Number(read.has(after))
    for (const { before, after } of steps) {
      if (!/^0+$/.test(before)) read.add(before)
      if (!/^0+$/.test(after)) made.add(after)
    }
  }
  const times = entries.map(({ date }) => secondsOf(date))
  return votes === 0 ? times.every((time, at) => time >= (times[at - 1] ?? 0)) && times[0]! < times.at(-1)! : votes > 0
}

/** Oldest first, without merges and empty commits. Null if the text is no log. */
export function readGitLog(lines: readonly string[]): Entry[] | null {
  const commits = sectionsOf(lines, (line, at) => COMMIT.test(line) && FIELD.test(lines[at + 1] ?? ''))
  const isOneLine =
    commits.length === 0 && ONE_LINE.test(lines[0] ?? '') && lines.some((line) => line.startsWith('diff --git '))
  if (commits.length === 0 && !isOneLine) return null
  const all = isOneLine
    ? sectionsOf(lines, (line) => ONE_LINE.test(line)).map(({ from, to }): Entry => {
        return { author: '', date: '', subject: ONE_LINE.exec(lines[from]!)![1]!, message: '', from: from + 1, to }
      })
    : commits.flatMap((section) => readCommit(lines, section) ?? [])
  const entries = all.filter(({ from, to }) => lines.slice(from, to).some((line) => line.startsWith('diff --git ')))
  return isOldestFirst(lines, entries) ? entries : entries.reverse()
}
