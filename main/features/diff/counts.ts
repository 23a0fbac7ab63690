import type { DiffOptions } from '../../../shared/diff/options'
import type { LineCounts } from '../../../shared/ipc/diff'
import type { RepositoryState } from '../../state/state'
import { MAX_READ_ALONE, bulkDiffs, type BulkDiff } from './bulk'
import type { Job } from './jobs'
import type { SourceFile } from './provider'

function countsIn(patch: string): LineCounts[string] {
  const counts = { added: 0, removed: 0 }
  const start = patch.indexOf('\n@@ ')
  for (let at = start; at >= 0; at = patch.indexOf('\n', at + 1)) {
    if (patch[at + 1] === '+') counts.added++
    else if (patch[at + 1] === '-') counts.removed++
  }
  return start < 0 ? null : counts
}

export function countsOf(diff: BulkDiff): LineCounts[string] {
  if (diff.kind === 'patch') return countsIn(diff.text)
  const body = diff.kind === 'loaded' ? diff.loaded.diff.body : null
  return body?.kind === 'text' ? { added: body.added, removed: body.removed } : null
}

export async function countLines(state: RepositoryState, files: SourceFile[], options: DiffOptions, job: Job) {
  const counts: [string, LineCounts[string]][] = []
  for await (const diff of bulkDiffs(state, { files, options, maxAlone: MAX_READ_ALONE.unasked }, job))
    if (diff.kind !== 'unread') counts.push([diff.key, countsOf(diff)])
  return Object.fromEntries(counts)
}
