import { Check, CircleAlert, CirclePause, CircleSlash, LoaderCircle, type LucideIcon } from 'lucide-react'
import { wasCancelledInEditor } from '../../../../shared/features/command/edited-file'
import type { JournalEntry } from '../../../../shared/model/journal'

const OUTCOMES: Record<JournalEntry['outcome'], [LucideIcon, string | null]> = {
  done: [Check, null],
  halted: [CirclePause, 'Stopped halfway, as planned'],
  failed: [CircleAlert, 'Failed'],
  cancelled: [CircleSlash, 'Stopped'],
  unfinished: [CircleSlash, 'Interrupted'],
}

function statusOf(entry: JournalEntry): [LucideIcon, string | null] {
  const { outcome, underWay, halfway } = entry
  if (underWay) return [LoaderCircle, 'Still running']
  if (halfway) return [CircleSlash, `${halfway === 'undo' ? 'Undo' : 'Redo'} interrupted`]
  return wasCancelledInEditor(entry) ? [CircleSlash, 'Cancelled'] : OUTCOMES[outcome]
}

const isUndone = ({ undo }: JournalEntry) => undo === 'undone' || undo === 'superseded'

export function EntryIcon({ entry }: { entry: JournalEntry }) {
  const [Icon] = statusOf(entry)
  const isPlain = isUndone(entry) || entry.halfway !== undefined || wasCancelledInEditor(entry)
  return <Icon className={`row-icon ${isPlain ? '' : entry.outcome}`} />
}

export function EntryBadges({ entry }: { entry: JournalEntry }) {
  const [, warning] = statusOf(entry)
  return (
    <>
      {warning && <span className={wasCancelledInEditor(entry) ? 'badge' : 'badge warning'}>{warning}</span>}
      {entry.observed && <span className="badge">No preview</span>}
      {entry.surprises.length > 0 && <span className="badge warning">Not as planned</span>}
      {isUndone(entry) && <span className="badge">Undone</span>}
      {entry.expired && <span className="badge">Undo expired</span>}
    </>
  )
}
