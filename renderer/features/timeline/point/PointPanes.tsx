import { Equal, FileQuestion } from 'lucide-react'
import type { ReactNode } from 'react'
import type { PointView } from '../../../../shared/ipc/timeline'
import { isEmptySelection } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { patternFilter } from '../../../actions/pathspec/pattern-filter'
import { api } from '../../../data/bridge'
import { defineQuery } from '../../../data/query/query'
import { EmptyState } from '../../../ui/EmptyState'
import { useIsNarrow } from '../../../ui/hooks/useIsNarrow'
import { Loading, ProblemState } from '../../../ui/Loading'
import { Segmented } from '../../../ui/Segmented'
import { Split } from '../../../ui/Split'
import { focusPart, PATTERN_FIELD } from '../keys'
import type { TimelineRow } from '../list/rows'
import { useTimeline } from '../store'
import { PointDiff } from './PointDiff'
import { PointFileList } from './PointFileList'
import { RowDetails } from './RowDetails'
import { usePointFiles, type PointFiles } from './usePointFiles'

/** Below this, the list and the files share a column, so that the diff keeps its width. */
const WIDTH_FOR_THREE = 1360

const completionsQuery = defineQuery({
  name: 'completePointPath',
  oneAtATime: true,
  fetch: ([typed, point, against]: [string, number, PointView['against']]) =>
    api.completePointPath({ point, against }, typed),
})

const onPattern = (pattern: string) => useTimeline.setState({ pattern })

function Filter({ point, files }: { point: number; files: PointFiles | undefined }) {
  const { against, pattern } = useTimeline()
  const { field, details } = patternFilter(
    files?.changes.pathspec,
    { query: completionsQuery, args: [point, against] },
    {
      id: PATTERN_FIELD,
      pattern,
      onPattern,
      placeholder: 'Paths, such as src/*.ts',
      onArrowDown: () => focusPart('files'),
    },
  )
  const { matched = 0, total = 0 } = files?.changes ?? {}
  return (
    <div className="point-filter" role="search">
      <div className="toolbar">
        <Segmented
          label="Compare"
          value={against}
          choices={{ previous: 'Against the point before', now: 'Against now' }}
          onChange={(against) => useTimeline.setState({ against })}
        />
        <span className="spacer" />
        <span className="muted truncate" role="status">
          {files && (isEmptySelection(files.view.selection) ? countOf(total, 'file') : `${matched} of ${total} match`)}
        </span>
      </div>
      <div className="toolbar">{field}</div>
      {details}
    </div>
  )
}

function NoDiff({ row, files }: { row: TimelineRow; files: PointFiles | undefined }) {
  if (row.running !== undefined) return <Loading>Running…</Loading>
  if (!row.point)
    return (
      <EmptyState icon={FileQuestion} title="No point holds this state">
        The action has not ended, or is older than the points that are kept.
      </EmptyState>
    )
  if (!files) return <Loading>Comparing…</Loading>
  if (files.changes.total > 0) return <EmptyState icon={FileQuestion} title="No file matches" />
  const title =
    files.view.against === 'now' ? 'The files are now as they were at this point' : 'No file changed at this point'
  return <EmptyState icon={Equal} title={title} />
}

/** Lays out the list with the details, the files and the diff of its selected row. */
export function PointPanes({ row, list }: { row: TimelineRow; list: ReactNode }) {
  const { files, problem } = usePointFiles(row.point?.id)
  const [frame, isNarrow] = useIsNarrow<HTMLDivElement>(WIDTH_FOR_THREE)
  const details = (
    <div className="pane point-details">
      <RowDetails row={row} />
      {row.point && !problem && <Filter point={row.point.id} files={files} />}
      {files && files.changes.moves.length > 0 && (
        <ul className="plan-moves selectable" aria-label="Besides files" tabIndex={0}>
          {files.changes.moves.map((move, at) => (
            <li key={at}>{visible(move)}</li>
          ))}
        </ul>
      )}
      {files && <PointFileList files={files} />}
    </div>
  )
  const diff =
    !problem && files && files.changes.matched > 0 ? (
      <div className="pane">
        <PointDiff files={files} />
      </div>
    ) : (
      <section className="pane" aria-label="Diff">
        {problem ? <ProblemState problem={problem} /> : <NoDiff {...{ row, files }} />}
      </section>
    )
  const stacked = (
    <Split
      name="timeline-stack"
      orientation="vertical"
      panes={[
        { id: 'list', size: '42%', minSize: 90, content: list },
        { id: 'details', minSize: 120, content: details },
      ]}
    />
  )
  return (
    <div ref={frame} className="pane">
      <Split
        name="timeline"
        orientation="horizontal"
        panes={[
          isNarrow && { id: 'stack', size: '45%', minSize: 380, content: stacked },
          !isNarrow && { id: 'list', size: '32%', minSize: 340, content: list },
          !isNarrow && { id: 'details', size: '27%', minSize: 360, content: details },
          { id: 'diff', minSize: 360, content: diff },
        ]}
      />
    </div>
  )
}
