// `git reset` without paths.
import type { Action } from '../../../../../shared/model/action'
import { visible } from '../../../../../shared/util/bytes'
import { warning } from '../../../../../shared/pathspec/advice/advice'
import type { OptionSpec } from '../../../../../shared/command/options'
import { withSubmodules } from '../../../../plan/rehearse/follow-submodules'
import { rehearse } from '../../../../plan/rehearse'
import { unambiguous } from '../../../../plan/revisions'
import { spell } from '../../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../../plan/verb'
import { warnIfShared } from '../shared-history'

const MODES = {
  soft: 'The index and the files stay as they are, so the difference is left staged.',
  mixed: 'The index follows and the files stay as they are, so the difference is left unstaged.',
  hard: 'The index and the files follow, and local edits are thrown away.',
  keep: 'The files follow, and local edits stay. It stops if they are in the way.',
  merge: 'The files follow, staged changes are thrown away, and unstaged ones stay.',
}

export const RESET_MODES: OptionSpec[] = Object.keys(MODES).map((name) => ({ name, group: 'mode' }))

export const modeOf = ({ options }: Action) =>
  (Object.keys(MODES) as (keyof typeof MODES)[]).find((mode) => options[mode])

export const explainBranchReset = (action: Action): string =>
  `Moves the branch to ${visible(action.operands?.[0] ?? 'HEAD')}. ${MODES[modeOf(action) ?? 'mixed']}`

export async function resetBranch(verb: Verb, request: Request): Promise<Prediction> {
  const { action, advice } = request
  const mode = modeOf(action) ?? 'mixed'
  const options = { ...action.options, 'recurse-submodules': false }
  const rehearsed = await rehearse(request, [spell(verb, request, { operands: await unambiguous(request) })], {
    // Recursion would write in the real submodules. The `--` keeps Git from reading a misspelt revision as a path.
    scratchCommands: [spell(verb, request, { options, operands: [...(action.operands ?? []), '--'] })],
    checksOut: mode === 'soft' ? undefined : action.operands?.[0],
    discards: mode !== 'soft' && mode !== 'keep',
  })
  warnIfShared(request, rehearsed)
  const { from, to } = rehearsed.report?.operation ?? {}
  if (from && !to) advice.push(warning('side-effect', null, `Git will also forget that a ${from} is in progress.`))
  return mode === 'soft' || mode === 'mixed' ? rehearsed : withSubmodules(request, rehearsed, mode === 'hard')
}
