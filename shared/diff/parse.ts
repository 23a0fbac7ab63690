import { asBytes, type Bytes } from '../util/bytes'
import type { DiffLine, LineRange } from './diff'

export interface PatchLine extends Pick<DiffLine, 'kind' | 'oldNumber' | 'newNumber'> {
  /** Without its newline, but with any carriage return. */
  content: Bytes
  /** False for a last line that has no newline. */
  terminated: boolean
}

export interface Hunk {
  header: string
  /** The function or section that Git found above the hunk. */
  heading: Bytes
  /** How many lines of each side come before the hunk. */
  oldOffset: number
  newOffset: number
  lines: LineRange
}

export interface Patch {
  binary: boolean
  hunks: Hunk[]
  lines: PatchLine[]
}

const HUNK_HEADER = /^(@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@) ?([^]*)$/
const KINDS: Record<string, DiffLine['kind']> = { ' ': 'context', '+': 'added', '-': 'removed' }

/** Reads Git's diff of one file. */
export function parsePatch(text: Bytes): Patch {
  const patch: Patch = { binary: false, hunks: [], lines: [] }
  let oldNumber = 0
  let newNumber = 0
  for (const row of text.split('\n')) {
    const header = row[0] === '@' ? HUNK_HEADER.exec(row) : null
    const hunk = patch.hunks.at(-1)
    const kind = KINDS[row[0] ?? '']
    if (header) {
      // A side with no lines is numbered by the line before it.
      oldNumber = Number(header[2]) - (header[3] === '0' ? 0 : 1)
      newNumber = Number(header[4]) - (header[5] === '0' ? 0 : 1)
      const lines = { from: patch.lines.length, to: patch.lines.length }
      patch.hunks.push({
        header: header[1]!,
        heading: asBytes(header[6]!),
        oldOffset: oldNumber,
        newOffset: newNumber,
        lines,
      })
    } else if (!hunk) patch.binary ||= row.startsWith('Binary files ')
    else if (row[0] === '\\' && patch.lines.length > 0) patch.lines.at(-1)!.terminated = false
    else if (kind) {
      hunk.lines.to = patch.lines.push({
        kind,
        content: asBytes(row.slice(1)),
        terminated: true,
        oldNumber: kind === 'added' ? null : ++oldNumber,
        newNumber: kind === 'removed' ? null : ++newNumber,
      })
    }
  }
  return patch
}

/** A context line, or a run of removed lines with the added ones that follow. The numbers are line ids. */
type Block = { context: number } | { removed: number[]; added: number[] }

export function* blocksOf({ lines }: Patch, { from, to }: LineRange): Generator<Block> {
  for (let id = from; id < to;) {
    if (lines[id]!.kind === 'context') {
      yield { context: id++ }
      continue
    }
    const block = { removed: [] as number[], added: [] as number[] }
    for (; id < to && lines[id]!.kind !== 'context'; id++) block[lines[id]!.kind as 'removed' | 'added'].push(id)
    yield block
  }
}
