// A push that the push verb has not planned is still under its guard: nothing is forced that the user was not shown.
import { readKnown } from '../../../shared/command/find-options'
import type { Invocation } from '../../../shared/command/invocation'
import { operandsOf, optionsOf } from '../../../shared/command/value-options'
import { Refused } from '../../plan/refusal'
import type { RepositoryState } from '../../state/state'
import { defaultRemote } from '../remotes/config'
import { PLAIN_FORCE } from '../remotes/verbs/push/lease'
import type { Classified } from './classify'

const PUSHING = /^(push|send-pack|http-push)$/
const ONLY_SENDS = 'u set-upstream tags follow-tags all q quiet v verbose progress no-verify atomic'

async function forcesPlainly(state: RepositoryState, invocation: Invocation): Promise<boolean> {
  const [remote = await defaultRemote(state, 'push'), ...refspecs] = operandsOf(invocation)
  const config = await state.config()
  const typed = invocation.globals.flatMap(({ value }) => /^remote\..*\.(?:push=\+|mirror\b)/is.exec(value ?? '') ?? [])
  const configured = refspecs.length > 0 ? [] : config.all(`remote.${remote}.push`)
  return (
    optionsOf(invocation, 'f force mirror').length > 0 ||
    [...invocation.args, ...configured].some((word) => word.startsWith('+')) ||
    config.flag(`remote.${remote}.mirror`) ||
    typed.length > 0
  )
}

/** A lease with no id compares with the remote-tracking branch, which any fetch can move unseen. */
export const hasLooseLease = (invocation: Invocation): boolean =>
  optionsOf(invocation, 'force-with-lease?').some(({ value }) => !/:([0-9a-f]{7,64})?$/.test(value ?? ''))

export async function refuseForcedPushes(
  state: RepositoryState,
  all: Classified[],
  leased?: Classified,
): Promise<void> {
  for (const { invocation } of all.filter((each) => PUSHING.test(each.invocation.name) && each.kind !== 'read')) {
    if (await forcesPlainly(state, invocation))
      throw new Refused(
        'unpredictable',
        PLAIN_FORCE,
        'Use --force-with-lease, which overwrites only the commits that you are shown.',
      )
    if (hasLooseLease(invocation) && invocation !== leased?.invocation)
      throw new Refused(
        'unpredictable',
        'In this form, Pathlight cannot show which commits the forced push would overwrite.',
        'Run the push last or by itself, or name what the branch is now: --force-with-lease=<branch>:<id>',
      )
  }
}

/** Whether the push adds to a remote, and neither deletes nor overwrites anything there. */
export function onlySends({ kind, invocation }: Classified): boolean {
  const known = kind === 'push' && invocation.globals.length === 0 ? readKnown(invocation.args, ONLY_SENDS) : null
  return known !== null && !known.operands.some((word) => word.startsWith(':'))
}
