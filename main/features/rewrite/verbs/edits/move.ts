// The edits that move a part of a commit: into a new commit, into another one, or back to the working tree.
import { EDIT_PAYLOADS } from '../../../../../shared/features/rewrite/edits'
import { note } from '../../../../../shared/pathspec/advice/advice'
import type { GraphCommit } from '../../../../git/history/graph'
import { Refused } from '../../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../../plan/verb'
import { describeCommit, requireMessage } from '../../core/checks'
import { pickedChanges, type PickedChanges } from '../../core/picked-changes'
import { rewrite, type Rewrite } from '../../core/rewrite'
import { openStack, reachedFrom, requireInHead, type Stack } from '../../core/stack'
import { amendWith, commitWith, pick, withSameFiles, type Step } from '../../core/steps'
import { EDIT_TRAITS, nameOf } from '../../core/traits'

const what = ({ picks }: { picks?: unknown }) => (picks ? 'the picked lines' : 'the changes to the picked files')

export const split: VerbWithPayload<'split', typeof EDIT_PAYLOADS.split> = {
  ...EDIT_TRAITS,
  name: 'split',
  payload: EDIT_PAYLOADS.split,
  title: (_, { commit }) => `Split ${nameOf(commit)}`,
  explain: (action) =>
    `Moves ${what(action)} out of ${nameOf(action.commit)}, into a new commit right ${action.side ?? 'after'} it.`,
  async predict(request) {
    const { commit, message, picks, side } = request.action
    const { stack, commits } = await openStack(request, [commit])
    const { oid } = commits[0]!
    const changes = await pickedChanges(request, commits[0]!, picks)
    if (changes.isWhole)
      throw new Refused(
        'rejected',
        `That is all of ${describeCommit(commits[0]!)}, so it would be left empty.`,
        'Pick less, or reword it.',
      )
    requireMessage(message)
    const named: Step = { step: 'message', message }
    const steps =
      side === 'before'
        ? [...commitWith(changes.putFirst, oid, true), named, ...commitWith(changes.putRest, oid)]
        : [pick(oid), ...amendWith(changes.takeOut), ...commitWith(changes.putBack, oid, true), named]
    const prediction = await rewrite(request, { stack, steps: new Map([[oid, steps]]) })
    return { ...prediction, recorded: { into: 'commit', paths: changes.paths } }
  },
}

/** Of two commits in one line, the later keeps its files: it gains or loses just what the earlier one loses or gains. */
function moveBetween(stack: Stack, from: GraphCommit, to: GraphCommit | undefined, changes: PickedChanges): Rewrite {
  const { isWhole, takeOut, stageOld, stage } = changes
  const steps = new Map([[from.oid, isWhole ? [] : [pick(from.oid), ...amendWith(takeOut)]]])
  if (!to) return { stack, steps, keepsFiles: true }
  if (reachedFrom(stack, to.oid).has(from.oid)) return { stack, steps: steps.set(to.oid, withSameFiles(to.oid)) }
  if (isWhole) return { stack, steps: steps.set(to.oid, [pick(to.oid), { step: 'fixup', commit: from.oid }]) }
  if (reachedFrom(stack, from.oid).has(to.oid)) steps.set(from.oid, withSameFiles(from.oid))
  steps.set(to.oid, [pick(to.oid), { step: 'fold', part: 0 }])
  return { stack, steps, parts: { from: 'commit', stageOld, stage } }
}

async function predictMove(request: Request<'move'>): Promise<Prediction> {
  const { action, advice } = request
  const { stack, commits } = await openStack(request, action.to === null ? [action.from] : [action.from, action.to])
  const [from, to] = [commits[0]!, commits[1]]
  if (from === to) throw new Refused('rejected', 'The changes are in that commit already.')
  if (!to) requireInHead(stack, from)
  const changes = await pickedChanges(request, from, action.picks)
  const prediction = await rewrite(request, moveBetween(stack, from, to, changes))
  if (changes.isWhole)
    advice.push(note('side-effect', null, `Nothing is left of ${describeCommit(from)}, so it is dropped.`))
  return { ...prediction, ...(to && { recorded: { into: 'commit', paths: changes.paths } }) }
}

export const move: VerbWithPayload<'move', typeof EDIT_PAYLOADS.move> = {
  ...EDIT_TRAITS,
  name: 'move',
  payload: EDIT_PAYLOADS.move,
  title: (_, { from, to }) => `Move changes from ${nameOf(from)} to ${to === null ? 'the working tree' : nameOf(to)}`,
  explain: (action) =>
    `Takes ${what(action)} out of ${nameOf(action.from)}, and ${action.to === null ? 'leaves them on disk as unstaged changes' : `puts them into ${nameOf(action.to)}`}.`,
  predict: predictMove,
}
