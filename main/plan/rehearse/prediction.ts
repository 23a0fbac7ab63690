// The part of a plan that is made in the same way from every rehearsal.
import type { GitCommand } from '../../../shared/command/command'
import type { Change } from '../../../shared/model/plan'
import { note, warning, type Advice } from '../../../shared/pathspec/advice/advice'
import { countOf } from '../../../shared/util/wording'
import { tagOf } from '../../git/cancellation'
import type { RefReport } from '../../git/scratch/ref-report'
import type { RehearsalResult } from '../../git/scratch/rehearsal'
import { refuseTooNew } from '../too-new'
import type { Prediction, Request } from '../verb'
import { hasSucceeded, type FinalAttempt } from './attempts'
import { recordRefs } from './effects'
import { warnOfOrphans } from './losses'
import { renameIn } from './moves'

export interface Rehearsed extends Prediction {
  attempt?: FinalAttempt
}

const NOTHING_CHANGES = 'Everything is already as this would leave it.'

/** For a plan that turns out to do more than its rehearsal has shown, as in a submodule. */
export function withdrawNothingChanges(advice: Advice[]): void {
  const at = advice.findIndex(({ message }) => message === NOTHING_CHANGES)
  if (at >= 0) advice.splice(at, 1)
}

/** The plan at a depth that allows no rehearsal. */
export const commandsOnly = (commands: GitCommand[]): Rehearsed => ({
  commands,
  isCommandOnly: true,
  hasOtherEffects: true,
})

export async function scriptOf({ state, place, action }: Request, commands: GitCommand[]) {
  await refuseTooNew(state, commands)
  return {
    tag: tagOf(action),
    commands,
    folder: action.folder ?? place.folder,
    config: (await state.config()).settings,
  }
}

interface Findings {
  changes: Change[]
  moves: string[]
  /** The commits that the commands leave unreachable are replaced by new ones, as in a rebase. */
  rewrites?: boolean
}

/** Whether a rewrite ends with fewer commits than it replaces. */
export const leavesCommitsOut = (report: RefReport | undefined): boolean =>
  report !== undefined && report.orphans.count > report.newCommits.length

/** Records the refs for undo, and adds the advice. */
export function predictionFrom(request: Request, attempt: RehearsalResult, { changes, moves, rewrites }: Findings) {
  const { state, simulation, advice } = request
  const report = attempt.refs
  recordRefs(simulation, advice, report)
  const changed = new Set(changes.map(({ path }) => path))
  const conflicts = attempt.worktree?.conflicts.filter((path) => changed.has(path)) ?? []
  if (conflicts.length > 0)
    advice.push(
      warning('side-effect', null, `${countOf(conflicts.length, 'file')} will be in conflict, for you to resolve.`),
    )
  const offers = rewrites ? [] : warnOfOrphans(request, report)
  const carried =
    changes.length === 0
      ? []
      : state.changed.filter((file) => (file.staged ?? file.unstaged) && !changed.has(file.path))
  if (moves.length + changes.length === 0) advice.push(note('side-effect', null, NOTHING_CHANGES))
  return {
    moves,
    offers,
    conflicts,
    stops: !hasSucceeded(attempt),
    leftAlone: carried.map(({ path }) => ({ path, reason: 'Your edit is kept' })),
    hasOtherEffects: moves.length > 0,
    destructive: offers.length > 0,
    changesMuch:
      changes.length > 0 ||
      (!renameIn(report) && report.refs.some(({ to, lost }) => to === null || lost)) ||
      report.stashes.to.length < report.stashes.from.length,
    report,
  }
}
