import { resolve } from 'node:path'
import { planSetup, refusedSetup, type SetupPlan } from '../../main/features/remotes/setup/plan'
import { runSetup } from '../../main/features/remotes/setup/run'
import { parseSetup, type SetupCommand } from '../../main/features/remotes/setup/verbs'
import { formatCommands } from '../../shared/command/shell'
import { explainFailure } from '../../shared/features/explain/failures'
import { describeProblem } from '../../shared/util/problem'
import { interruptible } from './interruptions'
import { adviceAsJson, complain, printAdvice, printCommands, printJson, relay } from './output'
import { EXIT, UsageError, parseOptions } from './usage'

async function planTyped(folder: string, command: SetupCommand): Promise<SetupPlan> {
  try {
    return await planSetup(folder, parseSetup(command), command.folders)
  } catch (error) {
    return refusedSetup(error)
  }
}

/** A clone's files are not known until it has run, and neither command touches a file that is there already. */
const asJson = ({ commands, advice, refusal }: SetupPlan) => ({
  commands: commands.map(({ argv }) => argv),
  shell: formatCommands(commands, 'posix'),
  changes: [],
  moves: [],
  conflicts: [],
  offers: [],
  advice: advice.map(adviceAsJson),
  refusal: refusal && describeProblem(refusal),
})

async function runUntilInterrupted(folder: string, plan: SetupPlan, isJson: boolean) {
  const onOutput = (text: string, stream: 'stdout' | 'stderr') => relay(text, isJson ? 'stderr' : stream)
  const { entry } = await interruptible((stopping) => runSetup(folder, plan, { ...stopping, onOutput }))
  return entry
}

/** `preview` and `run` for git init and git clone. `own` are the words before "git". */
export async function setUp(subcommand: 'preview' | 'run', own: string[], command: SetupCommand): Promise<number> {
  const { values, positionals } = parseOptions(own, { 'no-snapshot': { type: 'boolean' } })
  if (positionals.length > 0) throw new UsageError(`Unexpected '${positionals[0]}' before 'git'.`)
  const start = resolve(values.C)
  const plan = await planTyped(start, command)
  const json = asJson(plan)
  if (!values.json) {
    if (json.shell) printCommands(json.shell)
    printAdvice(plan.advice)
  }

  const entry = subcommand === 'run' && !plan.refusal ? await runUntilInterrupted(start, plan, values.json) : null
  const failure = entry?.outcome === 'failed' ? explainFailure(entry.commands, entry.output) : null
  const ran = entry && { outcome: entry.outcome, output: entry.output, surprises: [], undoable: false }
  if (values.json) printJson({ ...json, ...ran })
  if (plan.refusal) complain(describeProblem(plan.refusal))
  else if (entry?.outcome === 'cancelled') complain('Stopped. Nothing is left of the new repository.')
  else if (entry?.outcome === 'failed')
    complain(failure ? describeProblem(failure) : 'Git failed; its output is above.')
  return plan.refusal || (entry && entry.outcome !== 'done') ? EXIT.failed : EXIT.done
}
