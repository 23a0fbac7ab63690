import { toText, visible, type Bytes } from '../../../../shared/util/bytes'
import type { BlameProgress, FileContent, FileVersion } from '../../../../shared/features/history/files'
import { formatNumber } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { Button } from '../../../ui/Button'
import { PathLabel } from '../../../ui/PathLabel'
import { showFileHistory } from '../open'
import { Equivalent, PageHeader } from '../parts'
import type { PageOf } from '../store'
import { useStopOnLeave } from '../useStopOnLeave'
import { Loading, ProblemState, Spinner } from '../../../ui/Loading'
import type { Query } from '../../../data/query/query'
import { poll } from '../../../data/query/poll'
import { useQuery } from '../../../data/query/useQuery'
import { BlameLines } from './BlameLines'
import { WithoutLines } from './FileView'

const POLL_MS = 400
const NOTHING_YET: BlameProgress = { blamed: 0, isDone: false, problem: null }

interface Blamed extends BlameProgress {
  version: FileVersion
  content: FileContent
}

const linesIn = (content: FileContent) => (content.kind === 'text' ? content.lines : 0)

async function startBlame(path: Bytes, revision: string | null): Promise<Blamed> {
  const version = { path, commit: revision === null ? null : (await api.commitFacts(revision)).oid }
  const content = await api.fileContent(version)
  if (linesIn(content) === 0) return { version, content, ...NOTHING_YET, isDone: true }
  return { version, content, ...(await api.blameProgress(version, 0)) }
}

const continueBlame = async (last: Blamed): Promise<Blamed> => ({
  ...last,
  ...(await api.blameProgress(last.version, last.blamed)),
})

/** The lines are shown while Git is still finding out who wrote them. */
const blameQuery: Query<[path: Bytes, revision: string | null], Blamed> = {
  name: 'blame',
  fetch: ([path, revision], context) =>
    poll(
      context,
      POLL_MS,
      (last) => (last ? continueBlame(last) : startBlame(path, revision)),
      ({ isDone }) => isDone,
    ),
}

function Body({ value, page }: { value: Blamed; page: PageOf<'blame'> }) {
  const { content, version, problem } = value
  if (problem) return <ProblemState problem={problem} />
  if (linesIn(content) === 0) return <WithoutLines content={content} />
  return <BlameLines {...{ page, version }} progress={value} count={linesIn(content)} />
}

export function BlamePage({ page }: { page: PageOf<'blame'> }) {
  const { path, revision } = page
  useStopOnLeave()
  const { data: value, problem } = useQuery(blameQuery, [path, revision ?? null])
  const count = value ? linesIn(value.content) : 0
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
          {value && !value.isDone && (
            <>
              <Spinner />
              {formatNumber(value.blamed)} of{' '}
            </>
          )}
          {count > 0 && `${formatNumber(count)} ${count === 1 ? 'line' : 'lines'}`}
        </Equivalent>
      </div>
      <div className="pane page-body">
        {problem ? (
          <ProblemState problem={problem} />
        ) : value ? (
          <Body {...{ value, page }} />
        ) : (
          <Loading>Reading the file…</Loading>
        )}
      </div>
    </>
  )
}
