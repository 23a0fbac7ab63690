// Rehearses commands that no verb describes, so nothing is known about which files they read or write.
import type { GitCommand } from '../../../shared/command/command'
import { findOptions } from '../../../shared/command/find-options'
import type { Change } from '../../../shared/model/plan'
import { warning, type Advice } from '../../../shared/pathspec/advice/advice'
import { displayPath } from '../../../shared/util/bytes'
import { reasonIn } from '../../formats/git-messages'
import { textOf } from '../../fs/buffers'
import type { RepositoryReport } from '../../git/scratch/scratch-repository'
import { cannotPredict } from '../refusal'
import type { Simulation } from '../simulate/simulation'
import type { Request } from '../verb'
import { hasSucceeded, type FinalAttempt } from './attempts'
import { stepOf, type Step } from './copy-needed'
import { recordFiles, recordRefs, recordSkippedFiles } from './effects'
import { refusalFor } from './failure'
import { outsideSubmodules, warnOfLosses, warnOfLossesInSubmodules } from './losses'
import { describeMoves } from './moves'
import { needsOf } from './needs'
import { describeFlags, describeGitFiles, isLeftBehind } from './other-moves'
import { commandsOnly, leavesCommitsOut, predictionFrom, withdrawNothingChanges, type Rehearsed } from './prediction'
import { rehearseSteps } from './steps'

const UNREACHABLE =
  /Could not read from remote|unable to (access|connect|look up)|Authentication failed|could not read (Username|Password)|transport '\w+' not allowed|repository '.*' (not found|does not exist)/
const MESSAGE_FILE = /MSG$|^EDIT_DESCRIPTION$/
const CARRIES_EDITS = /^(switch|checkout|merge|pull|rebase|cherry-pick|revert|bisect)$/
/** These may throw local edits away. */
const DISCARDING = /^(restore|checkout|checkout-index|switch|reset|read-tree|rm|submodule)$/

interface AnyCommandOptions {
  /** The commands to rehearse instead, if some of the real ones must be left out. */
  scratchCommands?: GitCommand[]
  /** The commits that the commands leave unreachable are replaced by new ones, as in a rebase. */
  rewrites?: boolean
  /** A command fetches. If the remote cannot be reached, this throws `cannotPredict`. */
  contactsRemote?: boolean
}

const runs = (steps: readonly Step[], name: RegExp) => steps.some(({ invocation }) => name.test(invocation.name))

/** The rehearsal drops the `exec` lines of a rebase in progress, and cannot know what they would do. */
async function declineShellCommands({ state }: Request, steps: readonly Step[]): Promise<void> {
  const continues = steps.some(
    ({ invocation: { name, args } }) => name === 'rebase' && findOptions(args, 'continue skip').length > 0,
  )
  const todo = continues && (await state.reader.gitFile('rebase-merge/git-rebase-todo'))
  if (todo && /^\s*(exec|x)\s/m.test(textOf(todo))) throw cannotPredict('what the exec lines of this rebase do')
}

/** Throws `cannotPredict` if the rehearsal has not gone the way that the real commands will. */
function declineIfUntrue({ outcomes, edited }: FinalAttempt, mayContact: boolean): void {
  const failures = outcomes.filter(({ succeeded }) => !succeeded).map(({ output }) => output)
  if (mayContact && failures.some((output) => UNREACHABLE.test(output)))
    throw cannotPredict('this without an answer from the remote')
  if (failures.some((output) => /failed to sign/.test(output))) throw cannotPredict('this without signing')
  if (edited.some((name) => !MESSAGE_FILE.test(name))) throw cannotPredict('what you will choose in the editor')
}

interface Part {
  simulation: Simulation
  report: RepositoryReport
  changes: Change[]
}

/** Records the effects in the submodules, and in theirs. */
async function recordSubmodules(advice: Advice[], outer: Simulation, { worktree }: RepositoryReport): Promise<Part[]> {
  const parts: Part[] = []
  for (const [path, report] of worktree!.submodules) {
    const simulation = await outer.within(path)
    recordRefs(simulation, advice, report.refs)
    parts.push({ simulation, report, changes: await recordFiles(simulation, report) })
    parts.push(...(await recordSubmodules(advice, simulation, report)))
  }
  return parts
}

