import { diffArrays } from 'diff'
import type { RootContent } from 'hast'
import { common, createLowlight } from 'lowlight'
import type { DiffLine, DiffRow } from '../../../shared/diff/diff'
import { linesOf, type Segment } from './segments'

const lowlight = createLowlight(common)
lowlight.registerAlias({ bash: ['zshrc', 'bashrc'], ini: ['conf', 'gitconfig', 'gitmodules'], xml: ['vue', 'svelte'] })

/** Below this share of common text two lines are simply different, and marking words would be noise. */
const MIN_SIMILARITY = 0.35
const MAX_WORD_EDITS = 60

function syntaxOf(lines: DiffLine[], language: string): Segment[][] {
  const text = lines.map((line) => line.text).join('\n')
  const rows: Segment[][] = [[]]
  const visit = (node: RootContent, syntax: string) => {
    if (node.type === 'element')
      node.children.forEach((child) => visit(child, String((node.properties.className as string[])[0])))
    if (node.type !== 'text') return
    node.value.split('\n').forEach((piece, at) => {
      if (at > 0) rows.push([])
      if (piece !== '') rows.at(-1)!.push({ text: piece, syntax, changed: false })
    })
  }
  const nodes: RootContent[] = lowlight.registered(language)
    ? lowlight.highlight(language, text).children
    : [{ type: 'text', value: text }]
  for (const node of nodes) visit(node, '')
  return rows
}

/** A flag for each character of the line. */
function changedWords({ kind, text, counterpart }: DiffLine): boolean[] | null {
  if (counterpart === undefined) return null
  const words = (line: string) => line.match(/[\p{L}\p{N}_]+|\s+|[^]/gu) ?? []
  // Always old against new, so that both lines of a pair agree.
  const [before, after] = kind === 'removed' ? [text, counterpart] : [counterpart, text]
  const parts = diffArrays(words(before), words(after), { maxEditLength: MAX_WORD_EDITS })
  const common = parts?.flatMap(({ added, removed, value }) => (added || removed ? [] : value)).join('') ?? ''
  if (!parts || common.trim().length < MIN_SIMILARITY * Math.min(before.trim().length, after.trim().length)) return null
  return parts
    .filter((part) => !(kind === 'removed' ? part.added : part.removed))
    .flatMap(({ added, removed, value }) => new Array<boolean>(value.join('').length).fill(added || removed))
}

function markWords(segments: Segment[], flags: boolean[] | null): Segment[] {
  if (!flags) return segments
  const marked: Segment[] = []
  let offset = 0
  for (const { text, syntax } of segments) {
    for (let start = 0, end = 1; end <= text.length; end++) {
      if (end < text.length && flags[offset + end] === flags[offset + start]) continue
      marked.push({ text: text.slice(start, end), syntax, changed: flags[offset + start]! })
      start = end
    }
    offset += text.length
  }
  return marked
}

/** Each side of each hunk is highlighted as one text, so that comments and strings may span lines. */
export function highlightRows(fileName: string, rows: DiffRow[]): Map<number, Segment[]> {
  const language = fileName.slice(fileName.lastIndexOf('.') + 1).toLowerCase()
  const hunks: DiffLine[][] = [[]]
  for (const row of rows) {
    if (row.kind === 'hunk') hunks.push([])
    else hunks.at(-1)!.push(...linesOf(row))
  }
  const segments = new Map<number, Segment[]>()
  for (const hunk of hunks) {
    for (const otherSide of ['added', 'removed']) {
      const lines = hunk.filter(({ kind }) => kind !== otherSide)
      const syntax = syntaxOf(lines, language)
      lines.forEach((line, at) => segments.set(line.id, markWords(syntax[at] ?? [], changedWords(line))))
    }
  }
  return segments
}
