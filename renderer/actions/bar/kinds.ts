import { BookOpen, ListChecks, type LucideIcon } from 'lucide-react'
import type { Picker, PlanSummary } from '../../../shared/model/plan'

interface Kind {
  /** For the command bar. */
  label: string
  icon: LucideIcon
  /** For the plan. */
  text: string
}

const PICKERS: Record<Picker['kind'], Kind> = {
  lines: { label: 'Pick lines', icon: ListChecks, text: 'Run lets you pick the lines. Nothing changes until you do.' },
  files: { label: 'Pick files', icon: ListChecks, text: 'Run lets you pick the files. Nothing changes until you do.' },
  rebase: { label: 'Rebase editor', icon: ListChecks, text: 'Run opens the list of commits, for you to arrange.' },
}

const READ: Kind = { label: 'Only reads', icon: BookOpen, text: 'It changes nothing. Run shows what Git prints.' }

/** What to say of a plan for which Run itself changes nothing. Null for any other. */
export const harmlessKindOf = ({ picker, certainty }: PlanSummary): Kind | null =>
  picker ? PICKERS[picker.kind] : certainty === 'read' ? READ : null
