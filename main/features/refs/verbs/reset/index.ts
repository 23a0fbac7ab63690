import { isEmptySelection, type Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { Arguments } from '../../../../shared/command/options'
import { sameEntry } from '../../../../shared/model/entry'
import { warnOfEndedConflicts } from '../../../plan/simulate/conflict-warning'
import { pickedDifferences } from '../../../plan/simulate/differences'
import { REMOVE } from '../../../plan/simulate/index-effects'
import { endOperation } from '../../../plan/simulate/operation'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { ambiguous, isOnDisk, takeRevision, treeNamed } from '../../../plan/revisions'
import { spell } from '../../../plan/spell'
import { dropUnmatched, unmatchedInIndexAnd } from '../../../plan/simulate/unmatched'
import type { ParseContext, Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET, RECURSE } from '../../../plan/common-options'
import { RESET_MODES, explainBranchReset, modeOf, resetBranch } from '../../refs/verbs/reset-branch'

async function parseRevision(
  action: Action,
  { operands, separatorAt }: Arguments,
  context: ParseContext,
): Promise<Action> {
  const [first] = operands
  if (first === undefined || separatorAt === 0) return action
  if (separatorAt === 1) return takeRevision(action)
  if (separatorAt !== null)
    throw cannotPredict("git reset with several words before '--'", 'Give one revision at most.')
  const isFile = await isOnDisk(context, first)
  if (await context.state.resolveTree(first)) {
    if (isFile) throw ambiguous(first, 'both revision and filename')
    return takeRevision(action)
  }
  const looksLikePathspec = /[*?[]/.test(first.replace(/\\./gs, '')) || first.startsWith(':(')
  if (!isFile && !looksLikePathspec) throw ambiguous(first, 'unknown revision or path not in the working tree')
  return action
}

/** Without paths it is the branch that is reset, unless all that it would do is unstage. */
async function parse(given: Action, typed: Arguments, context: ParseContext): Promise<Action> {
  const { operand, ...action } = await parseRevision(given, typed, context)
  const onlyUnstages = (modeOf(action) ?? 'mixed') === 'mixed' && ['HEAD', '@'].includes(operand ?? 'HEAD')
  if (onlyUnstages || !isEmptySelection(action.selection)) return { ...action, operand }
  return { ...action, operands: operand === undefined ? [] : [operand] }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation } = request
  const { operand } = action
  if (action.operands) return resetBranch(reset, request)
  const mode = modeOf(action) ?? 'mixed'
  if (mode !== 'mixed') throw gitRefuses(`cannot do a ${mode} reset with paths`)
  if (request.picked.isEmpty) {
    if (!['HEAD', '@'].includes(operand ?? 'HEAD')) throw new Refused('incomplete', 'Name the files to reset.')
    endOperation(request)
  }
  if (/^[^:]*\.\.\./.test(operand ?? '')) {
    throw gitRefuses(
      `failed to resolve '${visible(operand!)}' as a valid tree`,
      'Only restore and checkout take A...B.',
    )
  }
  const tree = operand === undefined || operand === 'HEAD' ? await state.head() : await treeNamed(state, operand)

  const unmatched = await unmatchedInIndexAnd(tree, request)
  const picked = await dropUnmatched(request, unmatched, { because: 'does not track' })
  if (!picked) return { commands: [] }

  for (const { path, position, inTree } of await pickedDifferences(state, tree, picked)) {
    const [current] = state.entriesAt(position)
    if (sameEntry(current, inTree) && !current?.stage) continue
    simulation.index.set(path, inTree ? { kind: 'entry', entry: inTree } : REMOVE)
  }
  warnOfEndedConflicts(request, 'in favour of that commit')
  return { commands: [spell(reset, request, { picked, operand })], subjects: [...simulation.index.keys()] }
}

export const reset: Verb = {
  name: 'reset',
  options: [...RESET_MODES, RECURSE, QUIET],
  unsupported: ['refresh', 'patch', 'p', 'intent-to-add', 'N'],
  reading: { tracksMatches: false },
  operand: { label: 'To', placeholder: 'HEAD' },
  staysInSelection: true,
  presets: [{ label: 'Reset', help: 'The classic way to unstage files' }],
  parse,
  lineSource: ({ operand }) => operand,
  title: () => 'Reset',
  explain: (action) =>
    action.operands
      ? explainBranchReset(action)
      : `Sets the index entries back to ${visible(action.operand ?? 'HEAD')}, as git restore --staged does. Unlike restore, it says nothing about a path that matches no file.`,
  predict,
}
