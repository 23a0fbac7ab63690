import type { RunOptions } from '../../main/run/run'
import type { Repository } from '../../main/session/repository'
import type { Action } from '../../shared/model/action'
import { displayPath, toText, visible } from '../../shared/util/bytes'
import { isGitCommand } from '../../shared/command/command'
import { formatCommands } from '../../shared/command/shell'
import { explainFailure } from '../../shared/features/explain/failures'
import type { JournalEntry, RunResult } from '../../shared/model/journal'
import type { Refusal } from '../../shared/model/plan'
import { ProblemError, describeProblem } from '../../shared/util/problem'
import { interruptible, warnIfInterrupted } from './interruptions'
import {
  adviceAsJson,
  changeAsJson,
  complain,
  print,
  printAdvice,
  printChanges,
  printCommands,
  printJson,
  relay,
} from './output'
import { EXIT } from './usage'

const HALTED_NEXT_STEP = 'Resolve what is in conflict and go on, or take it back with pathlight undo.'

export type Preview = Awaited<ReturnType<Repository['engine']['preview']>>

export function asJson({ commands, certainty, changes, moves, conflicts, offers, advice, refusal }: Preview) {
  return {
    commands: commands.filter(isGitCommand).map(({ argv }) => argv),
    shell: formatCommands(commands, 'posix'),
    certainty,
    changes: changes.map(changeAsJson),
    moves,
    conflicts: conflicts.map(toText),
    offers,
    advice: advice.map(adviceAsJson),
    refusal: refusal && describeProblem(refusal),
  }
}

function printPreview({ commands, noPreview, changes, moves, conflicts, offers, advice, refusal }: Preview): void {
  if (commands.length > 0) printCommands(formatCommands(commands, 'posix'))
  if (!refusal && !noPreview) printChanges(changes)
  if (noPreview) print(`note: ${[noPreview.undoCovers, ...noPreview.undoLeaves].join(' ')}\n`, 'stderr')
  const lines = [...moves.map((move) => `${move}.`), ...conflicts.map((path) => `Conflict: ${displayPath(path)}`)]
  print(lines.map((line) => `${line}\n`).join(''))
  printAdvice(advice)
  for (const { label, shell } of offers) print(`${label}: ${visible(shell)}\n`, 'stderr')
}

/** After an error: what it means, and the commands that would fix it. */
async function printHelp(
  { engine }: Repository,
  text: string,
  hasRun: boolean,
  action: Action | null,
  { offers }: Preview,
) {
  const diagnosis = await engine.diagnose(text, hasRun, action).catch(() => null)
  if (diagnosis) print(`note: ${diagnosis.meaning}\n`, 'stderr')
  for (const fix of offers.length === 0 ? (diagnosis?.fixes ?? []) : []) {
    const shell = 'action' in fix ? await engine.planText(fix.action, 'posix').catch(() => '') : ''
    if (shell) print(`${fix.label}: ${visible(shell)}\n`, 'stderr')
  }
}

function statusFor(refusal: Refusal | null): number {
  if (!refusal) return EXIT.done
  complain(describeProblem(refusal))
  return refusal.kind === 'invalid' ? EXIT.badUsage : EXIT.failed
}

/** Prints a plan. Gives the exit status. */
export async function reportPreview(
  repository: Repository,
  action: Action | null,
  preview: Preview,
  json: boolean,
): Promise<number> {
  if (json) printJson(asJson(preview))
  else printPreview(preview)
  if (preview.refusal) await warnIfInterrupted(repository, { recovers: false })
  if (preview.refusal && !json) await printHelp(repository, preview.refusal.message, false, action, preview)
  return statusFor(preview.refusal)
}

function refusalIn(result: RunResult): Refusal | null {
  if (result.kind === 'stale') return { kind: 'rejected', message: 'The repository changed while the plan was made.' }
  if (result.kind === 'refused') return result.refusal
  if (result.kind === 'ran') return null
  return { kind: 'rejected', ...result.problem, nextStep: 'Nothing has run. To run it anyway, add --no-snapshot.' }
}

