import './blame.css'
import { toText, visible } from '../../../../shared/util/bytes'
import { formatNumber } from '../../../../shared/util/wording'
import { useQuery } from '../../../data/query/useQuery'
import { Button } from '../../../ui/Button'
import { Loading, ProblemState, Spinner } from '../../../ui/Loading'
import { PathLabel } from '../../../ui/PathLabel'
import { showFileHistory } from '../open'
import { FileView } from '../pages/FileView'
import { Equivalent, PageHeader } from '../parts'
import type { PageOf } from '../store'
import { useStopOnLeave } from '../useStopOnLeave'
import { BlameLines } from './BlameLines'
import { blameQuery, type Blame } from './query'

function Body({ blame, page }: { blame: Blame; page: PageOf<'blame'> }) {
  if (blame.problem) return <ProblemState problem={blame.problem} />
  return blame.lines === 0 ? <FileView version={blame.version} label="Blame" /> : <BlameLines {...{ page, blame }} />
}

export function BlamePage({ page }: { page: PageOf<'blame'> }) {
  const { path, revision } = page
  useStopOnLeave()
  const { data: blame, problem } = useQuery(blameQuery, [path, revision ?? null])
  return (
    <>
      <div className="page-top">
        <PageHeader title="Blame">
          <PathLabel path={path} />
          <span className="badge">{revision === undefined ? 'on disk' : `at ${visible(revision)}`}</span>
          <span className="spacer" />
          <Button small onClick={() => showFileHistory(path, revision)}>
            File history
          </Button>
        </PageHeader>
        <Equivalent argv={['git', 'blame', ...(revision === undefined ? [] : [revision]), '--', toText(path)]}>
          {blame && !blame.isDone && (
            <>
              <Spinner />
              {formatNumber(blame.runs.reduce((sum, { count }) => sum + count, 0))} of{' '}
            </>
          )}
          {blame && blame.lines > 0 && `${formatNumber(blame.lines)} ${blame.lines === 1 ? 'line' : 'lines'}`}
        </Equivalent>
      </div>
      <div className="pane page-body">
        {problem ? (
          <ProblemState problem={problem} />
        ) : blame ? (
          <Body {...{ blame, page }} />
        ) : (
          <Loading>Reading the file…</Loading>
        )}
      </div>
    </>
  )
}
