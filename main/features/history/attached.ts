import type { AttachedRow } from '../../../shared/features/history/attached'
import type { HistoryQuery } from '../../../shared/features/history/query'
import { once } from '../../../shared/util/memo'
import { perFullRead, perState, type RepositoryState } from '../../state/state'
import { summaryOf } from '../changes/summary'
import type { CommitList } from './commit-list'
import type { Tips } from '../refs/tips'

/** They travel with each report of a walk. The sidebar lists all. */
const MAX_STASHES = 200

/** A damaged stash must not take the graph with it. The sidebar reports it. */
const stashesOf = perFullRead(({ reader }) =>
  once(() => reader.reflogPage('refs/stash', 0, MAX_STASHES).catch(() => [])),
)
const summaryOnce = perState((state) => once(() => summaryOf(state)))

/** What a graph has besides its commits. The function places it in a list, which may have grown in the meantime. */
export async function attachedRows(state: RepositoryState, tips: Tips, { branches }: HistoryQuery) {
  const [stashes, { changedFiles }] = await Promise.all([
    tips.hasStashes ? stashesOf(state)() : [],
    summaryOnce(state)(),
  ])
  return (list: CommitList, isComplete: boolean): AttachedRow[] => {
    const head = changedFiles > 0 && tips.head[0] ? list.placeOf(tips.head[0]) : -1
    const rows: AttachedRow[] = [{ kind: 'uncommitted', above: head, isJoined: true }]
    for (const { name, oid, parents, message, time } of stashes) {
      const base = list.placeOf(parents[0] ?? '')
      // Its commit has been rewritten, or its branch deleted.
      const above = base < 0 && isComplete && branches === 'all' ? list.placeAt(time) : base
      const stash = { name: name.replace(/^refs\//, ''), oid, parents, subject: message, time }
      rows.push({ kind: 'stash', ...stash, above, isJoined: base >= 0 })
    }
    return rows.filter(({ above }) => above >= 0).sort((a, b) => a.above - b.above)
  }
}
