// What differs between two patches of a file, from the patches alone. Both are lined up by the lines that they start
// from. Context that only one of them has comes from a rebase, so it is no difference.
import { parsePatch, type Patch, type PatchLine } from '../../../../shared/diff/parse'
import type { PatchFile } from '../../../../shared/features/review/mail'
import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { groupBy } from '../../../../shared/util/group-by'
import { diffLines } from '../../../embedded/text/diff'
import { hasWords, matchLines } from './lines'

const CONTEXT = 3

interface Line extends PatchLine {
  /** Its place among the patch's lines, and that of its hunk. */
  at: number
  hunk: number
  heading: Bytes
}

/** A line of the file after one of the patches. Its number is null where that patch does not show it. */
interface Result extends Pick<PatchLine, 'content' | 'terminated'> {
  number: number | null
}

/** One stretch of the file, as the older and the newer patch leave it. */
export interface Stretch {
  heading: Bytes
  before: Result[]
  after: Result[]
}

const textOf = ({ content, terminated }: Pick<Result, 'content' | 'terminated'>) =>
  terminated ? `${content}\n` : content
const isChanged = ({ kind }: Line) => kind !== 'context'
const resultOf = ({ content, terminated }: Line, number: number | null): Result => ({ content, terminated, number })

function linesOf(file: PatchFile | null): Line[] {
  if (!file || file.isBinary) return []
  const { hunks, lines } = parsePatch(file.body)
  return hunks.flatMap(({ heading, lines: { from, to } }, hunk) =>
    lines.slice(from, to).map((line, offset) => ({ ...line, at: from + offset, hunk, heading })),
  )
}

function startFromSameBlob(older: PatchFile | null, newer: PatchFile | null): boolean {
  const [a, b] = [older, newer].map((file) => /^index (?!0+\.)(\w+)\.\./m.exec(file?.header ?? '')?.[1])
  return a !== undefined && b !== undefined && (a.startsWith(b) || b.startsWith(a))
}

