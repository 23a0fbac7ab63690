import { Check, CircleAlert, CirclePause, CircleSlash, LoaderCircle, type LucideIcon } from 'lucide-react'
import type { JournalEntry } from '../../../../shared/model/journal'

const OUTCOMES: Record<JournalEntry['outcome'], [LucideIcon, string | null]> = {
  done: [Check, null],
  halted: [CirclePause, 'Stopped halfway, as planned'],
  failed: [CircleAlert, 'Failed'],
  cancelled: [CircleSlash, 'Stopped'],
  unfinished: [CircleSlash, 'Interrupted'],
}

function statusOf({ outcome, underWay, halfway }: JournalEntry): [LucideIcon, string | null] {
  if (underWay) return [LoaderCircle, 'Still running']
  return halfway ? [CircleSlash, `${halfway === 'undo' ? 'Undo' : 'Redo'} interrupted`] : OUTCOMES[outcome]
}

const isUndone = ({ undo }: JournalEntry) => undo === 'undone' || undo === 'superseded'

export function EntryIcon({ entry }: { entry: JournalEntry }) {
  const [Icon] = statusOf(entry)
  return <Icon className={`row-icon ${isUndone(entry) || entry.halfway ? '' : entry.outcome}`} />
}

export function EntryBadges({ entry }: { entry: JournalEntry }) {
  const [, warning] = statusOf(entry)
  return (
    <>
      {warning && <span className="badge warning">{warning}</span>}
      {entry.observed && <span className="badge">No preview</span>}
      {entry.surprises.length > 0 && <span className="badge warning">Not as planned</span>}
      {isUndone(entry) && <span className="badge">Undone</span>}
      {entry.expired && <span className="badge">Undo expired</span>}
    </>
  )
}
