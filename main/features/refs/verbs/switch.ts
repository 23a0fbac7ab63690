import type { Options } from '../../../../shared/model/action'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { spellCheckoutOfBranch } from '../../changes/verbs/checkout'
import { PROGRESS, QUIET, RECURSE } from '../../../plan/common-options'
import { SWITCHING_OPTIONS, explainSwitch, predictSwitch, titleOfSwitch } from './switching'

export function asCheckout({
  create,
  'force-create': reset,
  'discard-changes': discards,
  ...others
}: Options): Options {
  return { ...others, ...(create && { b: create }), ...(reset && { B: reset }), ...(discards && { force: true }) }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action } = request
  // The two differ in what --orphan keeps, and in whether they leave an operation in progress behind.
  if (!action.classic || action.options.orphan || state.gitFolder.operation) {
    return predictSwitch(request, (options) => spell(switchVerb, request, { options }))
  }
  const spelled = await spellCheckoutOfBranch(request)
  return predictSwitch(request, (options) => spelled(asCheckout(options)))
}

export const switchVerb: Verb = {
  name: 'switch',
  takesWords: true,
  options: [
    { name: 'create', short: 'c', preferShort: true, value: 'branch' },
    { name: 'force-create', short: 'C', preferShort: true, value: 'branch' },
    ...SWITCHING_OPTIONS,
    { name: 'force', short: 'f', preferShort: true },
    { name: 'discard-changes' },
    { name: 'merge', short: 'm' },
    { name: 'conflict', value: 'style' },
    RECURSE,
    PROGRESS,
    QUIET,
  ],
  unsupported: [],
  presets: [],
  title: titleOfSwitch,
  explain: explainSwitch,
  predict,
}
