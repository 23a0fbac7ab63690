import { Check, Flag, Pencil, Redo2, SquareTerminal, Undo2, type LucideIcon } from 'lucide-react'
import type { Point } from '../../../../shared/model/timeline'
import { Spinner } from '../../../ui/Loading'
import { EntryBadges, EntryIcon } from '../entries/status'
import type { TimelineRow } from './rows'

const KINDS: Record<Point['kind'], [icon: LucideIcon, word: string, meaning: string]> = {
  action: [Check, 'Action', 'Run in Pathlight'],
  undo: [Undo2, 'Undo', 'Undone in Pathlight'],
  redo: [Redo2, 'Redo', 'Redone in Pathlight'],
  outside: [SquareTerminal, 'Outside', 'Done outside Pathlight'],
  edit: [Pencil, 'Edit', 'Edited outside Pathlight'],
  checkpoint: [Flag, 'Saved', 'Saved on request'],
}

export const kindOf = ({ point }: TimelineRow): Point['kind'] => point?.kind ?? 'action'
export const meaningOf = (row: TimelineRow): string => KINDS[kindOf(row)][2]

export function RowIcon({ row }: { row: TimelineRow }) {
  if (row.running !== undefined) return <Spinner />
  const [Icon] = KINDS[kindOf(row)]
  return row.entry ? <EntryIcon entry={row.entry} /> : <Icon className={`row-icon ${kindOf(row)}`} />
}

export function RowKind({ row }: { row: TimelineRow }) {
  return (
    <span className="row-kind muted" title={meaningOf(row)}>
      {KINDS[kindOf(row)][1]}
    </span>
  )
}

export function RowBadges({ row: { entry, point } }: { row: TimelineRow }) {
  return (
    <>
      {entry && <EntryBadges entry={entry} />}
      {point?.lost && <span className="badge warning">Removed work</span>}
    </>
  )
}
