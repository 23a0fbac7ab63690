// Cherry-pick and revert: the verbs that make a commit out of another's change.
import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { OptionSpec } from '../../../../shared/model/verbs'
import { listOf } from '../../../../shared/util/wording'
import { noteSubmodulesLeft } from '../../../plan/rehearse/follow-submodules'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { refuseRepeats, refuseUnrehearsable, withLetterS } from '../../refs/verbs/merging-options'
import { resumable } from '../../refs/verbs/resuming'

const OPTIONS: OptionSpec[] = [
  { name: 'no-commit', short: 'n' },
  { name: 'edit', short: 'e', negatable: true },
  { name: 'mainline', short: 'm', preferShort: true, value: 'parent' },
  ...withLetterS('signoff'),
]
const UNSUPPORTED = ['cleanup', 'gpg-sign', 'S', 'commit']

const named = ({ operands = [] }: Action) =>
  listOf(operands.map((name) => visible(name.replace(/^([0-9a-f]{7})[0-9a-f]{33,}$/, '$1'))))

async function predict(verb: Verb, request: Request): Promise<Prediction> {
  const { options, operands = [] } = request.action
  refuseUnrehearsable(request.action)
  if (operands.length === 0) throw new Refused('incomplete', `Name the commits to ${verb.name}.`)
  const spelled = { ...options, ...(verb.name === 'revert' && !options['no-commit'] && { edit: false }) }
  const rehearsed = await rehearse(request, [spell(verb, request, { options: spelled })], {
    mayStop: true,
    // With no commits made, the reflog does not show which files come and go on the way.
    through: options['no-commit'] ? operands : undefined,
  }).catch((error: unknown) => {
    if (!(error instanceof Refused) || !/now empty|nothing (added )?to commit|no changes added/.test(error.message))
      throw error
    throw gitRefuses(`the ${verb.name} would change nothing`, 'This branch already is as it would leave it.').with(
      error.details,
    )
  })
  noteSubmodulesLeft(request, rehearsed)
  return rehearsed
}

function replaying(name: string, title: string, options: OptionSpec[], explain: Verb['explain']): Verb {
  const verb: Verb = {
    name,
    takesWords: true,
    options: [...options, ...OPTIONS],
    unsupported: UNSUPPORTED,
    presets: [],
    parse: refuseRepeats,
    title: () => title,
    explain,
    predict: (request) => predict(verb, request),
  }
  return resumable(verb)
}

export const cherryPick = replaying(
  'cherry-pick',
  'Cherry-pick',
  [
    { name: 'x' },
    { name: 'ff' },
    { name: 'allow-empty' },
    { name: 'allow-empty-message' },
    { name: 'keep-redundant-commits' },
  ],
  (action) => `Makes the changes of ${named(action)} again on this branch.`,
)

export const revert = replaying(
  'revert',
  'Revert',
  [{ name: 'reference' }],
  (action) => `Takes back the changes of ${named(action)} with new commits. History stays as it is.`,
)
