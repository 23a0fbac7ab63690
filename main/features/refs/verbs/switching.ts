// What `git switch` and `git checkout <branch>` share.
import type { Action, Options } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import { note } from '../../../../shared/pathspec/advice/advice'
import type { Offer } from '../../../../shared/model/plan'
import type { OptionSpec } from '../../../../shared/command/options'
import { withSubmodules } from '../../../plan/rehearse/follow-submodules'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import type { Prediction, Request } from '../../../plan/verb'
import { failedBecause } from '../../../plan/rehearse/failure'

export const SWITCHING_OPTIONS: OptionSpec[] = [
  { name: 'orphan', value: 'new-branch', valueApart: true },
  { name: 'detach', short: 'd' },
  { name: 'track', short: 't', value: 'mode', valueIsOptional: true, negatable: true },
  { name: 'guess', negatable: true },
  { name: 'overwrite-ignore', negatable: true },
  { name: 'ignore-other-worktrees' },
]

export const CREATE_TEXT = 'Makes a branch of this name, and switches to it.'
export const RECREATE_TEXT = 'Makes a branch of this name and switches to it. If it exists, it is moved.'

const newBranchIn = ({ create, b, B, orphan, ...others }: Options): string | undefined =>
  [create, others['force-create'], b, B, orphan].find((name) => typeof name === 'string')

const discards = (options: Options) => Boolean(options.force ?? options['discard-changes'])
const merges = (options: Options) => Boolean(options.merge ?? options.conflict)

export const titleOfSwitch = (options: Options): string =>
  newBranchIn(options) !== undefined ? 'New branch' : options.detach ? 'Check out' : 'Switch'

export function explainSwitch({ options, operands = [] }: Action): string {
  const [name, target] = [
    newBranchIn(options),
    operands[0] === '-' ? 'where you were before' : visible(operands[0] ?? 'HEAD'),
  ]
  const edits = discards(options)
    ? 'Local edits are thrown away.'
    : merges(options)
      ? 'Local edits are merged in.'
      : 'Local edits come along.'
  if (typeof options.orphan === 'string') return `Starts the branch ${visible(options.orphan)} with no history.`
  if (name !== undefined) return `Makes the branch ${visible(name)} at ${target} and switches to it. ${edits}`
  return `Makes the files those of ${target}${options.detach ? ', on no branch' : ''}. ${edits}`
}

function offersIfBlocked(action: Action, discardOption: string): Offer[] {
  const withOption = (name: string) => ({ ...action, options: { ...action.options, [name]: true } })
  if (merges(action.options) || discards(action.options) || action.options.orphan) return []
  return [
    { label: 'Merge them in', action: withOption('merge') },
    { label: 'Discard them', action: withOption(discardOption) },
  ]
}

/** Turns the options that Git's hints suggest into offers and next steps. */
function withNextStep(error: unknown, action: Action): unknown {
  const detach = {
    label: 'Check it out on no branch',
    action: { ...action, options: { ...action.options, detach: true } },
  }
  if (failedBecause(error, 'not-a-branch')) return error.with({ offers: [detach] })
  if (failedBecause(error, 'checked-out-elsewhere') && newBranchIn(action.options) === undefined) {
    return new Refused(error.kind, error.message, 'Open that worktree to work on the branch.').with({
      ...error.details,
      offers: [detach],
    })
  }
  if (failedBecause(error, 'on-several-remotes')) {
    return new Refused(error.kind, error.message, 'Name the remote with --track, or set checkout.defaultRemote.').with(
      error.details,
    )
  }
  return error
}

/** `discardOption` is the verb's option that throws edits away. `spelled` builds the command for a set of options. */
export async function predictSwitch(
  request: Request,
  discardOption: string,
  spelled: (options: Options) => GitCommand,
): Promise<Prediction> {
  const { action, advice } = request
  const { options, operands = [] } = action
  const rehearsed = await rehearse(request, [spelled(options)], {
    // Recursion would write in the real submodules.
    scratchCommands: [spelled({ ...options, 'recurse-submodules': false })],
    checksOut: operands[0] === '-' ? '@{-1}' : operands[0],
    discards: discards(options),
    offersIfBlocked: offersIfBlocked(action, discardOption),
  }).catch((error: unknown) => {
    throw withNextStep(error, action)
  })
  const { head } = rehearsed.report ?? {}
  if (head?.from.startsWith('refs/') && !head.to.startsWith('refs/')) {
    advice.push(note('side-effect', null, 'HEAD will be detached: commits that you make there are on no branch.'))
  }
  return withSubmodules(request, rehearsed, discards(options))
}
