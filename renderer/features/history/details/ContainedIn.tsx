import { visible } from '../../../../shared/util/bytes'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'

/** Git may walk much of the history for this, so it waits until the selection rests. */
const containmentQuery = callQuery('refsContaining', { debounceMs: 250 })

const MAX_NAMED = 3
const MAX_IN_TOOLTIP = 40

/** The branches and the first tag that have a commit, in one line whose height does not change when they are known. */
export function ContainedIn({ oid }: { oid: string }) {
  const { data, problem } = useQuery(containmentQuery, [oid])
  if (!data) return <dd className="muted truncate">{problem ? problem.message : 'Looking…'}</dd>
  const names = data.branches.map((name) => visible(name))
  const more = names.length - MAX_NAMED
  return (
    <dd className="contained">
      <span className="truncate" title={names.slice(0, MAX_IN_TOOLTIP).join('\n')}>
        {names.slice(0, MAX_NAMED).join(', ') || 'No branch'}
      </span>{' '}
      {more > 0 && <span className="muted">and {more} more </span>}
      {data.firstTag === null ? (
        <span className="muted">· in no tag</span>
      ) : (
        <span>
          <span className="muted">· first tag</span> {visible(data.firstTag)}
        </span>
      )}
    </dd>
  )
}
