import type { Refusal } from '../../shared/plan'
import { ProblemError } from '../../shared/problem'

/** Thrown while planning; it becomes the plan's refusal. */
export class Refused extends ProblemError implements Refusal {
  constructor(
    readonly kind: Refusal['kind'],
    message: string,
    nextStep?: string,
  ) {
    super(message, nextStep)
  }
}

/** Git would reject the command for this reason. */
export function gitRefuses(reason: string, nextStep?: string): Refused {
  return new Refused('rejected', `Git would refuse: ${reason}.`, nextStep)
}

/** Git might accept it, but we could not say exactly what would change. */
export function cannotPredict(what: string, nextStep = 'Run it in a terminal if you are sure.'): Refused {
  return new Refused('unpredictable', `Pathlight cannot predict ${what}, so it will not run it.`, nextStep)
}
