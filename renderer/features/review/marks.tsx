import {
  Check,
  CheckCheck,
  CircleCheck,
  CircleX,
  Clock,
  GitMerge,
  PencilLine,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react'
import { VERDICTS, type Verdict } from '../../../shared/features/review/notes'
import { APPLICABILITIES } from '../../../shared/features/review/triage/filter'
import type { Applicability } from '../../../shared/features/review/views'

const STATUS_ICONS: Record<Applicability['status'], LucideIcon> = {
  clean: Check,
  'three-way': GitMerge,
  conflict: TriangleAlert,
  applied: CheckCheck,
}

export const VERDICT_ICONS: Record<Verdict, LucideIcon> = {
  accepted: CircleCheck,
  'needs-work': PencilLine,
  rejected: CircleX,
  deferred: Clock,
}

export function StatusMark({ result }: { result: Applicability | undefined }) {
  if (!result) return null
  const Icon = STATUS_ICONS[result.status]
  return (
    <span className={`badge patch-status ${result.status}`}>
      <Icon />
      {APPLICABILITIES[result.status]}
    </span>
  )
}

export function VerdictMark({ verdict }: { verdict: Verdict | null | undefined }) {
  if (!verdict) return null
  const Icon = VERDICT_ICONS[verdict]
  return (
    <span className={`verdict-mark ${verdict}`} role="img" aria-label={VERDICTS[verdict]} title={VERDICTS[verdict]}>
      <Icon />
    </span>
  )
}
