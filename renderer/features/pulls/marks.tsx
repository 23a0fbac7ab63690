import { Check, CircleCheck, Clock, MessageSquare, PencilLine, X, type LucideIcon } from 'lucide-react'
import { overallOutcome, type CheckState, type Outcome } from '../../../shared/features/pulls/pull'
import type { RoundProps } from '../review/slots'
import { useRow, usePulls, useNumber } from './queries'

const CHECKS: Record<CheckState, [LucideIcon, string]> = {
  passed: [Check, 'passed'],
  pending: [Clock, 'running'],
  failed: [X, 'failed'],
}

const OUTCOMES: Record<Outcome, [LucideIcon, string]> = {
  approve: [CircleCheck, 'Approved'],
  'request-changes': [PencilLine, 'Changes requested'],
  comment: [MessageSquare, 'Commented'],
}

export function CheckMark({ state, name }: { state: CheckState; name: string }) {
  const [Icon, word] = CHECKS[state]
  return (
    <span className={`badge pull-mark ${state}`} title={`${name} ${word}`}>
      <Icon role="img" aria-hidden={false} aria-label={word} />
      {name}
    </span>
  )
}

export function OutcomeMark({ outcome, isShort }: { outcome: Outcome; isShort?: boolean }) {
  const [Icon, label] = OUTCOMES[outcome]
  return (
    <span className={`badge pull-mark ${outcome}`} title={label}>
      <Icon />
      {isShort ? label.split(' ')[0] : label}
    </span>
  )
}

export function RowMarks({ series }: RoundProps) {
  const [view, number, row] = [usePulls(), useNumber(series), useRow(series)]
  if (!series.isNewest) return null
  if (!row) return number !== null && view?.time && <span className="badge">Not open</span>
  const outcome = overallOutcome(row.status?.standings ?? [])
  return (
    <>
      <span className="spacer" />
      {series.commits && series.commits.head !== row.head && <span className="badge warning">Moved</span>}
      {row.isDraft && <span className="badge">Draft</span>}
      {row.status?.checks && <CheckMark state={row.status.checks} name="Checks" />}
      {outcome && <OutcomeMark outcome={outcome} isShort />}
    </>
  )
}
