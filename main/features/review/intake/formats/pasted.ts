// A patch that was copied from a chat, an issue or a reply: in Markdown's fences, indented, or quoted.
import { holdsDiff } from '../body'

const OPENING = /^( {0,8})(`{3,}|~{3,})[^`]*$/

/** Blanks every line that is not inside a fence with a diff, so that line numbers still hold. Null if there is none. */
function unfenced(lines: readonly string[]): { text: string; prose: string } | null {
  const kept = lines.map(() => '')
  let first = -1
  for (let at = 0; at < lines.length; at++) {
    // A fence below the start of a bare diff is a line of a Markdown file.
    if (first < 0 && /^(diff --git |@@ -\d)/.test(lines[at]!)) return null
    const [, indent, marks] = OPENING.exec(lines[at]!) ?? []
    if (!marks) continue
    const start = at + 1
    const isClosing = (line: string) => line.startsWith(indent + marks) && /^\s*[`~]+\s*$/.test(line)
    for (at = start; at < lines.length && !isClosing(lines[at]!);) at++
    const inside = lines.slice(start, at).map((line) => (line.startsWith(indent!) ? line.slice(indent!.length) : line))
    if (!holdsDiff(inside.join('\n'))) continue
    if (first < 0) first = start
    for (const [offset, line] of inside.entries()) kept[start + offset] = line
  }
  return first < 0
    ? null
    : { text: `${kept.join('\n').replace(/(?<!\n)\n+$/, '')}\n`, prose: lines.slice(0, first - 1).join('\n') }
}

/** The patch alone, and the words above its fence. Other text is given back as it is. */
export function unwrapPasted(text: string): { text: string; prose: string } {
  const fenced = /^ {0,8}(```|~~~)/m.test(text) ? unfenced(text.split('\n')) : null
  const margin =
    fenced || holdsDiff(text) ? null : /^([ \t>]{1,40})(?:diff --git |--- .*\r?\n\1\+\+\+ )/m.exec(text)?.[1]
  if (!margin) return fenced ?? { text, prose: '' }
  const strip = (line: string) =>
    line.startsWith(margin) ? line.slice(margin.length) : line.replace(/^[ \t>]+(?=\r?$)/, '')
  return { text: text.split('\n').map(strip).join('\n'), prose: '' }
}