function entryAsJson({ outcome, output, surprises, notes = [], undo, observed }: JournalEntry) {
  const differences = surprises.map((surprise) => ({ ...surprise, path: toText(surprise.path) }))
  const seen = observed && { changes: observed.changes.map(changeAsJson), moves: observed.moves }
  return { ...seen, outcome, output, surprises: differences, notes, undoable: undo === 'available' }
}

interface Manner extends Pick<RunOptions, 'withoutSnapshot' | 'withoutPreview' | 'editor'> {
  json: boolean
  /** Leave the commands' standard input out when printing them. */
  abridges?: boolean
  toJson?: (run: object) => object
}

/** Prints a plan, runs it, and reports how that went. Gives the exit status. */
export async function runAndReport(
  repository: Repository,
  action: Action | null,
  first: Preview,
  manner: Manner,
): Promise<number> {
  const { json, withoutSnapshot, withoutPreview, editor, abridges, toJson = (run: object) => run } = manner
  const runPreviewed = async (action: Action | null, preview: Preview): Promise<RunResult> => {
    if (!json)
      printPreview(
        abridges
          ? { ...preview, commands: preview.commands.filter(isGitCommand).map(({ argv }) => ({ argv })) }
          : preview,
      )
    if (preview.refusal) return { kind: 'refused', refusal: preview.refusal }
    return interruptible((stopping) =>
      repository.run(action!, {
        ...stopping,
        fingerprint: preview.fingerprint,
        withoutSnapshot,
        withoutPreview,
        editor,
        dropsHistory: true,
        onDropping: (problem) => print(`warning: ${describeProblem(problem)}\n`, 'stderr'),
        onOutput: (text, stream) => relay(text, json ? 'stderr' : stream),
      }),
    )
  }

  let preview = first
  let result = await runPreviewed(action, preview)
  // A pull has fetched something new, or a forced push ends a chain. The command line does not ask, so the new plan is printed and run.
  if (result.kind === 'stale' && result.next) {
    const second = await repository.engine.preview(result.next)
    preview = { ...second, commands: first.commands }
    result = await runPreviewed(result.next, second)
  }
  const refusal = refusalIn(result)
  const entry = result.kind === 'ran' ? result.entry : null
  const changes = result.kind === 'refused' ? [] : preview.changes
  if (json) printJson(toJson({ ...asJson({ ...preview, changes, refusal }), ...(entry && entryAsJson(entry)) }))
  for (const { path, area, predicted, actual } of entry?.surprises ?? []) {
    complain(
      `${displayPath(path)} (${area}): the plan said ${predicted ?? 'no change'}, and the run made ${actual ?? 'no change'}.`,
    )
  }
  if (entry?.observed && !json) {
    printChanges(entry.observed.changes)
    print(entry.observed.moves.map((move) => `${move}.\n`).join(''))
  }
  for (const note of entry?.notes ?? []) print(`note: ${note}\n`, 'stderr')
  if (!json && (refusal || entry?.outcome === 'failed'))
    await printHelp(repository, refusal?.message ?? entry!.output, !refusal, action, preview)
  if (entry?.outcome === 'halted') throw new ProblemError('Git stopped halfway, as the plan said.', HALTED_NEXT_STEP)
  if (entry?.outcome === 'cancelled') {
    const isUndoable = entry.undo === 'available'
    throw new ProblemError('Stopped.', isUndoable ? 'To take back what it did, run pathlight undo.' : undefined)
  }
  if (entry && entry.outcome !== 'done') {
    const { message, nextStep } = explainFailure(entry.commands, entry.output) ?? {
      message: entry.commands.some(isGitCommand)
        ? 'Git failed; its output is above.'
        : 'It failed; the cause is above.',
    }
    throw new ProblemError(message, nextStep)
  }
  return statusFor(refusal)
}