/** Warns of the files whose content is lost. One that is stashed, moved or only unstaged is not. */
async function warnOfDiscarded(
  { advice }: Request,
  steps: readonly Step[],
  { simulation: { state }, report, changes }: Part,
) {
  const { from, to } = report.refs.stashes
  const isSaved = runs(steps, /^mv$/) || to.some(({ oid }) => !from.some((each) => each.oid === oid))
  if (isSaved && steps.every(({ invocation }) => !/^(clean|rm)$/.test(invocation.name))) return false
  const discards = steps.some(
    ({ invocation: { name, args } }) => DISCARDING.test(name) || findOptions(args, 'abort skip').length > 0,
  )
  const lost = changes.filter(
    ({ path, worktree }) => worktree ?? (state.status(path)?.unstaged && !runs(steps, /^(add|commit)$/)),
  )
  const hasWarned = warnOfLosses(state, advice, outsideSubmodules(state, lost), discards)
  return (await warnOfLossesInSubmodules(state, advice, lost)) || hasWarned
}

/**
 * Predicts any built-in commands by running them in a scratch repository. Throws `Refused` with Git's reason if they
 * fail and change nothing, and `cannotPredict` if the scratch repository cannot show what they do.
 */
export async function rehearseAny(
  request: Request,
  commands: GitCommand[],
  options: AnyCommandOptions,
): Promise<Rehearsed> {
  const { state, place, action, simulation, advice } = request
  if (request.depth === 'quick') return commandsOnly(commands)
  const { scratchCommands = commands, contactsRemote = false, rewrites } = options
  const [config, here] = [await state.config(), { ...place, folder: action.folder ?? place.folder }]
  const steps = await Promise.all(scratchCommands.map((command) => stepOf(state, here, needsOf(command, config))))
  await declineShellCommands(request, steps)
  const attempt = await rehearseSteps(request, scratchCommands, steps, contactsRemote)
  declineIfUntrue(attempt, contactsRemote || steps.some(({ submodules }) => submodules === 'all'))

  const changes = await recordFiles(simulation, attempt, attempt.predicted)
  if (runs(steps, /^(sparse-checkout|config)$/)) await recordSkippedFiles(simulation)
  const inner = await recordSubmodules(advice, simulation, attempt)
  const typedWords = steps.flatMap(({ invocation, names }) => (invocation.name === 'update-ref' ? names : []))
  const gitFiles = attempt.gitFiles!.files.filter(({ name }) => !isLeftBehind(name, typedWords))
  const otherMoves = [
    ...describeFlags(attempt.worktree.entries),
    ...describeGitFiles({ ...attempt.gitFiles!, files: gitFiles }, attempt.refs),
    ...inner.flatMap(({ simulation: { state }, report }) =>
      describeMoves(report.refs, false).map((move) => `In ${displayPath(state.reader.scope)}: ${move}`),
    ),
  ]
  const innerChanges = inner.flatMap((part) => part.changes)
  const hasChanged = [changes, innerChanges, gitFiles, otherMoves, describeMoves(attempt.refs, false)].some(
    ({ length }) => length > 0,
  )
  const failures = attempt.outcomes.filter(({ succeeded }) => !succeeded)
  if (!hasSucceeded(attempt) && !hasChanged)
    throw refusalFor(state, action, failures.at(-1)!.output, []).with({ commands })
  for (const { at, output } of attempt.worktree.conflicts.length > 0 && steps.length === 1 ? [] : failures) {
    const subject = steps.length > 1 ? `git ${steps[at]!.invocation.name} will fail` : 'Git will stop halfway'
    advice.push(warning('side-effect', null, `${subject}: ${reasonIn(output)}.`))
  }

  for (const { name } of gitFiles) simulation.gitFiles.push(name)
  for (const { name } of attempt.gitFiles!.reflogs) simulation.reflogs.push(name)
  simulation.externalPaths.push(...attempt.externalPaths)
  const moves = [...describeMoves(attempt.refs, runs(steps, /^(rebase|am|cherry-pick|revert)$/)), ...otherMoves]
  const prediction = predictionFrom(request, attempt, { changes, moves, rewrites })
  if (innerChanges.length > 0 || failures.length > 0) withdrawNothingChanges(advice)
  const losses = []
  for (const part of [{ simulation, report: attempt, changes }, ...inner])
    losses.push(await warnOfDiscarded(request, steps, part))
  const { stashes } = attempt.refs
  const applies = steps.some(({ invocation: { args } }) => /^(pop|branch)$/.test(args[0] ?? ''))
  const dropsHistory =
    (stashes.to.length < stashes.from.length && !applies) ||
    attempt.gitFiles!.reflogs.some(({ dropped }) => dropped > 0)
  return {
    ...prediction,
    commands,
    attempt,
    leftAlone: runs(steps, CARRIES_EDITS) ? prediction.leftAlone : [],
    opensEditor: attempt.edited.length > 0,
    hasOtherEffects: moves.length + gitFiles.length + attempt.refs.made.length + attempt.externalPaths.length > 0,
    destructive: prediction.destructive || losses.includes(true) || dropsHistory,
    needsReview: innerChanges.length > 0 || failures.length > 0 || leavesCommitsOut(attempt.refs),
  }
}
