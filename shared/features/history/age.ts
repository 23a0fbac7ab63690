const AGE_STEPS = 5

/** The times of the oldest and the newest commit of one step. */
export interface AgeStep {
  /** From 0 for the oldest commits up to `AGE_STEPS - 1` for the newest. */
  step: number
  from: number
  to: number
}

/**
 * Deals the times of a file's commits out to the steps, oldest first, about as many to each. A scale of fixed ages
 * would give all lines of an old file the same step.
 */
export function ageSteps(times: Iterable<number>): AgeStep[] {
  const sorted = [...new Set(times)].sort((a, b) => a - b)
  const steps = new Map<number, AgeStep>()
  for (const [rank, time] of sorted.entries()) {
    const step = Math.round((sorted.length > 1 ? rank / (sorted.length - 1) : 1) * (AGE_STEPS - 1))
    steps.set(step, { step, from: steps.get(step)?.from ?? time, to: time })
  }
  return [...steps.values()]
}

export const stepAt = (steps: AgeStep[], time: number): number => steps.findLast(({ from }) => from <= time)?.step ?? 0
