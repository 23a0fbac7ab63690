// The moved lines of a source's files.
import { isDeepStrictEqual } from 'node:util'
import type { DiffOptions } from '../../../../shared/diff/options'
import type { Move, Moves } from '../../../../shared/ipc/diff'
import { formatNumber } from '../../../../shared/util/wording'
import { perRepository, type RepositoryState } from '../../../state/state'
import { MAX_READ_ALONE, bulkDiffs, type BulkDiff } from '../bulk'
import { countsOf } from '../counts'
import type { Job } from '../jobs'
import type { SourceFile } from '../provider'
import { findMoves } from './find-moves'
import { Sides } from './lines'

const MAX_CHANGED_LINES = 250_000

/** What the last search of each section read and found. A refresh seldom changes any of it. */
const lastSearchesIn = perRepository(() => new Map<string, { inputs: unknown[]; moves: Move[] }>())

const sectionOf = ({ target }: SourceFile) => (target.kind === 'section' ? target.section : '')

function inputOf(diff: BulkDiff): unknown {
  const body = diff.kind === 'loaded' ? diff.loaded.diff.body : null
  return [diff.key, diff.kind === 'patch' ? diff.text : body?.kind === 'text' && body.digest]
}

function* search(diffs: BulkDiff[]): Generator<void, Move[]> {
  const sides = new Sides()
  for (const diff of diffs) {
    const rows = diff.kind === 'patch' ? diff.rows() : diff.kind === 'loaded' ? diff.loaded.rows : undefined
    if (rows) yield* sides.add(diff.key, rows.shownLines())
    yield
  }
  return yield* findMoves(sides)
}

export async function movesIn(
  state: RepositoryState,
  all: SourceFile[],
  options: DiffOptions,
  job: Job,
): Promise<Moves> {
  let [moves, changed, unread] = [[] as Move[], 0, 0]
  // Lines do not move between the staged and the unstaged changes, which are two diffs.
  for (const section of new Set(all.map(sectionOf))) {
    const [files, diffs] = [all.filter((file) => sectionOf(file) === section), [] as BulkDiff[]]
    const total = { added: 0, removed: 0 }
    for await (const diff of bulkDiffs(state, { files, options, maxAlone: MAX_READ_ALONE.unasked }, job)) {
      if (diff.kind === 'unread') unread++
      const counts = countsOf(diff)
      if (!counts) continue
      diffs.push(diff)
      total.added += counts.added
      total.removed += counts.removed
      if ((changed += counts.added + counts.removed) > MAX_CHANGED_LINES)
        return {
          moves: [],
          skipped: `Moved lines are not marked above ${formatNumber(MAX_CHANGED_LINES)} changed lines.`,
        }
    }
    if (total.added === 0 || total.removed === 0) continue
    const [inputs, last] = [[options, ...diffs.map(inputOf)], lastSearchesIn(state).get(section)]
    const found = last && isDeepStrictEqual(last.inputs, inputs) ? last.moves : await job.finish(search(diffs))
    lastSearchesIn(state).set(section, { inputs, moves: found })
    moves = moves.concat(found)
  }
  const which = unread === 1 ? '1 file was' : `${formatNumber(unread)} files were`
  return unread > 0 ? { moves, skipped: `${which} not searched for moved lines.` } : { moves }
}
