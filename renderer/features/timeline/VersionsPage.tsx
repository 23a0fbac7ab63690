import { ArrowLeft, FileClock } from 'lucide-react'
import { useEffect, useMemo, useState, type KeyboardEvent } from 'react'
import type { Bytes } from '../../../shared/util/bytes'
import { ActionButton } from '../../actions/controls/ActionButton'
import { api } from '../../data/bridge'
import { perform } from '../../actions/state/perform'
import { attempt } from '../../data/notices'
import { defineQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { DiffViewer } from '../../diff/DiffViewer'
import { Button } from '../../ui/Button'
import { EmptyState } from '../../ui/EmptyState'
import { Loading, ProblemState } from '../../ui/Loading'
import { PathLabel } from '../../ui/PathLabel'
import { Split } from '../../ui/Split'
import { choicesOnDisk } from '../changes/diff/line-menu'
import { BRING_BACK_LINES, bringBackChoice, byNames, recoverAction } from './bring-back'
import { focusPart, onKeys } from './keys'
import { RowList } from './list/RowList'
import { refetchTimeline, usePoints } from './queries'
import { leaveVersions, showPoint } from './store'
import { LEFT_OUT } from './wording'

/** The newest point is among its arguments, so that it is fetched again with each new one. */
const versionsQuery = defineQuery({
  name: 'fileVersions',
  fetch: ([path]: [Bytes, newest: number | undefined]) => api.fileVersions(path),
})

const onKeyDown = ({ altKey, key }: KeyboardEvent) => altKey && key === 'ArrowLeft' && leaveVersions()

/** The contents that one file has had while it differed from the last commit. */
export function VersionsPage({ path }: { path: Bytes }) {
  const { data: versions, problem } = useQuery(versionsQuery, [path, usePoints()[0]?.id])
  const rows = useMemo(
    () => versions?.map(({ point }) => ({ time: point.time, title: point.title, point })) ?? [],
    [versions],
  )
  const [selected, select] = useState<number>()
  const active = Math.max(
    0,
    rows.findIndex(({ point }) => point.id === selected),
  )
  const version = versions?.[active]
  const action = useMemo(() => version && recoverAction(version.point.id, byNames([path])), [version, path])
  useEffect(refetchTimeline, [])

  const header = (
    <header className="toolbar timeline-header">
      <Button icon={ArrowLeft} label="Back" title="Back (Alt+Left)" onClick={leaveVersions} />
      <h2>Uncommitted versions</h2>
      <PathLabel path={path} />
    </header>
  )
  if (!version || !action)
    return (
      <div className="pane" onKeyDown={onKeyDown}>
        {header}
        {problem && <ProblemState problem={problem} />}
        {!problem && !versions && <Loading>Looking through the timeline…</Loading>}
        {versions && (
          <EmptyState icon={FileClock} title="No point holds an uncommitted version of this file">
            {LEFT_OUT}
          </EmptyState>
        )}
      </div>
    )

  const { point, comparison } = version
  const list = (
    <div className="pane timeline-list">
      {header}
      <RowList
        label="Versions"
        {...{ rows, active }}
        onSelect={(row) => select(row.point!.id)}
        choices={() => [
          [bringBackChoice('Bring back this version', point.id, byNames([path]))],
          [{ label: 'Show its point in the timeline', onSelect: () => showPoint(point.id) }],
        ]}
        onKeyDown={onKeys({ ArrowRight: () => focusPart('diff'), Enter: () => attempt(perform(action)) })}
      />
      <p className="coverage muted">{LEFT_OUT}</p>
    </div>
  )
  const diff = (
    <div className="pane">
      <DiffViewer
        source={{ kind: 'one', target: { kind: 'sides', comparison } }}
        remark={() => 'What bringing back this version would change'}
        fileTools={() => (
          <ActionButton small action={action}>
            Bring back file
          </ActionButton>
        )}
        lineActions={() => BRING_BACK_LINES}
        lineMenu={choicesOnDisk}
      />
    </div>
  )
  // Once the user works with the newest version, a new one must not take its place.
  const hold = () => selected ?? select(point.id)
  return (
    <div className="pane" onKeyDown={onKeyDown} onPointerDownCapture={hold}>
      <Split
        name="timeline-versions"
        orientation="horizontal"
        panes={[
          { id: 'versions', size: '39%', minSize: 320, content: list },
          { id: 'diff', minSize: 360, content: diff },
        ]}
      />
    </div>
  )
}
