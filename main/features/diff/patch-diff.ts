import { createHash } from 'node:crypto'
import type { Patch } from '../../../shared/diff/parse'
import { DiffRows } from '../../../shared/diff/rows'
import { measurePatch, type LoadedDiff } from '../../state/diff/from-patch'

/** The diff of a patch whose files we do not have. */
export function diffOfPatch(patch: Patch): LoadedDiff {
  if (patch.hunks.length === 0)
    return { diff: { from: null, to: null, body: { kind: patch.binary ? 'binary' : 'same' } } }
  const rows = new DiffRows(patch)
  const { added, removed, lastShown } = measurePatch(patch)
  const digest = createHash('sha256').update(JSON.stringify(patch)).digest('hex')
  const body = { kind: 'text' as const, digest, rows: rows.counts, added, removed, digits: String(lastShown).length }
  return { diff: { from: null, to: null, body }, patch, rows }
}
