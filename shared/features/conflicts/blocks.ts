import { SIDES, type ConflictText, type Stage } from './conflict'
import { decodeVersion, type TextFormat } from './text'

export const DEFAULT_MARKER_SIZE = 7

/** What is needed to distinguish real conflict markers from text that only looks like them. */
export interface Sources {
  versions: Record<Stage, string | null>
  markerSize: number
}

/** A line that may be a conflict marker. `to` is the offset after its newline. */
interface Marker {
  sign: string
  size: number
  label: string
  from: number
  to: number
}

export interface Block {
  from: number
  to: number
  ours: string
  theirs: string
  /** Null unless the conflict style writes it. */
  base: string | null
  /** Three, or four with a base. */
  markers: Marker[]
}

export function sourcesOf({ versions, markerSize }: ConflictText, format: TextFormat): Sources {
  const decode = (stage: Stage) => (versions[stage] === null ? null : decodeVersion(versions[stage], format))
  return { markerSize, versions: { ours: decode('ours'), base: decode('base'), theirs: decode('theirs') } }
}

function markersIn(text: string, markerSize: number): Marker[] {
  const least = Math.min(markerSize, DEFAULT_MARKER_SIZE)
  const runs = ['<', '\\|', '=', '>'].map((sign) => `${sign}{${least},}`).join('|')
  const lines = text.matchAll(new RegExp(`(?<![^\\n])(${runs})(?:[ \\t]([^\\n]*)|\\r)?(?:\\n|$)`, 'g'))
  return Array.from(lines, ({ 0: line, 1: run = '', 2: label = '', index }) => ({
    sign: run[0]!,
    size: run.length,
    label: label.trim(),
    from: index,
    to: index + line.length,
  })).filter(({ sign, label }) => sign !== '=' || label === '')
}

/**
 * A heading's underline looks like `=======`, so a block may be split in several ways. Picks the one that fits the
 * stages.
 */
function readBlock(text: string, open: Marker, inner: Marker[], close: Marker, { versions }: Sources): Block | null {
  const bars = inner.filter(({ sign }) => sign === '|')
  const splits = inner
    .filter(({ sign }) => sign === '=')
    .flatMap((divider) => [...bars.filter(({ from }) => from < divider.from), null].map((bar) => ({ bar, divider })))
    .sort((a, b) => Number(a.bar === null) - Number(b.bar === null))
    .map(({ bar, divider }) => ({
      from: open.from,
      to: close.to,
      ours: text.slice(open.to, (bar ?? divider).from),
      base: bar && text.slice(bar.to, divider.from),
      theirs: text.slice(divider.to, close.from),
      markers: [open, ...(bar ? [bar] : []), divider, close],
    }))
  const fits = (block: Block) =>
    (['base', ...SIDES] as const).every((stage) => versions[stage]?.includes(block[stage]?.trimEnd() ?? '') ?? true)
  return (splits.length > 1 ? splits.find(fits) : null) ?? splits[0] ?? null
}

/** Whether the block was in the file before the merge, as an example of a conflict in a manual about Git would be. */
function isExample(text: string, size: number, { versions, markerSize }: Sources): boolean {
  const stages = size < markerSize ? (['base', ...SIDES] as const) : (['base'] as const)
  return stages.some((stage) => versions[stage]?.includes(text))
}

/** The complete conflict blocks in a text, and the stray markers that are left of blocks that were edited by hand. */
export function findBlocks(text: string, sources: Sources): { blocks: Block[]; strays: Marker[] } {
  const markers = markersIn(text, sources.markerSize)
  const blocks: Block[] = []
  const loose: Marker[] = []
  for (let at = 0; at < markers.length; at++) {
    const open = markers[at]!
    // Markers of another size inside the block come from an earlier merge, and count as text.
    const isEnd = ({ sign, size }: Marker) => size === open.size && '<>'.includes(sign)
    let end = at + 1
    while (open.sign === '<' && end < markers.length && !isEnd(markers[end]!)) end++
    const close = open.sign === '<' && markers[end]?.sign === '>' ? markers[end] : null
    const inner = markers.slice(at + 1, end).filter(({ size }) => size === open.size)
    const block = close && readBlock(text, open, inner, close, sources)
    if (!block) loose.push(open)
    else if (!isExample(text.slice(block.from, block.to), open.size, sources)) blocks.push(block)
    if (block) at = end
  }
  const isKnownText = ({ from, to }: Marker) =>
    Object.values(sources.versions).some((version) => version?.includes(text.slice(from, to).trimEnd()))
  const isLikelyMarker = ({ sign, size }: Marker) => '<>'.includes(sign) || size === sources.markerSize
  return { blocks, strays: loose.filter((marker) => isLikelyMarker(marker) && !isKnownText(marker)) }
}

/** What replaces a block when these stages are taken, in this order. */
export function takeFrom(text: string, block: Block, stages: readonly Stage[], { versions }: Sources): string {
  const taken = stages.map((stage) => block[stage] ?? '').join('')
  const last = stages.at(-1)!
  const version = versions[last]
  if (block.to < text.length || !version || version.endsWith('\n') || !block[last]) return taken
  // Git adds a newline to a side's last line so that a marker can follow. Remove it if that side's file had none.
  const added = ['\n', '\r\n'].find(
    (end) => block[last]!.endsWith(end) && version.endsWith(block[last]!.slice(0, -end.length)),
  )
  return added ? taken.slice(0, -added.length) : taken
}
