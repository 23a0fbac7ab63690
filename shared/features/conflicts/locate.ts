import { diffArrays } from 'diff'
import type { LineRange } from '../../diff/diff'
import type { Block, Sources } from './blocks'
import type { Stage } from './conflict'
import { linesIn } from './text'

const MAX_EDITS = 3000

/** For each of `lines`, the index of the same line in `version`, or -1. Null if the two have too little in common. */
function align(lines: string[], version: string[]): number[] | null {
  const bare = (each: string[]) => each.map((line) => line.replace(/\r?\n$/, ''))
  const parts = diffArrays(bare(lines), bare(version), { maxEditLength: MAX_EDITS })
  let next = 0
  const partners = parts?.flatMap(({ added, removed, value }) => {
    const first = next
    if (!removed) next += value.length
    return added ? [] : value.map((_, at) => (removed ? -1 : first + at))
  })
  return partners ?? null
}

/** For each block, the range of the stage's lines (from 0) that it covers, found from the lines around the block. */
export function locateBlocks(text: string, blocks: Block[], stage: Stage, { versions }: Sources): LineRange[] | null {
  if (versions[stage] === null) return null
  if (blocks.length === 0) return []
  const pieces = blocks.flatMap((block, at) => [
    linesIn(text.slice(blocks[at - 1]?.to ?? 0, block.from)),
    linesIn(block[stage] ?? block.ours),
  ])
  const version = linesIn(versions[stage])
  const partners = align([...pieces, linesIn(text.slice(blocks.at(-1)!.to))].flat(), version)
  if (!partners) return null

  let [line, reached] = [0, 0]
  return blocks.map((_, at) => {
    let before = (line += pieces[2 * at]!.length) - 1
    let after = (line += pieces[2 * at + 1]!.length)
    while (partners[before] === -1) before--
    while (partners[after] === -1) after++
    // Git splits a conflict at lines that both sides added. The first of the two blocks then gets their common base.
    const from = Math.max((partners[before] ?? -1) + 1, reached)
    return { from, to: (reached = Math.max(from, partners[after] ?? version.length)) }
  })
}

/** Fills in each block's base, which the default conflict style leaves out. It stays null if it cannot be found. */
export function withBases(text: string, blocks: Block[], sources: Sources): Block[] {
  const ranges = blocks.some(({ base }) => base === null) && locateBlocks(text, blocks, 'base', sources)
  if (!ranges) return blocks
  const lines = linesIn(sources.versions.base!)
  const baseAt = ({ from, to }: LineRange) =>
    lines
      .slice(from, to)
      .join('')
      .replace(/[^\n]$/, '$&\n')
  return blocks.map((block, at) => ({ ...block, base: block.base ?? baseAt(ranges[at]!) }))
}
