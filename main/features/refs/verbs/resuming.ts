// Continuing, skipping and aborting an operation that is in progress.
import type { Options } from '../../../../shared/model/action'
import type { GitCommand } from '../../../../shared/command/command'
import { warning } from '../../../../shared/pathspec/advice/advice'
import type { OptionSpec } from '../../../../shared/model/verbs'
import { textOf } from '../../../fs/buffers'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { TODO_EDITOR, isRewordLine } from '../../rewrite/verbs/todo'

const STEPS = {
  continue: ['Continue', 'Commits what is staged, and goes on.'],
  skip: ['Skip', 'Leaves out the commit that it stopped at, and goes on.'],
  abort: ['Abort', 'Goes back to how things were before it began.'],
  quit: ['Quit', 'Forgets that it is in progress, and leaves the files and HEAD as they are.'],
} as const
type Step = keyof typeof STEPS

const stepIn = (options: Options) => (Object.keys(STEPS) as Step[]).find((step) => options[step])

export const isResuming = (options: Options): boolean => stepIn(options) !== undefined

export function withSettings({ argv, ...rest }: GitCommand, ...settings: string[]): GitCommand {
  const at = argv[1] === '-C' ? 3 : 1
  return { ...rest, argv: argv.toSpliced(at, 0, ...settings.flatMap((setting) => ['-c', setting])) }
}

/** With this Git takes the message that it has prepared, where it would open an editor. */
export const NO_EDITOR = 'core.editor=true'

async function linesToCome({ state }: Request): Promise<string[]> {
  const todo = state.gitFolder.operation === 'rebase' && (await state.reader.gitFile('rebase-merge/git-rebase-todo'))
  return todo
    ? textOf(todo)
        .split('\n')
        .filter((line) => /^\s*\w/.test(line))
    : []
}

/** When a commit that was to be reworded falls away, its new message must not go to the one before it. */
async function dropPendingMessage(verb: Verb, request: Request, step: Step, lines: string[]): Promise<GitCommand[]> {
  const { state } = request
  if (!isRewordLine(lines[0] ?? '')) return []
  const isCommitted = (await state.reader.gitFile('rebase-merge/amend')) !== null
  const stoppedAt = await state.reader.gitFile('rebase-merge/stopped-sha')
  const wasCommittedByHand =
    stoppedAt &&
    state.branch.commit &&
    (await state.commit(state.branch.commit)).message === (await state.commit(textOf(stoppedAt).trim())).message
  const fallsAway =
    !isCommitted && !wasCommittedByHand && (step === 'skip' || !state.changed.some(({ staged }) => staged))
  if (!fallsAway) return []
  const command = withSettings(spell(verb, request, { options: {}, operands: ['--edit-todo'] }), TODO_EDITOR)
  return [{ ...command, inputLines: lines.length > 1 ? lines.slice(1) : ['noop'] }]
}

async function resume(verb: Verb, request: Request, step: Step): Promise<Prediction> {
  const goesOn = step === 'continue' || step === 'skip'
  const lines = goesOn ? await linesToCome(request) : []
  if (lines.some((line) => /^\s*(exec|x)\s/.test(line) && !isRewordLine(line))) {
    request.advice.push(
      warning('side-effect', null, 'The rebase has shell commands to run. The plan leaves out whatever they do.'),
    )
  }
  const command = goesOn ? withSettings(spell(verb, request), NO_EDITOR) : spell(verb, request)
  const commands = [...(await dropPendingMessage(verb, request, step, lines)), command]
  const rehearsed = await rehearse(request, commands, {
    standIns: [command],
    mayStop: true,
    rewrites: goesOn,
    discards: step === 'abort' || step === 'skip',
  })
  // Only rewording may be left, which the rehearsal passes over.
  const rebased = await request.state.reader.gitFile('rebase-merge/head-name')
  if (rebased && textOf(rebased).startsWith('refs/')) request.simulation.refs.push(textOf(rebased).trim())
  return { ...rehearsed, offers: [] }
}

/** Gives a verb its `--continue` and the like. */
export function resumable(verb: Verb, steps = Object.keys(STEPS)): Verb {
  const whole: Verb = {
    ...verb,
    options: [...verb.options, ...steps.map((name): OptionSpec => ({ name }))],
    title: (options, action) =>
      stepIn(options) ? `${STEPS[stepIn(options)!][0]} ${verb.name}` : verb.title(options, action),
    explain: (action) => (stepIn(action.options) ? STEPS[stepIn(action.options)!][1] : verb.explain(action)),
    predict: (request) => {
      const step = stepIn(request.action.options)
      return step ? resume(whole, request, step) : verb.predict(request)
    },
  }
  return whole
}
