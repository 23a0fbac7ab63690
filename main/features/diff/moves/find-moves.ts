// Finds blocks of lines that were removed in one place and added in another. Each added line is tried against a few
// equal removed lines, and the search goes on after the block that grows from them, so the time is close to linear.
import type { Move } from '../../../../shared/ipc/diff'
import { Grower, type Pair } from './grow'
import { MIN_LETTERS, type Line, type Sides } from './lines'

const MAX_CANDIDATES = 4
/** What the equal lines of a block must add up to. A single line needs more, and must have no other copy. */
const MIN_BLOCK_LETTERS = 20
const MIN_SINGLE_LINE_LETTERS = 40
/** Long blocks are found first, so that a few common lines elsewhere cannot take a part of one. */
const LONG_BLOCK_LINES = 8
const MAX_EDIT_LENGTH = 2000

type Regions = readonly [first: number, last: number]
const ANYWHERE: Regions = [0, Infinity]

interface Block {
  pairs: Pair[]
  /** The two positions that it grew from. */
  oldAt: number
  newAt: number
  /** How many lines with a few letters are equal on both sides, and the letters of all equal lines. */
  lines: number
  letters: number
}

function measure(pairs: Pair[]): Pick<Block, 'lines' | 'letters'> {
  let [lines, letters] = [0, 0]
  for (const [removed, added] of pairs) {
    if (!removed?.isChanged || !added?.isChanged || removed.id !== added.id) continue
    if (added.letters >= MIN_LETTERS) lines++
    letters += added.letters
  }
  return { lines, letters }
}

function regionsByFile(lines: readonly Line[]): Map<string, Regions> {
  const regions = new Map<string, [number, number]>()
  for (const { file, region } of lines) {
    if (regions.has(file)) regions.get(file)![1] = region
    else regions.set(file, [region, region])
  }
  return regions
}

function* findBlocks(sides: Sides): Generator<void, Block[]> {
  const [grower, ofFile, blocks] = [new Grower(sides), regionsByFile(sides.old), [] as Block[]]
  const inPlace = ({ region }: Line): Regions[] => [[region, region]]
  const elsewhere = ({ file }: Line): Regions[] => [ofFile.get(file) ?? ANYWHERE, ANYWHERE]
  const isUnique = ({ id }: Line) => grower.removed.count(id) === 1 && grower.added.count(id) === 1

  function* search(placesOf: (line: Line) => Regions[], isEnough: (block: Block, first: Line) => boolean) {
    for (let newAt = 0; newAt < sides.new.length; newAt++) {
      const line = sides.new[newAt]!
      if (!line.isChanged || line.isTaken || line.letters < MIN_LETTERS || grower.removed.count(line.id) === 0) continue
      let best: (Block & { ahead: number }) | undefined
      for (const oldAt of new Set(placesOf(line).flatMap((at) => grower.removed.free(line.id, at, MAX_CANDIDATES)))) {
        const grown = grower.grow(oldAt, newAt)
        const block = { ...grown, ...measure(grown.pairs), oldAt, newAt }
        if (!best || block.letters > best.letters) best = block
        yield
      }
      if (!best || !isEnough(best, line)) continue
      for (const pair of best.pairs) for (const each of pair) if (each) each.isTaken = true
      blocks.push(best)
      newAt += best.ahead
    }
  }

  const isLong = ({ lines, letters }: Block) => lines >= LONG_BLOCK_LINES && letters >= MIN_BLOCK_LETTERS
  const hasSubstance = ({ lines, letters }: Block, line: Line) =>
    lines > 1 ? letters >= MIN_BLOCK_LETTERS : letters >= MIN_SINGLE_LINE_LETTERS && isUnique(line)
  // Lines that are still in their place come first, as an equal block in another file must not claim them.
  for (const isEnough of [isLong, hasSubstance]) {
    yield* search(inPlace, isEnough)
    yield* search(elsewhere, isEnough)
  }
  return blocks.sort((a, b) => a.newAt - b.newAt)
}

/**
 * Of blocks in the order of the new side, those with the most letters that are also in the order of the old side. The
 * others have changed places with them.
 */
function keptInOrder(blocks: Block[], oldCount: number): Set<Block> {
  type Chain = { block: Block; letters: number; before: Chain | undefined }
  const better = (one: Chain | undefined, other: Chain | undefined) =>
    (other?.letters ?? 0) > (one?.letters ?? 0) ? other : one
  // A Fenwick tree of the best chain that ends before each position of the old side.
  const tree = new Map<number, Chain | undefined>()
  const bestBefore = (position: number) => {
    let best: Chain | undefined
    for (let at = position; at > 0; at -= at & -at) best = better(best, tree.get(at))
    return best
  }
  for (const block of blocks) {
    const before = bestBefore(block.oldAt)
    const chain = { block, letters: block.letters + (before?.letters ?? 0), before }
    for (let at = block.oldAt + 1; at <= oldCount; at += at & -at) tree.set(at, better(tree.get(at), chain))
  }
  const kept = new Set<Block>()
  for (let chain = bestBefore(oldCount); chain; chain = chain.before) kept.add(chain.block)
  return kept
}

function moveOf({ pairs }: Block): Move {
  const endOf = (side: 0 | 1) => {
    const isChanged = (pair: Pair) => pair[side]?.isChanged
    const [first, last] = [pairs.find(isChanged)![side]!, pairs.findLast(isChanged)![side]!]
    return { file: first.file, first: first.number, last: last.number }
  }
  const textOf = (line: Line | null) => line?.text.slice(0, MAX_EDIT_LENGTH) ?? ''
  const edits = pairs
    .filter(([removed, added]) => removed?.id !== added?.id && (removed ?? added)!.isChanged)
    .map(([removed, added]) => ({
      oldNumber: removed?.number ?? null,
      newNumber: added?.number ?? null,
      oldText: textOf(removed),
      newText: textOf(added),
    }))
  return { from: endOf(0), to: endOf(1), edits }
}

/** In the order of the new side. Yields often, so that the caller can pause. */
export function* findMoves(sides: Sides): Generator<void, Move[]> {
  const blocks = yield* findBlocks(sides)
  const nearby = blocks.filter(({ oldAt, newAt }) => sides.old[oldAt]!.region === sides.new[newAt]!.region)
  const inPlace = keptInOrder(nearby, sides.old.length)
  return blocks.filter((block) => !inPlace.has(block)).map(moveOf)
}
