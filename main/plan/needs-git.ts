import type { Action } from '../../shared/model/action'
import type { Refusal } from '../../shared/model/plan'
import type { RepositoryState } from '../state/state'

/** Where no Git is installed, leaves out the options that would only be refused for needing it. */
export async function feasible<Way extends { label: string; action?: Action }>(
  ways: Way[],
  state: RepositoryState,
  plan: (action: Action) => Promise<{ refusal: Refusal | null }>,
): Promise<Way[]> {
  if (ways.length === 0 || (await state.constants.backend()) !== 'embedded') return ways
  const kept: Way[] = []
  for (const way of ways) if (!way.action || (await plan(way.action)).refusal?.kind !== 'needs-git') kept.push(way)
  return kept
}
