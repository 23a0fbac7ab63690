import { actionOf, type Options } from '../../../../shared/model/action'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { headMovesTo } from '../../../plan/explain/flows'
import { alternative, CAVEATS } from '../../../plan/explain/alternatives'
import { spellCheckoutOfBranch } from './checkout'
import { PROGRESS, QUIET, RECURSE, FORCE } from '../../../plan/common-options'
import { SWITCHING_OPTIONS, explainSwitch, predictSwitch, titleOfSwitch, CREATE_TEXT, RECREATE_TEXT } from './switching'

function asCheckout({ create, 'force-create': reset, 'discard-changes': discards, ...others }: Options): Options {
  return { ...others, ...(create && { b: create }), ...(reset && { B: reset }), ...(discards && { force: true }) }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action } = request
  // switch and checkout differ in what --orphan keeps, and in how they treat an operation in progress.
  if (!action.classic || action.options.orphan || state.gitFolder.operation) {
    return predictSwitch(request, 'discard-changes', (options) => spell(switchVerb, request, { options }))
  }
  const spelled = await spellCheckoutOfBranch(request)
  return predictSwitch(request, 'discard-changes', (options) => spelled(asCheckout(options)))
}

export const switchVerb: Verb<'switch'> = {
  name: 'switch',
  takesOperands: true,
  options: [
    { name: 'create', short: 'c', preferShort: true, value: 'branch' },
    { name: 'force-create', short: 'C', preferShort: true, value: 'branch' },
    ...SWITCHING_OPTIONS,
    FORCE,
    { name: 'discard-changes' },
    { name: 'merge', short: 'm' },
    { name: 'conflict', value: 'style' },
    RECURSE,
    PROGRESS,
    QUIET,
  ],
  unsupported: [],
  help: {
    text: 'Puts HEAD on another branch, and changes the files to match. Local edits come along.',
    roles: ['revision'],
    dots: 'merge-base',
    options: {
      create: CREATE_TEXT,
      'force-create': RECREATE_TEXT,
      orphan: 'Starts a branch with no history, and takes every tracked file off the disk.',
      force: 'Throws local edits away, as --discard-changes does.',
      'discard-changes': 'Throws local edits away, so that the files match the other branch.',
      merge: 'Merges your edits into the files of the other branch. That can conflict.',
    },
  },
  title: titleOfSwitch,
  explain: explainSwitch,
  predict,
  flows: ({ operands = [] }, plan) => headMovesTo(operands[0], plan),
  alternatives: (action) =>
    alternative(action.options.orphan ? CAVEATS.orphan : CAVEATS.switching, {
      ...action,
      verb: 'checkout',
      options: asCheckout(action.options),
    }),
  fixesFor: (error, { options, operands = [] }, name) =>
    error === 'unknown-revision' && operands[0] === name && Object.keys(options).length === 0
      ? [{ label: 'Create that branch', action: actionOf('switch', { create: name }) }]
      : [],
}
