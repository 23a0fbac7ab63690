import type { Action } from '../../shared/model/action'
import type { Refusal } from '../../shared/model/plan'
import type { RepositoryState } from '../state/state'

/** If no Git is installed, leaves out the choices that would only be refused because they need Git. */
export async function dropIfNeedsGit<Choice extends { label: string; action?: Action }>(
  choices: Choice[],
  state: RepositoryState,
  plan: (action: Action) => Promise<{ refusal: Refusal | null }>,
): Promise<Choice[]> {
  if (choices.length === 0 || (await state.constants.backend()) !== 'embedded') return choices
  const kept: Choice[] = []
  for (const choice of choices)
    if (!choice.action || (await plan(choice.action)).refusal?.kind !== 'needs-git') kept.push(choice)
  return kept
}
