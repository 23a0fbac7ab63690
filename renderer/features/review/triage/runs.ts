import type { CommandRuns } from '../../../../shared/features/review/triage/results'
import type { TriageEvent } from '../../../../shared/ipc/triage'
import { shownRoot } from '../../../data/app'
import { callQuery } from '../../../data/query/query'
import { sharedQuery } from '../../../data/query/shared-query'
import { isViewShown, useView } from '../../../data/views'
import { REVIEW_VIEW } from '../store'
import { useTriage } from './store'

const NO_RUNS: CommandRuns = {}

export const commandRuns = sharedQuery(callQuery('commandRuns', { scope: 'repository', oneAtATime: true }), {
  args: () => (isViewShown(REVIEW_VIEW) ? [] : null),
  sources: () => [useView],
})

export const currentRuns = (): CommandRuns => commandRuns.get().data ?? NO_RUNS

export const useRuns = (): CommandRuns => commandRuns.use(({ data }) => data ?? NO_RUNS)

export function followRuns({ root, isOnlyOutput }: Extract<TriageEvent, { kind: 'command-runs' }>): void {
  if (root !== shownRoot()) return
  if (!isOnlyOutput) commandRuns.refetch()
  useTriage.setState(({ outputs }) => ({ outputs: outputs + 1 }))
}
