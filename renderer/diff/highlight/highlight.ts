import type { RootContent } from 'hast'
import { common, createLowlight } from 'lowlight'
import type { DiffLine, DiffRow } from '../../../shared/diff/diff'
import { linesOf, markSpans, type Segment } from './segments'
import { changedWords } from './words'

const lowlight = createLowlight(common)
lowlight.registerAlias({ bash: ['zshrc', 'bashrc'], ini: ['conf', 'gitconfig', 'gitmodules'], xml: ['vue', 'svelte'] })

/** A long line that is shown whole would become more elements than can be drawn at once. */
const MAX_COLOURED_LINE = 5000

function syntaxOf(lines: DiffLine[], language: string): Segment[][] {
  const text = lines.map((line) => (line.text.length > MAX_COLOURED_LINE ? '' : line.text)).join('\n')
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
  return lines.map(({ text }, at) =>
    text.length > MAX_COLOURED_LINE ? [{ text, syntax: '', changed: false }] : (rows[at] ?? []),
  )
}

function markWords(segments: Segment[], { kind, text, counterpart }: DiffLine): Segment[] {
  if (counterpart === undefined) return segments
  // Always old against new, so that both lines of a pair agree.
  const spans = kind === 'removed' ? changedWords(text, counterpart)?.before : changedWords(counterpart, text)?.after
  return markSpans(segments, spans ?? [], { changed: true })
}

/** Each side of each hunk is highlighted as one text, so that comments and strings may span lines. */
export function highlightRows(fileName: string, rows: DiffRow[]): Map<number, Segment[]> {
  const language = fileName.slice(fileName.lastIndexOf('.') + 1).toLowerCase()
  const hunks: DiffLine[][] = [[]]
  for (const row of rows) {
    if (row.kind === 'hunk' || row.kind === 'gap') hunks.push([])
    else hunks.at(-1)!.push(...linesOf(row))
  }
  const segments = new Map<number, Segment[]>()
  for (const hunk of hunks) {
    for (const otherSide of ['added', 'removed']) {
      const lines = hunk.filter(({ kind }) => kind !== otherSide)
      const syntax = syntaxOf(lines, language)
      lines.forEach((line, at) => segments.set(line.id, markWords(syntax[at]!, line)))
    }
  }
  return segments
}
