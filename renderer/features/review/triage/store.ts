import { NO_FILTER, type Filter } from '../../../../shared/features/review/triage/filter'
import type { Applicability } from '../../../../shared/features/review/views'
import { repositoryStore } from '../../../data/per-repository'

interface TriageState {
  /** Its `hidesDone` is not used: that is among the repository's settings. */
  filter: Filter
  /** From CODEOWNERS. */
  owner: string | null
  /** The keys of the parts that are selected for acting on together. */
  marked: ReadonlySet<string>
  /** Whether each patch applies, by its key, as far as that is known yet. */
  results: Record<string, Applicability>
  /** Grows whenever a running command has written more. */
  outputs: number
}

export const NOTHING_MARKED: ReadonlySet<string> = new Set()

export const useTriage = repositoryStore<TriageState>('while-shown', {
  filter: NO_FILTER,
  owner: null,
  marked: NOTHING_MARKED,
  results: {},
  outputs: 0,
})
