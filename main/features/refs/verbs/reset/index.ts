import { isEmptySelection, type Action } from '../../../../../shared/model/action'
import { visible } from '../../../../../shared/util/bytes'
import type { Arguments, Options } from '../../../../../shared/command/options'
import { sameEntry } from '../../../../../shared/model/entry'
import { warnOfEndedConflicts } from '../../../../plan/simulate/conflict-warning'
import { pickedDifferences } from '../../../../plan/simulate/differences'
import { REMOVE } from '../../../../plan/simulate/index-effects'
import { endOperation } from '../../../../plan/simulate/operation'
import { Refused, cannotPredict, gitRefuses } from '../../../../plan/refusal'
import { ambiguous, isOnDisk, takeRevision, treeNamed } from '../../../../plan/revisions'
import { spell } from '../../../../plan/spell'
import { dropUnmatched, unmatchedInIndexAnd } from '../../../../plan/simulate/unmatched'
import type { ParseContext, Prediction, Request, Verb } from '../../../../plan/verb'
import { QUIET, RECURSE } from '../../../../plan/common-options'
import { alternative, CAVEATS, type Alternative } from '../../../../plan/explain/alternatives'
import { headMovesTo, filesFrom } from '../../../../plan/explain/flows'
import { RESET_MODES, explainBranchReset, modeOf, resetBranch } from './branch'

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

/** Without paths, a reset moves the branch, unless it is a mixed reset to HEAD, which only unstages. */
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
  return { commands: [spell(reset, request, { picked, operand })], affectedPaths: [...simulation.index.keys()] }
}

function alternatives({ operand, operands, options, selection, folder }: Action): Alternative[] {
  const restore = (options: Options): Action => ({
    verb: 'restore',
    options,
    folder,
    selection: isEmptySelection(selection) ? { kind: 'pattern', elements: [':/'] } : selection,
  })
  if (!operands)
    return alternative(CAVEATS.unstage, restore({ staged: true, ...(operand !== undefined && { source: operand }) }))
  if (!options.hard) return []
  const caveat = 'reset --hard can also move the branch, ends a merge, and sets ORIG_HEAD. restore changes only files.'
  return alternative(caveat, restore({ source: operands[0] ?? 'HEAD', staged: true, worktree: true }))
}

export const reset: Verb<'reset'> = {
  name: 'reset',
  options: [...RESET_MODES, RECURSE, QUIET],
  unsupported: ['refresh', 'patch', 'p', 'intent-to-add', 'N'],
  matcher: { tracksMatches: false },
  operand: { label: 'To', placeholder: 'HEAD' },
  staysInSelection: true,
  presets: [{ label: 'Reset', help: 'The classic way to unstage files' }],
  parse,
  lineSource: ({ operand }) => operand,
  help: {
    text: 'Moves the current branch to another commit. Given paths, it only sets their index entries back.',
    roles: ['revision-or-pathspec', 'pathspec'],
    rolesWith: [{ options: ['soft', 'hard', 'keep', 'merge'], roles: ['revision'] }],
    separatesPaths: true,
    options: {
      soft: 'Moves only the branch. The index and the files stay, so the difference is staged.',
      mixed: 'Moves the branch and the index. The files stay, so the difference is unstaged. This is the default.',
      hard: 'Moves the branch, the index and the files. Edits that are in no commit are thrown away.',
      keep: 'Moves the branch and the files, but keeps your edits. It stops if they are in the way.',
      merge: 'Moves the branch and the files. Staged changes are thrown away, and unstaged ones stay.',
    },
  },
  title: () => 'Reset',
  explain: (action) =>
    action.operands
      ? explainBranchReset(action)
      : `Sets the index entries back to ${visible(action.operand ?? 'HEAD')}, as git restore --staged does. Unlike restore, it says nothing about a path that matches no file.`,
  predict,
  flows: ({ operand = 'HEAD', operands }, plan) =>
    operands ? headMovesTo(operands[0], plan) : filesFrom(operand, plan),
  alternatives,
}
