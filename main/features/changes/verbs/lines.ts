import * as z from 'zod'
import type { Action, ActionOf, Options } from '../../../../shared/model/action'
import type { Bytes } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import type { DiffSide } from '../../../../shared/diff/diff'
import { otherSide } from '../../../../shared/diff/file-lines'
import { DEFAULT_DIFF_OPTIONS } from '../../../../shared/diff/options'
import { pickedLinesSchema, type PickedLines } from '../../../../shared/diff/picked-lines'
import { MODE } from '../../../../shared/model/entry'
import { selectLines } from '../../../../shared/diff/select-lines'
import { literalElement } from '../../../../shared/pathspec/literal'
import { loadDiff } from '../../../state/diffs'
import type { RepositoryState } from '../../../state/state'
import { REMOVE, REWRITE } from '../../../plan/simulate/index-effects'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import type { Plan } from '../../../plan/planner'
import { localFlows, stagingFlow, filesFrom, type Flows } from '../../../plan/explain/flows'
import { alsoInIndex, applyCommand } from './apply-lines'

const payload = z.object({ lines: pickedLinesSchema.optional() })

/** The diff whose line ids the ranges are. Null if it is no longer what the lines were picked from. */
export async function pickedDiff(state: RepositoryState, picked: PickedLines) {
  const { comparison, digest, options = DEFAULT_DIFF_OPTIONS } = picked
  const { diff, patch, sides } = await loadDiff(state, comparison, { ...options, showLarge: true })
  if (!patch || !sides || diff.body.kind !== 'text' || diff.body.digest !== digest) return null
  if (diff.text?.conversion)
    throw new Refused('unpredictable', 'These lines are not what Git stores, so the file can only be taken whole.')
  const before = sides.old ?? otherSide(patch, sides.new!, 'new')
  return { diff, patch, before, after: sides.new ?? otherSide(patch, before, 'old') }
}

/** Whether the side of the diff that the patch applies to is still what the index or the disk holds. */
function isCurrent(state: RepositoryState, path: Bytes, base: DiffSide, cached: boolean): boolean {
  if (!cached) return base?.kind !== 'blob' && base?.kind !== 'stored'
  const entry = state.entry(path)
  if (base === null) return !entry || entry.intentToAdd
  return base.kind === 'blob' && base.oid === entry?.oid
}

const isStaging = ({ options, operand }: Action) => options.cached && !options.reverse && operand === undefined

const isFromTimeline = ({ lines }: ActionOf<'lines'>) => lines?.comparison.to?.kind === 'stored'

function byHand(action: Action, path: Bytes): GitCommand {
  const { options, operand } = action
  const source = operand === undefined ? [] : [`--source=${operand}`]
  const targets = options['also-index'] ? ['--staged', '--worktree'] : options.cached ? ['--staged'] : []
  const verb = isStaging(action) ? ['add'] : ['restore', ...source, ...targets]
  return { argv: ['git', ...verb, '-p', '--', literalElement(path)] }
}

async function predict(request: Request<'lines'>): Promise<Prediction> {
  const { state, action, simulation } = request
  if (!action.lines) throw new Refused('incomplete', 'No lines are picked.')
  const { comparison, ranges } = action.lines
  const { path } = comparison
  const [cached, reverse] = [action.options.cached === true, action.options.reverse === true]
  const loaded = await pickedDiff(state, action.lines)
  if (!loaded || !isCurrent(state, path, reverse ? comparison.to : comparison.from, cached)) {
    throw new Refused('rejected', 'The file has changed since these lines were picked.', 'Pick them again.')
  }
  const { diff, patch } = loaded
  const [base, other] = reverse ? [diff.to, diff.from] : [diff.from, diff.to]
  if (state.status(path)?.conflict || [base?.mode, other?.mode].includes(MODE.symlink)) {
    throw new Refused('unpredictable', 'A conflict or a symbolic link can only be taken whole.')
  }
  const partial = selectLines(patch, {
    path,
    ranges,
    reverse,
    base: reverse ? loaded.after : loaded.before,
    baseMode: base?.mode ?? null,
    otherMode: other?.mode ?? null,
  })
  if (!partial) throw new Refused('incomplete', 'The picked lines would change nothing.')

  simulation[cached ? 'index' : 'disk'].set(path, partial.effect === 'delete' ? REMOVE : REWRITE)
  const commands = [applyCommand(partial, cached)]
  if (action.options['also-index']) commands.push(...(await alsoInIndex(request, path, partial)))
  if (isFromTimeline(action)) return { commands, needsReview: true }
  // `git add -p` and `git restore -p` cannot ignore whitespace, so they would offer other changes than these.
  return action.lines.options?.ignoreWhitespace ? { commands } : { commands, byHand: byHand(action, path) }
}

const title = ({ cached, reverse }: Options) =>
  `${cached ? (reverse ? 'Unstage' : 'Stage') : reverse ? 'Discard' : 'Restore'} lines`

function flows(action: ActionOf<'lines'>, plan: Plan): Flows {
  const source = isFromTimeline(action) ? 'the timeline' : (action.operand ?? (action.options.cached ? 'HEAD' : null))
  const whole = isStaging(action) ? localFlows(stagingFlow(plan)) : filesFrom(source, plan)
  return { ...whole, flows: whole.flows.map((flow) => (flow.to ? { ...flow, what: 'the picked lines' } : flow)) }
}

export const lines: VerbWithPayload<'lines', typeof payload> = {
  name: 'lines',
  payload,
  typable: false,
  options: [{ name: 'cached' }, { name: 'reverse' }, { name: 'also-index' }],
  unsupported: [],
  staysInSelection: true,
  pathsIn: ({ lines }) => (lines ? [lines.comparison.path] : []),
  title,
  explain: ({ options }) =>
    `Applies a patch of just the picked lines to the ${options.cached ? 'index' : 'file on disk'}${options['also-index'] ? ', and to the index' : ''}.`,
  predict,
  flows,
}
