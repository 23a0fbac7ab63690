import { readInputStream } from '../../main/disk/input'
import { Repository } from '../../main/repository'
import type { Action } from '../../shared/action'
import { displayPath, toText } from '../../shared/bytes'
import { isGitCommand } from '../../shared/command/command'
import { formatCommands } from '../../shared/command/shell'
import type { JournalEntry, RunResult } from '../../shared/journal'
import type { Refusal } from '../../shared/plan'
import { ProblemError, describeProblem } from '../../shared/problem'
import { adviceAsJson, changeAsJson, complain, printAdvice, printChanges, printJson } from './output'
import { EXIT, UsageError, parseOptions } from './usage'

type Preview = Awaited<ReturnType<Repository['engine']['preview']>>

function splitAtGit(args: string[]): [string[], string[]] {
  const start = args.findIndex((word, at) => word === 'git' && args[at - 1] !== '-C')
  if (start < 0 || start === args.length - 1) throw new UsageError('Give a Git command, such as: git add -- src')
  return [args.slice(0, start), args.slice(start)]
}

async function planTyped(folder: string, strays: string[], argv: string[]) {
  if (strays.length > 0) throw new UsageError(`Unexpected '${strays[0]}' before 'git'.`)
  const repository = await Repository.openHere(folder, argv)
  const typed = await repository.engine.parse(argv, () => readInputStream(process.stdin, 'standard input'))
  const action: Action | null = 'action' in typed ? typed.action : null
  const preview: Preview =
    'action' in typed
      ? await repository.engine.preview(typed.action)
      : { commands: [], changes: [], advice: [], refusal: typed.refusal, fingerprint: '' }
  return { repository, action, preview }
}

function asJson({ commands, changes, advice, refusal }: Preview) {
  return {
    commands: commands.filter(isGitCommand).map(({ argv }) => argv),
    shell: formatCommands(commands, 'posix'),
    changes: changes.map(changeAsJson),
    advice: advice.map(adviceAsJson),
    refusal: refusal && describeProblem(refusal),
  }
}

function printPreview({ commands, changes, advice, refusal }: Preview): void {
  if (commands.length > 0) process.stdout.write(`$ ${formatCommands(commands, 'posix')}\n`)
  if (!refusal) printChanges(changes)
  printAdvice(advice)
}

function statusFor(refusal: Refusal | null): number {
  if (!refusal) return EXIT.done
  complain(describeProblem(refusal))
  return refusal.kind === 'invalid' ? EXIT.badUsage : EXIT.failed
}

export async function preview(args: string[]): Promise<number> {
  const [own, argv] = splitAtGit(args)
  const { values, positionals } = parseOptions(own, {})
  const { preview } = await planTyped(values.C, positionals, argv)
  if (values.json) printJson(asJson(preview))
  else printPreview(preview)
  return statusFor(preview.refusal)
}

function refusalIn(result: RunResult): Refusal | null {
  if (result.kind === 'stale') return { kind: 'rejected', message: 'The repository changed while the plan was made.' }
  if (result.kind === 'refused') return result.refusal
  if (result.kind === 'ran') return null
  return { kind: 'rejected', ...result.problem, nextStep: 'Nothing has run. To run it anyway, add --no-snapshot.' }
}

function entryAsJson({ outcome, output, surprises, undo }: JournalEntry) {
  const differences = surprises.map((surprise) => ({ ...surprise, path: toText(surprise.path) }))
  return { outcome, output, surprises: differences, undoable: undo === 'available' }
}

export async function run(args: string[]): Promise<number> {
  const [own, argv] = splitAtGit(args)
  const { values, positionals } = parseOptions(own, { 'no-snapshot': { type: 'boolean' } })
  const { repository, action, preview } = await planTyped(values.C, positionals, argv)
  if (!values.json) printPreview(preview)

  const result: RunResult = preview.refusal
    ? { kind: 'refused', refusal: preview.refusal }
    : await repository.run(action!, {
        fingerprint: preview.fingerprint,
        withoutSnapshot: values['no-snapshot'],
        onOutput: (text, stream) => process[values.json ? 'stderr' : stream].write(text),
      })
  const refusal = refusalIn(result)
  const entry = result.kind === 'ran' ? result.entry : null
  if (values.json) printJson({ ...asJson({ ...preview, refusal }), ...(entry && entryAsJson(entry)) })
  for (const { path, area, predicted, actual } of entry?.surprises ?? []) {
    complain(
      `${displayPath(path)} (${area}): the plan said ${predicted ?? 'no change'}, and the run made ${actual ?? 'no change'}.`,
    )
  }
  if (entry && entry.outcome !== 'done') throw new ProblemError('Git failed; its output is above.')
  return statusFor(refusal)
}
