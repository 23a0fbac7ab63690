// What merge, rebase, cherry-pick and revert have in common.
import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { Arguments, OptionSpec } from '../../../../shared/command/options'
import { cannotPredict } from '../../../plan/refusal'
import { isOwnStrategy } from '../../../trust/settings'

const STRATEGY_OPTIONS: OptionSpec[] = [
  { name: 'strategy', value: 'strategy' },
  { name: 'strategy-option', short: 'X', preferShort: true, value: 'option' },
  { name: 'rerere-autoupdate', negatable: true },
  { name: 'signoff' },
]

/** `-s` means `--strategy` to some commands and `--signoff` to others. `name` says which. */
export const withLetterS = (name: string): OptionSpec[] =>
  STRATEGY_OPTIONS.map((spec) => (spec.name === name ? { ...spec, short: 's' } : spec))

export function refuseRepeats(action: Action, { given }: Arguments): Action {
  const repeated = STRATEGY_OPTIONS.find(
    ({ name, value }) => value && given.filter(({ spec }) => spec.name === name).length > 1,
  )
  if (repeated) throw cannotPredict(`more than one --${repeated.name}`)
  return action
}

export function refuseUnrehearsable({ options: { strategy, edit } }: Action): void {
  if (edit === true) throw cannotPredict('a command that opens an editor', 'Leave out --edit.')
  if (typeof strategy === 'string' && !isOwnStrategy(strategy)) {
    throw cannotPredict(`the merge strategy ${visible(strategy)}`)
  }
}
