import './timeline.css'
import { FileTerminal, ScrollText } from 'lucide-react'
import { memo, useEffect, useMemo } from 'react'
import { NO_PATHS } from '../../../shared/model/action'
import type { MenuChoice } from '../../actions/menus/Menu'
import { useRun } from '../../actions/state/run'
import { changeRepositorySettings, useRepositorySettings } from '../../data/settings'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { EmptyState } from '../../ui/EmptyState'
import { Loading } from '../../ui/Loading'
import { bringBackChoice } from './bring-back'
import { showExport } from './ExportDialog'
import { focusPart, onKeys } from './keys'
import { RowList } from './list/RowList'
import { idOf, indexOfRow, timelineRows, type TimelineRow } from './list/rows'
import { PointPanes } from './point/PointPanes'
import { points, refetchTimeline, useJournal, usePoints } from './queries'
import { showPoint, useTimeline } from './store'
import { VersionsPage } from './VersionsPage'
import { LEFT_OUT } from './wording'

function useRows(): TimelineRow[] {
  const [points, entries] = [usePoints(), useJournal()]
  const plan = useRun((state) => state.running?.plan)
  return useMemo(() => {
    if (!plan) return timelineRows(points, entries)
    const running = { time: new Date().toISOString(), title: plan.title, running: plan.shell }
    return [
      running,
      ...timelineRows(
        points,
        entries.filter(({ underWay }) => !underWay),
      ),
    ]
  }, [points, entries, plan])
}

function choicesFor({ point, before }: TimelineRow): MenuChoice[][] {
  if (!point) return [[{ label: 'No point holds this state', disabled: true }]]
  return [
    [bringBackChoice('Bring back this point', point.id, NO_PATHS)],
    before === undefined
      ? []
      : [
          { label: 'Show the state just before', onSelect: () => showPoint(before) },
          bringBackChoice('Bring back the state just before', before, NO_PATHS),
        ],
  ]
}

function Coverage() {
  if (useRepositorySettings().automaticPoints) return <p className="coverage muted">{LEFT_OUT}</p>
  const turnOn = (
    <Button small onClick={() => changeRepositorySettings({ automaticPoints: true })}>
      Turn on
    </Button>
  )
  return (
    <Callout level="warning" actions={turnOn}>
      Automatic points are off, so work that is removed outside Pathlight may not come back.
    </Callout>
  )
}

const select = (row: TimelineRow) => useTimeline.setState({ selected: idOf(row) })

function ListPage() {
  const rows = useRows()
  const isRead = points.use(({ data, problem }) => Boolean(data ?? problem))
  const active = indexOfRow(
    rows,
    useTimeline((state) => state.selected),
  )
  const row = rows[active]
  // The command line can add a point without changing the repository, which no refresh would tell of.
  useEffect(refetchTimeline, [])

  const header = (
    <header className="toolbar timeline-header">
      <h2 className="spacer">Timeline</h2>
      <Button small look="quiet" icon={FileTerminal} disabled={!rows.some(({ entry }) => entry)} onClick={showExport}>
        Export as a script…
      </Button>
    </header>
  )
  if (!isRead) return <Loading>Reading the timeline…</Loading>
  if (!row)
    return (
      <>
        {header}
        <EmptyState icon={ScrollText} title="Nothing has happened yet">
          Actions, edits and commands in a terminal will be listed here.
        </EmptyState>
        <Coverage />
      </>
    )
  const list = (
    <div className="pane timeline-list">
      {header}
      <RowList
        label="Points and actions"
        {...{ rows, active }}
        onSelect={select}
        choices={() => choicesFor(row)}
        onKeyDown={onKeys({ ArrowRight: () => focusPart('files') })}
      />
      <Coverage />
    </div>
  )
  // Once the user works with the newest row, a new point must not take its place.
  const hold = () => useTimeline.getState().selected ?? select(row)
  return (
    <div className="pane" onPointerDownCapture={hold} onKeyDownCapture={hold}>
      <PointPanes row={row} list={list} />
    </div>
  )
}

export const TimelineView = memo(function TimelineView() {
  const file = useTimeline((state) => state.file)
  return (
    <section className="pane timeline" aria-label="Timeline">
      {file === null ? <ListPage /> : <VersionsPage key={file} path={file} />}
    </section>
  )
})
