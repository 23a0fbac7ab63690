// Splits the output of `git range-diff` into its pairs of patches.
import type { Patch, PatchLine } from '../../../shared/diff/parse'
import { asBytes, toBytes } from '../../../shared/util/bytes'

export interface RangePair {
  title: string
  badge: string
  /** The diff between the two patches. Git gives it no line numbers, so its lines are numbered as they come. */
  patch: Patch
}

const PAIR = /^ *([\d-]+) ([=!<>]) +([\d-]+) {2}([^]*)$/
const BADGES: Record<string, string> = { '=': 'same', '!': 'changed', '<': 'dropped', '>': 'new' }
const KINDS: Record<string, PatchLine['kind']> = { '+': 'added', '-': 'removed' }
const INDENT = '    '

function patchOf(rows: string[]): Patch {
  const patch: Patch = { binary: false, hunks: [], lines: [] }
  let [oldNumber, newNumber] = [0, 0]
  for (const row of rows) {
    const isHeader = row.startsWith('@@')
    if (isHeader || patch.hunks.length === 0) {
      const [heading, at] = [toBytes(isHeader ? row.slice(3) : ''), patch.lines.length]
      patch.hunks.push({
        header: '@@',
        heading,
        oldOffset: oldNumber,
        newOffset: newNumber,
        lines: { from: at, to: at },
      })
    }
    if (isHeader) continue
    const kind = KINDS[row.charAt(0)] ?? 'context'
    patch.hunks.at(-1)!.lines.to = patch.lines.push({
      kind,
      content: asBytes(toBytes(row).slice(1)),
      terminated: true,
      oldNumber: kind === 'added' ? null : ++oldNumber,
      newNumber: kind === 'removed' ? null : ++newNumber,
    })
  }
  return patch
}

export function parseRangeDiff(text: string): RangePair[] {
  const pairs: { head: RegExpExecArray; rows: string[] }[] = []
  for (const line of text.split('\n')) {
    const head = line.startsWith(INDENT) ? null : PAIR.exec(line)
    if (head) pairs.push({ head, rows: [] })
    else if (line !== '') pairs.at(-1)?.rows.push(line.slice(INDENT.length))
  }
  return pairs.map(({ head: [, older, sign, newer, subject], rows }) => {
    const places = [...new Set([older, newer])].filter((place) => place !== '-').join(' → ')
    return { title: `${places}: ${subject}`, badge: BADGES[sign!]!, patch: patchOf(rows) }
  })
}
