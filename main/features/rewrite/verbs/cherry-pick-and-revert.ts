// Cherry-pick and revert: the verbs that make a new commit from the change of an existing one.
import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import type { OptionSpec, Options } from '../../../../shared/command/options'
import { noteSubmodulesLeft } from '../../../plan/rehearse/follow-submodules'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { refuseRepeats, refuseUnrehearsable, withLetterS } from '../../refs/verbs/merging-options'
import { resumable } from '../../refs/verbs/resuming'
import { failedBecause } from '../../../plan/rehearse/failure'
import { mergedFrom } from '../../../plan/explain/flows'

const OPTIONS: OptionSpec[] = [
  { name: 'no-commit', short: 'n' },
  { name: 'edit', short: 'e', negatable: true },
  { name: 'mainline', short: 'm', preferShort: true, value: 'parent' },
  ...withLetterS('signoff'),
]
const COMMON = {
  takesOperands: true,
  unsupported: ['cleanup', 'gpg-sign', 'S', 'commit'],
  parse: refuseRepeats,
  replay: { makesObjects: true },
} satisfies Partial<Verb>

const named = ({ operands = [] }: Action) =>
  listOf(operands.map((name) => visible(name.replace(/^([0-9a-f]{7})[0-9a-f]{33,}$/, '$1'))))

/** `committing` are the options to add unless `--no-commit` is given. */
async function predict(verb: Verb, request: Request, committing: Options = {}): Promise<Prediction> {
  const { options, operands = [] } = request.action
  refuseUnrehearsable(request.action)
  if (operands.length === 0) throw new Refused('incomplete', `Name the commits to ${verb.name}.`)
  const spelled = { ...options, ...(!options['no-commit'] && committing) }
  const rehearsed = await rehearse(request, [spell(verb, request, { options: spelled })], {
    mayStop: true,
    // With `--no-commit` there is no reflog to show which files the intermediate steps touch, so name the commits.
    through: options['no-commit'] ? operands : undefined,
  }).catch((error: unknown) => {
    if (!failedBecause(error, 'nothing-to-commit')) throw error
    throw gitRefuses(`the ${verb.name} would change nothing`, 'This branch already is as it would leave it.').with(
      error.details,
    )
  })
  noteSubmodulesLeft(request, rehearsed)
  return rehearsed
}

export const cherryPick: Verb<'cherry-pick'> = resumable<Verb<'cherry-pick'>>({
  ...COMMON,
  name: 'cherry-pick',
  options: [
    { name: 'x' },
    { name: 'ff' },
    { name: 'allow-empty' },
    { name: 'allow-empty-message' },
    { name: 'keep-redundant-commits' },
    ...OPTIONS,
  ],
  help: {
    text: 'Repeats the change of an existing commit, as a new commit on this branch.',
    roles: ['revision'],
    options: {
      x: 'Adds a line to the message that names the original commit.',
      ff: 'If the commit comes straight after HEAD, moves to it and makes no copy.',
      'allow-empty': 'Also copies a commit that changes nothing.',
      'allow-empty-message': 'Also copies a commit that has no message.',
      'keep-redundant-commits': 'Makes an empty commit if the change is here already.',
    },
  },
  title: () => 'Cherry-pick',
  explain: (action) => `Makes the changes of ${named(action)} again on this branch.`,
  predict: (request) => predict(cherryPick, request),
})

export const revert: Verb<'revert'> = resumable<Verb<'revert'>>({
  ...COMMON,
  name: 'revert',
  options: [{ name: 'reference' }, ...OPTIONS],
  help: {
    text: 'Adds a commit that takes back the change of an earlier one. History is not rewritten.',
    roles: ['revision'],
    options: { reference: 'Names the reverted commit by its short id, subject and date.' },
  },
  title: () => 'Revert',
  explain: (action) => `Takes back the changes of ${named(action)} with new commits. History stays as it is.`,
  predict: (request) => predict(revert, request, { edit: false }),
  flows: ({ operands: [commit] = [] }, plan) => mergedFrom(commit && `${commit}, reversed`, plan, 'its changes'),
})
