import { GitCommitHorizontal, SearchX } from 'lucide-react'
import { visible } from '../../../../shared/util/bytes'
import { describeSpan } from '../../../../shared/features/history/lines'
import { isGraph, logCommand, type HistoryQuery } from '../../../../shared/features/history/query'
import { describeProblem } from '../../../../shared/util/problem'
import { formatNumber } from '../../../../shared/util/wording'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { EmptyState } from '../../../ui/EmptyState'
import { PathLabel } from '../../../ui/PathLabel'
import { useIsNarrow } from '../../../ui/hooks/useIsNarrow'
import { Split } from '../../../ui/Split'
import { CommitList } from '../commits/CommitList'
import { focusCommits, SearchBar } from '../commits/SearchBar'
import { useWalk, commitList, type Listed } from '../commits/walk'
import { Details } from '../details/Details'
import { Equivalent, PageHeader } from '../parts'
import { usePathspec } from '../pathspec'
import { usePlacement } from '../placement'
import { changeSearch, queryOf, useHistory } from '../store'
import { Loading, ProblemState, Spinner } from '../../../ui/Loading'

/** From this width, there is room for the list and a diff of 80 characters side by side. */
const WIDE = 1100

function NoCommits({ query }: { query: HistoryQuery }) {
  if (isGraph(query) || query.follow) {
    return (
      <EmptyState icon={GitCommitHorizontal} title={query.follow ? 'No commit holds this file' : 'No commits yet'}>
        {query.follow ? 'Its history starts when it is committed.' : 'Stage some files in Changes and commit them.'}
      </EmptyState>
    )
  }
  const actions = (
    <>
      {query.branches === 'current' && (
        <Button onClick={() => changeSearch({ branches: 'all' })}>Search all branches</Button>
      )}
      <Button onClick={() => changeSearch({ text: '', pattern: '' })}>Clear the search</Button>
    </>
  )
  return <EmptyState icon={SearchX} title="No commit matches" actions={actions} />
}

const NoneSelected = () => (
  <div className="pane">
    <EmptyState icon={GitCommitHorizontal} title="No commit selected" />
  </div>
)

function Commits({ listed }: { listed: Listed | null }) {
  if (!listed) return <Loading>Reading the history…</Loading>
  const { count, isDone, problem, query } = listed
  if (count === 0 && problem) return <ProblemState problem={problem} />
  if (count === 0 && isDone) return <NoCommits query={query} />
  if (count === 0) return <Loading>{isGraph(query) ? 'Reading the history…' : 'Searching…'}</Loading>
  return (
    <>
      {problem && <Callout level="error">The list ends early: {visible(describeProblem(problem), '\n')}</Callout>}
      <CommitList listed={listed} />
    </>
  )
}

function FollowedHeader({ path, lines }: NonNullable<HistoryQuery['follow']>) {
  return (
    <PageHeader title={lines ? 'Line history' : 'File history'}>
      <PathLabel path={path} />
      {lines && <span className="badge truncate">{'name' in lines ? visible(lines.name) : describeSpan(lines)}</span>}
    </PageHeader>
  )
}

const onPattern = (pattern: string) => changeSearch({ pattern })

/** The graph, the result of a search, or the history of one file. */
export function CommitsPage() {
  const query = useHistory(queryOf)
  const pattern = useHistory((state) => (query.follow ? '' : state.search.pattern))
  const stored = commitList.use(({ data }) => data ?? null)
  // While a search is typed, the last result stays up. That of another file would mislead.
  const listed = JSON.stringify(stored?.query.follow) === JSON.stringify(query.follow) ? stored : null
  const pathspec = usePathspec({
    scope: null,
    pattern,
    onPattern,
    placeholder: 'Paths, such as src/*.ts',
    onArrowDown: focusCommits,
  })
  const [page, isNarrow] = useIsNarrow<HTMLDivElement>(WIDE)
  const placement = usePlacement((state) => state.chosen) ?? (isNarrow ? 'below' : 'beside')
  useWalk(pathspec.isInvalid ? null : query)

  const isListed = JSON.stringify(listed?.query) === JSON.stringify(query)
  const isBusy = !pathspec.isInvalid && !(listed?.isDone && isListed)
  const count = listed?.count ?? 0
  const top = (
    <div className="page-top">
      {query.follow ? <FollowedHeader {...query.follow} /> : <SearchBar pathspecField={pathspec.field} />}
      {pathspec.details}
      <Equivalent argv={logCommand(query, isListed ? listed?.terms : undefined).argv}>
        {isBusy && <Spinner />}
        {formatNumber(count)} {count === 1 ? 'commit' : 'commits'}
        {isBusy && ' so far'}
      </Equivalent>
    </div>
  )
  const body = pathspec.isInvalid ? 'pane page-body outdated' : 'pane page-body'
  const commits = (
    <div className="pane commits">
      <Commits listed={listed} />
    </div>
  )
  const details = count > 0 && <Details placement={placement} />
  // The column stays while a search finds nothing, so that the field does not change its width under the caret.
  const hasColumn = count > 0 || !listed?.isDone || !isGraph(listed.query)
  return (
    <div ref={page} className={`pane commits-page ${placement}`}>
      {placement === 'beside' ? (
        <Split
          name="history-beside"
          orientation="horizontal"
          panes={[
            {
              id: 'commits',
              size: '36%',
              minSize: 300,
              content: (
                <div className="pane list-column">
                  {top}
                  <div className={body}>{commits}</div>
                </div>
              ),
            },
            hasColumn && {
              id: 'details',
              minSize: 380,
              content: details || <NoneSelected />,
            },
          ]}
        />
      ) : (
        <>
          {top}
          <div className={body}>
            <Split
              name="history"
              orientation="vertical"
              panes={[
                { id: 'commits', size: '34%', minSize: 52, content: commits },
                details && { id: 'details', minSize: 80, content: details },
              ]}
            />
          </div>
        </>
      )}
    </div>
  )
}
