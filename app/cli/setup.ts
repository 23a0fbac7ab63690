import { resolve } from 'node:path'
import { planSetup, refusedSetup, type SetupPlan } from '../../main/features/remotes/setup/plan'
import { runSetup } from '../../main/features/remotes/setup/run'
import { parseSetup, type SetupCommand } from '../../main/features/remotes/setup/verbs'
import { execute } from '../../main/run/execute'
import type { GitCommand } from '../../shared/command/command'
import { holdsSecret } from '../../shared/features/remotes/secrets'
import { formatCommands } from '../../shared/command/shell'
import { explainFailure } from '../../shared/features/explain/failures'
import { ProblemError, describeProblem } from '../../shared/util/problem'
import { givenFolders } from '../runtime/given-folders'
import { interruptible } from './interruptions'
import { adviceAsJson, complain, printAdvice, printCommands, printJson, relay } from './output'
import { needsConsent, type TypedArguments } from './typed-arguments'
import { EXIT } from './usage'

async function planTyped(folder: string, command: SetupCommand): Promise<SetupPlan> {
  try {
    return await planSetup(folder, parseSetup(command), command.folders)
  } catch (error) {
    return refusedSetup(error)
  }
}

/** A clone's files are not known until it has run, and neither command touches a file that is there already. */
const asJson = ({ commands, advice, refusal }: Pick<SetupPlan, 'commands' | 'advice' | 'refusal'>) => ({
  commands: commands.map(({ argv }) => argv),
  shell: formatCommands(commands, 'posix'),
  certainty: refusal?.kind === 'unpredictable' ? 'unknown' : 'exact',
  changes: [],
  moves: [],
  conflicts: [],
  offers: [],
  advice: advice.map(adviceAsJson),
  refusal: refusal && describeProblem(refusal),
})

const relayFor = (isJson: boolean) => (text: string, stream: 'stdout' | 'stderr') =>
  relay(text, isJson ? 'stderr' : stream)

async function runAsTyped(folder: string, commands: GitCommand[], isJson: boolean): Promise<number> {
  const { outcome, output } = await interruptible((stopping) =>
    execute(folder, commands, { ...stopping, onOutput: relayFor(isJson) }),
  )
  const plan = { ...asJson({ commands, advice: [], refusal: null }), certainty: 'unknown' }
  if (isJson) printJson({ ...plan, outcome, output, surprises: [], undoable: false })
  return outcome === 'done' ? EXIT.done : EXIT.failed
}

async function runUntilInterrupted(folder: string, plan: SetupPlan, isJson: boolean) {
  const onOutput = relayFor(isJson)
  const { entry } = await interruptible((stopping) => runSetup(folder, plan, { ...stopping, onOutput }))
  return entry
}

/** `preview` and `run` for git init and git clone. */
export async function setUp(subcommand: 'preview' | 'run', { values, typed }: TypedArguments, command: SetupCommand) {
  if (Object.values(givenFolders(values)).some((folder) => folder !== undefined))
    throw new ProblemError(
      `Pathlight cannot run git ${command.verb.name} with --git-dir, --work-tree, GIT_DIR or GIT_WORK_TREE.`,
      'Leave them out, or run Git itself.',
    )
  const start = resolve(values.C)
  let plan = await planTyped(start, command)
  if (plan.refusal?.kind === 'unpredictable' && !holdsSecret(String(typed))) {
    const commands = [{ argv: [typed].flat() }]
    if (values['no-preview']) return runAsTyped(start, commands, values.json)
    plan = {
      ...plan,
      commands,
      refusal: needsConsent(`Pathlight does not know every option of this git ${command.verb.name}.`),
    }
  }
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
