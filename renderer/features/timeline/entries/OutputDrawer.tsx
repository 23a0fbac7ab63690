import { X } from 'lucide-react'
import { interruptionOf, nextToUndo, type JournalEntry } from '../../../../shared/model/journal'
import { useRun } from '../../../actions/state/run'
import { closeOutput } from '../../../actions/state/store'
import { Button } from '../../../ui/Button'
import { Spinner } from '../../../ui/Loading'
import { useJournal } from '../queries'
import { EntryButtons, EntryReport, RunningReport } from './EntryReport'
import { EntryBadges, EntryIcon } from './status'

function needingAttention(entries: JournalEntry[]): JournalEntry | undefined {
  const toUndo = nextToUndo(entries)
  return entries.findLast(({ underWay }) => underWay) ?? (toUndo && interruptionOf(toUndo) ? toUndo : entries.at(-1))
}

/** The action that is running, or that has just gone wrong. It leaves the view, and the commit message, in sight. */
export function OutputDrawer() {
  const running = useRun((state) => state.running)
  const entry = needingAttention(useJournal())
  const close = <Button small icon={X} label="Close the output" onClick={closeOutput} />
  if (!running && !entry) return null
  return (
    <section className="drawer output-drawer" aria-label="Output">
      {running ? (
        <>
          <header className="toolbar">
            <Spinner />
            <h2 className="truncate">{running.plan.title}</h2>
            <span className="spacer" />
            {close}
          </header>
          <RunningReport command={running.plan.shell} />
        </>
      ) : (
        entry && (
          <>
            <header className="toolbar">
              <EntryIcon entry={entry} />
              <h2 className="truncate">{entry.title}</h2>
              <EntryBadges entry={entry} />
              <span className="spacer" />
              <EntryButtons entry={entry} />
              {close}
            </header>
            <EntryReport entry={entry} />
          </>
        )
      )}
    </section>
  )
}