/** Two functions can have the same lines, as where both end. A hunk that starts above a function is named for the one before. */
function areInOtherFunctions(a: Line[], b: Line[]): boolean {
  const [was, is] = [a, b].map((hunk) => /\b\w+(?=\()/.exec(hunk[0]!.heading)?.[0])
  const names = (hunk: Line[], name: string) => hunk.some(({ content }) => content.includes(`${name}(`))
  return was !== undefined && is !== undefined && was !== is && !names(a, is) && !names(b, was)
}

/** The lines that both patches start from, in hunks that are about the same place. */
function anchorsOf(older: Line[], newer: Line[], isSameBlob: boolean): [Line, Line][] {
  const [a, b] = [older, newer].map((lines) => lines.filter(({ kind }) => kind !== 'added')) as [Line[], Line[]]
  const keyOf = (line: Line) => (isSameBlob ? `${line.oldNumber} ` : '') + textOf(line)
  const matched = matchLines(a.map(keyOf), b.map(keyOf)).flatMap((match, at): [Line, Line][] =>
    match < 0 ? [] : [[a[at]!, b[match]!]],
  )
  const groups = groupBy(matched, ([first, second]) => `${first.hunk} ${second.hunk}`)
  const [hunksA, hunksB] = [groupBy(a, ({ hunk }) => hunk), groupBy(b, ({ hunk }) => hunk)]
  const isSamePlace = (pairs: [Line, Line][]) => {
    const [[first, second], words] = [pairs[0]!, pairs.filter(([{ content }]) => hasWords(content)).length]
    const isHalf = pairs.length * 2 >= Math.min(hunksA.get(first.hunk)!.length, hunksB.get(second.hunk)!.length)
    if (isSameBlob) return true
    if (areInOtherFunctions(hunksA.get(first.hunk)!, hunksB.get(second.hunk)!)) return false
    return words >= 2 || (isHalf && first.heading === second.heading)
  }
  return [...groups.values()].filter(isSamePlace).flat()
}

/** Adds the lines that lie between the same two anchors. Of these, only added ones can be in both patches. */
function addBetween({ before, after }: Stretch, older: Line[], newer: Line[]): void {
  const [addedBefore, addedNow] = [older, newer].map((lines) => lines.filter(({ kind }) => kind === 'added')) as [
    Line[],
    Line[],
  ]
  const matches = matchLines(addedBefore.map(textOf), addedNow.map(textOf))
  const partners = new Map(
    matches.flatMap((match, at) => (match < 0 ? [] : [[addedNow[match]!, addedBefore[at]!] as const])),
  )
  const showsOlderContext = older.some(isChanged) && !newer.some(isChanged)
  let next = 0
  const addOlderUpTo = (last: Line | undefined) => {
    while (next < older.length && (!last || older[next]!.at <= last.at)) {
      const line = older[next++]!
      if (line.kind === 'added' || (line.kind === 'context' && showsOlderContext))
        before.push(resultOf(line, line.newNumber))
      if (line.kind === 'removed' || (line.kind === 'context' && showsOlderContext)) after.push(resultOf(line, null))
    }
  }
  const [firstChange, lastChange] = [newer.find(isChanged), newer.findLast(isChanged)]
  for (const line of newer) {
    if (partners.has(line) || (line === firstChange && partners.size === 0)) addOlderUpTo(partners.get(line))
    if (line.kind !== 'added') before.push(resultOf(line, null))
    if (line.kind !== 'removed') after.push(resultOf(line, line.newNumber))
    if (line === lastChange) addOlderUpTo(undefined)
  }
  addOlderUpTo(undefined)
}

function stretchesOf(older: Line[], newer: Line[], anchors: [Line, Line][]): Stretch[] {
  const stretches: Stretch[] = []
  const start = (heading = asBytes('')) => stretches[stretches.push({ heading, before: [], after: [] }) - 1]!
  if ([...older, ...newer].every(({ kind }) => kind === 'added')) {
    addBetween(start(), older, newer)
    return stretches
  }
  for (let at = 0; at <= anchors.length; at++) {
    const [last, next] = [anchors[at - 1], anchors[at]]
    const between = [older, newer].map((lines, side) => lines.slice((last?.[side]!.at ?? -1) + 1, next?.[side]!.at))
    const beside = (anchor: [Line, Line]) =>
      between.map((lines, side) => lines.filter(({ hunk }) => hunk === anchor[side]!.hunk)) as [Line[], Line[]]
    if (last && next && (last[0].hunk === next[0].hunk || last[1].hunk === next[1].hunk))
      addBetween(stretches.at(-1)!, between[0]!, between[1]!)
    else {
      if (last) addBetween(stretches.at(-1)!, ...beside(last))
      // The hunks that only one patch has.
      between.forEach((lines, side) => {
        for (let from = 0, to = 0; from < lines.length; from = to) {
          const { hunk, heading } = lines[from]!
          while (lines[to]?.hunk === hunk) to++
          if (hunk === last?.[side]!.hunk || hunk === next?.[side]!.hunk) continue
          const own = lines.slice(from, to)
          addBetween(start(heading), side === 0 ? own : [], side === 0 ? [] : own)
        }
      })
      if (next) addBetween(start(next[1].heading), ...beside(next))
    }
    if (next && next[0].kind !== 'removed') stretches.at(-1)!.before.push(resultOf(next[0], next[0].newNumber))
    if (next && next[1].kind !== 'removed') stretches.at(-1)!.after.push(resultOf(next[1], next[1].newNumber))
  }
  return stretches
}

/** A line with no number is counted from the nearest one that has one, or else from the other side. */
function numbersOf(lines: Result[], other: Result[]): number[] {
  const firstIn = (each: Result[]) => {
    const at = each.findIndex(({ number }) => number !== null)
    return at < 0 ? null : Math.max(1, each[at]!.number! - at)
  }
  let number = (firstIn(lines) ?? firstIn(other) ?? 1) - 1
  return lines.map((line) => (number = line.number ?? number + 1))
}

export function patchOfStretches(stretches: Stretch[]): Patch {
  const patch: Patch = { binary: false, hunks: [], lines: [] }
  for (const { heading, before, after } of stretches) {
    const [oldNumbers, newNumbers] = [numbersOf(before, after), numbersOf(after, before)]
    const add = (kind: PatchLine['kind'], a: number, b: number) => {
      const { content, terminated } = kind === 'removed' ? before[a]! : after[b]!
      const [oldNumber, newNumber] = [
        kind === 'added' ? null : oldNumbers[a]!,
        kind === 'removed' ? null : newNumbers[b]!,
      ]
      patch.hunks.at(-1)!.lines.to = patch.lines.push({ kind, content, terminated, oldNumber, newNumber })
    }
    const edits = diffLines(before.map(textOf), after.map(textOf))
    edits.forEach(({ a, aEnd, b, bEnd }, at) => {
      const [above, below] = [a - (edits[at - 1]?.aEnd ?? 0), (edits[at + 1]?.a ?? before.length) - aEnd]
      const opens = at === 0 || above > 2 * CONTEXT
      const leading = opens ? Math.min(CONTEXT, above) : Math.max(0, above - CONTEXT)
      if (opens) {
        const [oldOffset, newOffset] = [(oldNumbers[a - leading] ?? 1) - 1, (newNumbers[b - leading] ?? 1) - 1]
        const lines = { from: patch.lines.length, to: patch.lines.length }
        patch.hunks.push({ header: '@@', heading, oldOffset, newOffset, lines })
      }
      for (let by = leading; by > 0; by--) add('context', a - by, b - by)
      for (let line = a; line < aEnd; line++) add('removed', line, b)
      for (let line = b; line < bEnd; line++) add('added', aEnd, line)
      for (let by = 0; by < Math.min(CONTEXT, below); by++) add('context', aEnd + by, bEnd + by)
    })
  }
  return patch
}

/** From the file as the older patch leaves it, to the file as the newer one does. Null stands for no patch. */
export function interdiff(older: PatchFile | null, newer: PatchFile | null): Patch {
  const [a, b] = [linesOf(older), linesOf(newer)]
  const patch = patchOfStretches(stretchesOf(a, b, anchorsOf(a, b, startFromSameBlob(older, newer))))
  // A patch may name a binary file without its data, so the id of the result counts too.
  const [was, is] = [older, newer].map((file) =>
    file?.isBinary ? (/^index \w+\.\.(\w{7})/m.exec(file.header)?.[1] ?? file.body) : null,
  )
  return { ...patch, binary: was !== is }
}
