// A three-way merge of text. isomorphic-git's gives other conflicts than Git does, and reads every file as UTF-8.
import { diffLines, splitLines, type Edit } from './diff'

export interface Sides<T> {
  base: T
  ours: T
  theirs: T
}

export interface MergeOptions {
  labels: Sides<string>
  /** merge, diff3 or zdiff3. */
  style: string
  /** The side that wins every conflict. */
  favoured?: 'ours' | 'theirs'
}

/** Lines that both sides have, lines that one side has changed, or a conflict. */
type Part = { kind: 'same' | 'taken'; lines: string[] } | ({ kind: 'conflict' } & Sides<string[]>)

const MAX_LINES_BETWEEN_CONFLICTS = 3

const areEqual = (a: string[], b: string[]) => a.length === b.length && a.every((line, at) => line === b[at])

/** Edits that overlap or touch belong to one part. */
function partsOf({ base, ours, theirs }: Sides<string[]>): Part[] {
  const sides = [ours, theirs].map((lines) => ({ lines, edits: diffLines(base, lines).reverse(), growth: 0 }))
  const nextStart = () => Math.min(...sides.map(({ edits }) => edits.at(-1)?.a ?? Infinity))
  const parts: Part[] = []
  let end = 0
  for (let start = nextStart(); start !== Infinity; start = nextStart()) {
    parts.push({ kind: 'same', lines: base.slice(end, start) })
    const starts = sides.map(({ growth }) => start + growth)
    const taken: Edit[][] = [[], []]
    for (end = start; nextStart() <= end;) {
      const at = sides.findIndex(({ edits }) => edits.at(-1)?.a === nextStart())
      const edit = sides[at]!.edits.pop()!
      taken[at]!.push(edit)
      sides[at]!.growth = edit.bEnd - edit.aEnd
      end = Math.max(end, edit.aEnd)
    }
    const [mine = [], other = []] = sides.map(({ lines, growth }, at) => lines.slice(starts[at], end + growth))
    const isOneEdit = taken.every(({ length, 0: edit }) => length === 1 && edit!.a === start && edit!.aEnd === end)
    if (taken.some(({ length }) => length === 0)) parts.push({ kind: 'taken', lines: taken[0]!.length ? mine : other })
    else if (isOneEdit && areEqual(mine, other)) parts.push({ kind: 'same', lines: mine })
    else parts.push({ kind: 'conflict', base: base.slice(start, end), ours: mine, theirs: other })
  }
  return [...parts, { kind: 'same', lines: base.slice(end) }]
}

/** Takes the lines that both sides agree on out of a conflict. */
function narrowed(part: Part): Part[] {
  if (part.kind !== 'conflict' || part.ours.length === 0 || part.theirs.length === 0) return [part]
  const { ours, theirs } = part
  const edits = diffLines(ours, theirs)
  if (edits.length === 0) return [{ kind: 'taken', lines: ours }]
  const pieces = edits.flatMap(({ a, aEnd, b, bEnd }, at): Part[] => [
    { kind: 'same', lines: ours.slice(edits[at - 1]?.aEnd ?? 0, a) },
    { ...part, ours: ours.slice(a, aEnd), theirs: theirs.slice(b, bEnd) },
  ])
  return [...pieces, { kind: 'same', lines: ours.slice(edits.at(-1)!.aEnd) }]
}

/** Two conflicts with only a few lines between them read better as one. */
function joinNearbyConflicts(parts: Part[]): Part[] {
  const joined: Part[] = []
  for (const part of parts) {
    const [before, last] = [joined.at(-2), joined.at(-1)]
    if (part.kind === 'same' && last?.kind === 'same') last.lines = last.lines.concat(part.lines)
    else if (
      part.kind === 'conflict' &&
      before?.kind === 'conflict' &&
      last?.kind === 'same' &&
      last.lines.length <= MAX_LINES_BETWEEN_CONFLICTS
    ) {
      for (const side of ['ours', 'theirs'] as const) before[side] = before[side].concat(last.lines, part[side])
      joined.pop()
    } else joined.push(part)
  }
  return joined
}

/** For zdiff3: moves only the common lines at the start and the end out of a conflict, so that its base still fits. */
function trimmed(part: Part): Part[] {
  if (part.kind !== 'conflict') return [part]
  const { ours, theirs } = part
  const most = Math.min(ours.length, theirs.length)
  let [head, tail] = [0, 0]
  while (head < most && ours[head] === theirs[head]) head++
  while (head + tail < most && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++
  return [
    { kind: 'same', lines: ours.slice(0, head) },
    { ...part, ours: ours.slice(head, ours.length - tail), theirs: theirs.slice(head, theirs.length - tail) },
    { kind: 'same', lines: ours.slice(ours.length - tail) },
  ]
}

export function mergeText(texts: Sides<string>, { labels, style, favoured }: MergeOptions) {
  const lines = { base: splitLines(texts.base), ours: splitLines(texts.ours), theirs: splitLines(texts.theirs) }
  const rough = partsOf(lines)
  const parts =
    style === 'diff3'
      ? rough
      : style === 'zdiff3'
        ? rough.flatMap(trimmed)
        : joinNearbyConflicts(rough.flatMap(narrowed))
  let [text, isClean] = ['', true]
  for (const part of parts) {
    if (part.kind !== 'conflict') text += part.lines.join('')
    else if (favoured) text += part[favoured].join('')
    else {
      // Conflict markers use the same line ending as the lines around them.
      const around = text ? [text.slice(-2)] : [lines.ours[0], lines.theirs[0]]
      const isCrlf = lines.base[0]?.endsWith('\r\n') && !around.some((line) => /(^|[^\r])\n$/.test(line ?? ''))
      const end = isCrlf ? '\r\n' : '\n'
      const block = (side: keyof Sides<string>) => part[side].join('').replace(/[^\n]$/, `$&${end}`)
      const base = style === 'merge' ? '' : `||||||| ${labels.base}${end}${block('base')}`
      text += `<<<<<<< ${labels.ours}${end}${block('ours')}${base}=======${end}${block('theirs')}>>>>>>> ${labels.theirs}${end}`
      isClean = false
    }
  }
  return { text, isClean }
}
