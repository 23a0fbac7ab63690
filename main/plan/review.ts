// The one rule for whether the window shows a plan before it runs it.
import type { Plan } from './planner'

export function isDestructive({ destructive, changes, recorded }: Plan): boolean {
  const overwrites = changes.some(({ worktree }) => worktree === 'modify' || worktree === 'delete')
  return destructive ?? (overwrites || recorded?.into === 'ignored')
}

/** Git may merge such a file rather than overwrite it, but what it holds now is in no commit. */
const touchesUnfinishedWork = ({ changes, simulation: { state } }: Plan): boolean =>
  changes.some(({ path, worktree }) => state.status(path)?.conflict || (worktree && state.status(path)?.unstaged))

/** Whether it goes through to its end, with nothing to warn of, and stays inside this working tree. */
const isClean = (plan: Plan): boolean =>
  !plan.stops &&
  !plan.conflicts?.length &&
  plan.advice.every(({ level }) => level !== 'warning') &&
  plan.simulation.externalPaths.length === 0 &&
  !touchesUnfinishedWork(plan)

/** False for a plan that destroys nothing and that undo takes back, however much it changes. */
export const needsReview = (plan: Plan): boolean =>
  isDestructive(plan) || Boolean(plan.needsReview) || (Boolean(plan.changesMuch) && !isClean(plan))
