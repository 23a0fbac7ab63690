import type { Refusal } from '../../shared/model/plan'
import { ProblemError } from '../../shared/util/problem'
import { UnsupportedOptionError, type OptionError } from '../../shared/command/options'
import { visible } from '../../shared/util/bytes'
import type { Prediction } from './verb'

/** Thrown while planning; it becomes the plan's refusal. */
export class Refused extends ProblemError implements Refusal {
  details: Partial<Pick<Prediction, 'offers' | 'leftAlone' | 'commands' | 'askRemote'>> = {}

  constructor(
    readonly kind: Refusal['kind'],
    message: string,
    nextStep?: string,
  ) {
    super(message, nextStep)
  }

  /**
   * Adds what to show with the refusal: offers, the files that block the action, or commands to replace the default
   * one.
   */
  with(details: Refused['details']): this {
    this.details = { ...this.details, ...details }
    return this
  }
}

/** Git would reject the command for this reason. */
export function gitRefuses(reason: string, nextStep?: string): Refused {
  return new Refused('rejected', `Git would refuse: ${reason}.`, nextStep)
}

/** Git might accept the command, but this way of planning cannot tell what would change. The planner tries the next. */
export class Declined extends Refused {
  constructor(
    readonly what: string,
    nextStep?: string,
  ) {
    super('unpredictable', `Pathlight cannot predict ${what}, so it will not run it.`, nextStep)
  }
}

export const cannotPredict = (what: string, nextStep?: string): Declined => new Declined(what, nextStep)

/** For an option that Git lacks, or whose effect we cannot predict. */
export function refuseOption(command: string, error: OptionError): Refused {
  return error instanceof UnsupportedOptionError
    ? cannotPredict(`git ${command} ${error.flag}`)
    : gitRefuses(visible(error.message))
}
