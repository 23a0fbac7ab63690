import type { Patch } from '../../../shared/diff/parse'
import { diffLines, isBinary, splitLines, type Edit } from './diff'

const MAX_HEADING_LENGTH = 80

const span = (start: number, count: number) => (count === 1 ? start + 1 : `${count === 0 ? start : start + 1},${count}`)

const marked = (sign: string, lines: string[]) =>
  lines.map((line) => sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n')).join('')

function formatHunk(old: string[], updated: string[], edits: Edit[], context: number): string {
  const [first, last] = [edits[0]!, edits.at(-1)!]
  const [lead, trail] = [Math.min(context, first.a), Math.min(context, old.length - last.aEnd)]
  let at = first.a - lead
  const title = old.findLast((line, number) => number < at && /^[a-zA-Z_$]/.test(line))
  const heading = title ? ` ${title.slice(0, MAX_HEADING_LENGTH).replace(/[ \t\r\n]+$/, '')}` : ''
  const [before, after] = [last.aEnd - first.a, last.bEnd - first.b].map((count) => lead + count + trail)
  let text = `@@ -${span(at, before!)} +${span(first.b - lead, after!)} @@${heading}\n`
  for (const { a, aEnd, b, bEnd } of edits) {
    text += marked(' ', old.slice(at, a)) + marked('-', old.slice(a, aEnd)) + marked('+', updated.slice(b, bEnd))
    at = aEnd
  }
  return text + marked(' ', old.slice(at, at + trail))
}

/** The hunks of a unified diff, with no file header. */
export function formatPatch(
  before: string,
  after: string,
  {
    binary = isBinary(before) || isBinary(after),
    context = 3,
    interHunkContext = 0,
  }: { binary?: boolean; context?: number; interHunkContext?: number } = {},
): string {
  if (before === after) return ''
  if (binary) return 'Binary files a and b differ\n'
  const [old, updated] = [splitLines(before), splitLines(after)]
  const hunks: Edit[][] = []
  for (const edit of diffLines(old, updated)) {
    const hunk = hunks.at(-1)
    if (hunk && edit.a - hunk.at(-1)!.aEnd <= 2 * context + interHunkContext) hunk.push(edit)
    else hunks.push([edit])
  }
  return hunks.map((edits) => formatHunk(old, updated, edits, context)).join('')
}

/** The patched content. Null unless every hunk matches exactly at its stated line. */
export function applyPatch(content: string, { hunks, lines }: Patch): string | null {
  const old = splitLines(content)
  let [result, at] = ['', 0]
  for (const hunk of hunks) {
    if (hunk.oldOffset < at || hunk.oldOffset > old.length) return null
    result += old.slice(at, (at = hunk.oldOffset)).join('')
    for (const { kind, content, terminated } of lines.slice(hunk.lines.from, hunk.lines.to)) {
      const line = terminated ? `${content}\n` : content
      if (kind !== 'added' && old[at++] !== line) return null
      if (kind !== 'removed') result += line
    }
  }
  return result + old.slice(at).join('')
}
