import { createHash } from 'node:crypto'
import type { Patch } from '../../../shared/diff/parse'
import { DiffRows } from '../../../shared/diff/rows'
import type { LoadedDiff } from '../../state/diffs'

/** The diff of a patch whose files we do not have. */
export function diffOfPatch(patch: Patch): LoadedDiff {
  const last = patch.hunks.at(-1)
  if (!last) return { diff: { from: null, to: null, body: { kind: patch.binary ? 'binary' : 'same' } } }
  const rows = new DiffRows(patch)
  const count = (kind: string) => patch.lines.filter((line) => line.kind === kind).length
  const digits = String(Math.max(last.oldOffset, last.newOffset) + last.lines.to - last.lines.from).length
  const digest = createHash('sha256').update(JSON.stringify(patch)).digest('hex')
  const body = {
    kind: 'text' as const,
    digest,
    rows: rows.counts,
    added: count('added'),
    removed: count('removed'),
    digits,
  }
  return { diff: { from: null, to: null, body }, patch, rows }
}
