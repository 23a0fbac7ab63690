import { asBytes, type Bytes } from '../util/bytes'
import type { Side } from './diff'
import type { Patch, PatchLine } from './parse'

export type FileLine = Pick<PatchLine, 'content' | 'terminated'>

/** A file's content, read by line number. It is not split, so a large file costs four bytes a line. */
export class FileLines {
  readonly count: number
  private starts: Uint32Array | undefined

  constructor(readonly content: Bytes) {
    let count = content === '' || content.endsWith('\n') ? 0 : 1
    for (let at = content.indexOf('\n'); at >= 0; at = content.indexOf('\n', at + 1)) count++
    this.count = count
  }

  /** The first line has the number 1. */
  line(number: number): FileLine {
    const text = this.between(number - 1, number)
    const terminated = text.endsWith('\n')
    return { content: terminated ? asBytes(text.slice(0, -1)) : text, terminated }
  }

  /** The lines after the first `from`, up to and including line `to`. */
  between(from: number, to: number): Bytes {
    const starts = (this.starts ??= this.findStarts())
    return asBytes(this.content.slice(starts[Math.min(from, this.count)], starts[Math.min(to, this.count)]))
  }

  private findStarts(): Uint32Array {
    const starts = new Uint32Array(this.count + 1)
    for (let at = 1; at < this.count; at++) starts[at] = this.content.indexOf('\n', starts[at - 1]) + 1
    starts[this.count] = this.content.length
    return starts
  }
}

const withNewline = ({ content, terminated }: FileLine): string => (terminated ? `${content}\n` : content)

/** What the hunks hold of one side. With the whole file as context, that is all of it. */
export function sideOf({ lines }: Patch, side: Side, from = 0, to = lines.length): Bytes {
  const absent = side === 'old' ? 'added' : 'removed'
  return asBytes(
    lines
      .slice(from, to)
      .map((line) => (line.kind === absent ? '' : withNewline(line)))
      .join(''),
  )
}

/** Makes one whole side from the other, given a patch that leaves out no change. */
export function otherSide(patch: Patch, known: FileLines, knownSide: Side): FileLines {
  const [wanted, absent] = knownSide === 'old' ? (['new', 'added'] as const) : (['old', 'removed'] as const)
  let [content, at] = ['', 0]
  for (const { oldOffset, newOffset, lines } of patch.hunks) {
    const offset = knownSide === 'old' ? oldOffset : newOffset
    content += known.between(at, offset) + sideOf(patch, wanted, lines.from, lines.to)
    at = offset + patch.lines.slice(lines.from, lines.to).filter(({ kind }) => kind !== absent).length
  }
  return new FileLines(asBytes(content + known.between(at, known.count)))
}
