import { StepBack } from 'lucide-react'
import { visible } from '../../../../shared/util/bytes'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { EntryButtons, EntryReport, RunningReport } from '../entries/EntryReport'
import { EntryBadges } from '../entries/status'
import { meaningOf, RowIcon } from '../list/RowParts'
import type { TimelineRow } from '../list/rows'
import { bringBackLost } from '../lost-work'
import { usePoints } from '../queries'
import { showPoint } from '../store'
import { clockOf, namePaths } from '../wording'

function LostWork({ row: { point } }: { row: TimelineRow }) {
  const lost = point?.lost
  const isKept = usePoints().some(({ id }) => id === lost?.point)
  if (!lost) return null
  const button = isKept && (
    <Button small onClick={() => attempt(bringBackLost(lost))}>
      Bring it back
    </Button>
  )
  return (
    <Callout level="warning" actions={button}>
      This removed uncommitted work in {namePaths(lost)}.{!isKept && ' The point that held it has since been dropped.'}
    </Callout>
  )
}

/** What happened at a row of the timeline. */
export function RowDetails({ row }: { row: TimelineRow }) {
  const { title, time, point, entry, before, running } = row
  return (
    <div className="row-details" role="group" aria-label="Details">
      <header className="toolbar">
        <RowIcon row={row} />
        <h3 className="truncate selectable" title={visible(title)}>
          {visible(title)}
        </h3>
        <span className="spacer" />
        {entry && <EntryButtons entry={entry} />}
        {before !== undefined && (
          <Button
            small
            icon={StepBack}
            title="Show the state just before this, against now"
            onClick={() => showPoint(before)}
          >
            Just before
          </Button>
        )}
      </header>
      <div className="details-body">
        <p className="row-origin muted">
          {point && `Point ${point.id} · `}
          {meaningOf(row)} at {clockOf(time)} {entry && <EntryBadges entry={entry} />}
        </p>
        {running !== undefined && <RunningReport command={running} />}
        {entry && <EntryReport entry={entry} />}
        <LostWork row={row} />
        {point && point.leftOut.count > 0 && (
          <Callout level="note">Left out of this point: {namePaths(point.leftOut, 8)}.</Callout>
        )}
      </div>
    </div>
  )
}
