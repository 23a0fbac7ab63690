import type { Range } from '@codemirror/state'
import { Decoration } from '@codemirror/view'
import type { Block } from '../../../../shared/features/conflicts/blocks'
import type { Side } from '../../../../shared/features/conflicts/conflict'
import { changedWords, type Span } from '../../../diff/highlight/words'

/** A larger block is a rewrite, in which single words say nothing. */
const MAX_BLOCK_LENGTH = 20_000
const MAX_KEPT = 2000

type SideSpans = Record<Side, Span[]>

/** A block with too many changes to compare as a whole is compared line by line, as a diff is. */
function compare({ ours, theirs }: Block): SideSpans {
  const whole = changedWords(ours, theirs)
  if (whole) return { ours: whole.before, theirs: whole.after }
  const spans: SideSpans = { ours: [], theirs: [] }
  const theirLines = theirs.split('\n')
  let [inOurs, inTheirs] = [0, 0]
  for (const [at, line] of ours.split('\n').slice(0, theirLines.length).entries()) {
    const { before = [], after = [] } = changedWords(line, theirLines[at]!) ?? {}
    spans.ours.push(...before.map(({ from, to }) => ({ from: inOurs + from, to: inOurs + to })))
    spans.theirs.push(...after.map(({ from, to }) => ({ from: inTheirs + from, to: inTheirs + to })))
    inOurs += line.length + 1
    inTheirs += theirLines[at]!.length + 1
  }
  return spans
}

/** Each keystroke finds the blocks anew, though it changes one at most. */
const kept = new Map<string, SideSpans>()

function spansOf(block: Block, side: Side): Span[] {
  if (!block.ours || !block.theirs || block.ours.length + block.theirs.length > MAX_BLOCK_LENGTH) return []
  const key = `${block.ours.length} ${block.ours}${block.theirs}`
  if (kept.size > MAX_KEPT) kept.clear()
  if (!kept.has(key)) kept.set(key, compare(block))
  return kept.get(key)![side]
}

const CHANGED = Decoration.mark({ class: 'differs' })

/** Marks the words of one side that the other lacks. `start` is where that side's text is in the editor. */
export const wordMarks = (block: Block, side: Side, start: number): Range<Decoration>[] =>
  spansOf(block, side).flatMap(({ from, to }) => (from < to ? CHANGED.range(start + from, start + to) : []))

/** Only the blocks that an editor draws are compared, since a file can have thousands. */
export const overlaps = (range: Span, visible: Span): boolean => range.from <= visible.to && range.to >= visible.from
