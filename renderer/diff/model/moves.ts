import type { DiffLine } from '../../../shared/diff/diff'
import type { LineAddress } from '../../../shared/diff/options'
import type { Move } from '../../../shared/ipc/diff'
import { changedWords, type Span } from '../highlight/words'

/** The moves that start or end in each file, by its key. */
export type MoveIndex = ReadonlyMap<string, FileMoves>
export type FileMoves = Record<'from' | 'to', Move[]>

export const NO_MOVES: MoveIndex = new Map()

export function indexMoves(moves: Move[]): MoveIndex {
  const index = new Map<string, FileMoves>()
  for (const move of moves) {
    for (const end of ['from', 'to'] as const) {
      if (!index.has(move[end].file)) index.set(move[end].file, { from: [], to: [] })
      index.get(move[end].file)![end].push(move)
    }
  }
  return index
}

export interface MovedLine {
  /** Where the line has gone `to`, or has come `from`. */
  direction: 'to' | 'from'
  other: { file: string; line: LineAddress }
  isFirst: boolean
  /** The words that changed on the way. */
  edited: Span[]
}

function editedWords({ edits }: Move, { kind, text, oldNumber, newNumber, omittedBefore }: DiffLine): Span[] {
  const isOld = kind === 'removed'
  const edit = edits.find((each) => (isOld ? each.oldNumber === oldNumber : each.newNumber === newNumber))
  if (!edit || omittedBefore) return []
  const hasCounterpart = edit.oldNumber !== null && edit.newNumber !== null
  const words = !hasCounterpart ? null : isOld ? changedWords(text, edit.newText) : changedWords(edit.oldText, text)
  return words?.[isOld ? 'before' : 'after'] ?? [{ from: text.length - text.trimStart().length, to: text.length }]
}

export function movedLine(moves: FileMoves | undefined, line: DiffLine): MovedLine | null {
  if (!moves || line.kind === 'context') return null
  const [own, direction] = line.kind === 'removed' ? (['from', 'to'] as const) : (['to', 'from'] as const)
  const number = (own === 'from' ? line.oldNumber : line.newNumber) ?? 0
  const move = moves[own].find((each) => each[own].first <= number && number <= each[own].last)
  if (!move) return null
  const { file, first, last } = move[direction]
  const there = Math.min(first + number - move[own].first, last)
  return {
    direction,
    other: { file, line: { side: direction === 'to' ? 'new' : 'old', number: there } },
    isFirst: number === move[own].first,
    edited: editedWords(move, line),
  }
}
