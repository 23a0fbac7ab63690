import { useCallback } from 'react'
import { toText, visible } from '../../../../shared/util/bytes'
import type { BlameProgress, FileContent, FileVersion } from '../../../../shared/features/history/files'
import { formatNumber } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { generationOf, useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { PathLabel } from '../../../ui/PathLabel'
import { usePolled, useStopOnLeave } from '../hooks'
import { showFileHistory } from '../open'
import { Equivalent, Loading, PageHeader, ProblemState, Spinner } from '../parts'
import type { PageOf } from '../store'
import { BlameLines } from './BlameLines'
import { WithoutLines } from './FileView'

const BETWEEN_QUESTIONS_MS = 400
const NOTHING_YET: BlameProgress = { blamed: 0, isDone: false, problem: null }

interface Blamed extends BlameProgress {
  version: FileVersion
  content: FileContent
}

const linesIn = (content: FileContent) => (content.kind === 'text' ? content.lines : 0)
const isDone = (blamed: Blamed) => blamed.isDone

/** The lines are shown while Git is still finding out who wrote them. */
function useBlame({ path, revision }: PageOf<'blame'>) {
  const generation = useApp(generationOf)
  useStopOnLeave()
  const ask = useCallback(
    async (last?: Blamed): Promise<Blamed> => {
      if (last) return { ...last, ...(await api.blameProgress(last.version, last.blamed)) }
      const version = { path, commit: revision === undefined ? null : (await api.commitFacts(revision)).oid }
      const content = await api.fileContent(version)
      if (linesIn(content) === 0) return { version, content, ...NOTHING_YET, isDone: true }
      return { version, content, ...(await api.blameProgress(version, 0)) }
    },
    // eslint-disable-next-line react-hooks/exhaustive-deps -- After a refresh, the file or the revision may be another.
    [path, revision, generation],
  )
  return usePolled(ask, isDone, BETWEEN_QUESTIONS_MS)
}

function Body({ value, page }: { value: Blamed; page: PageOf<'blame'> }) {
  const { content, version, blamed, problem } = value
  if (problem) return <ProblemState problem={problem} />
  if (linesIn(content) === 0) return <WithoutLines content={content} />
  return <BlameLines {...{ page, version, blamed }} count={linesIn(content)} />
}

export function BlamePage({ page }: { page: PageOf<'blame'> }) {
  const { path, revision } = page
  const { value, problem } = useBlame(page)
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
