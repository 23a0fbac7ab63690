// Which commit last touched each line of a file, from the diffs of the commits in turn. It is `git blame` for a few
// commits, but also remembers where lines were deleted, and needs no process for each file.
import type { Hunk, Patch } from '../../../../shared/diff/parse'

/** `removed` lines, after the first `start`, give way to `added` others. */
export interface Span {
  start: number
  removed: number
  added: number
}

/** For a hunk without context. */
export function spanOf({ lines }: Patch, { oldOffset, lines: { from, to } }: Hunk): Span {
  const removed = lines.slice(from, to).filter(({ kind }) => kind === 'removed').length
  return { start: oldOffset, removed, added: to - from - removed }
}

export interface Touches {
  /** The commits that wrote the hunk's lines, or deleted lines among them. For an insertion, those on either side count. */
  owners: number[]
  /** The newest of those, and of the commits that changed a line next to the hunk. */
  limit: number | null
}

const NONE = -1

/** A commit is a number, which is lower for a newer one. */
export class LineOwners {
  /** By turns the gap before a line, and the line. What lies past the end has no owner. */
  private slots: number[] = []

  /** Call it for the oldest commit first. */
  record(commit: number, spans: readonly Span[]): void {
    const next: number[] = []
    let at = 0
    for (const { start, removed, added } of spans) {
      for (; at < 2 * start; at++) next.push(this.ownerAt(at))
      next.push(added === 0 ? commit : NONE)
      for (let line = 0; line < added; line++) next.push(commit, NONE)
      at = 2 * (start + removed) + 1
    }
    this.slots = next.concat(this.slots.slice(at))
  }

  touchesOf({ start, removed }: Span): Touches {
    const [before, after] = [2 * start, 2 * (start + removed)]
    const near = this.ownersIn(before - 1, after + 1)
    return { owners: removed === 0 ? near : this.ownersIn(before + 1, after - 1), limit: near[0] ?? null }
  }

  private ownerAt(slot: number): number {
    return this.slots[slot] ?? NONE
  }

  /** Newest first. */
  private ownersIn(first: number, last: number): number[] {
    const owners = new Set(this.slots.slice(Math.max(0, first), last + 1))
    return [...owners].filter((owner) => owner !== NONE).sort((a, b) => a - b)
  }
}
