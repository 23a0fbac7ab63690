// Continuing, skipping and aborting an operation that is in progress.
import type { Options, Action } from '../../../../shared/model/action'
import type { GitCommand } from '../../../../shared/command/command'
import type { OptionSpec } from '../../../../shared/command/options'
import { isOwnExecLine } from '../../../../shared/command/own-exec'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { textOf } from '../../../fs/buffers'
import { remainingTodoLines } from '../../../plan/message/reword-line'
import { rehearse } from '../../../plan/rehearse'
import { spell, withSettings } from '../../../plan/spell'
import { isStoppedAtLocalChanges, keptByRebase, takeApart } from '../../../plan/temporary-commits'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { commitFirst } from './commit-first'

const STEPS = {
  continue: ['Continue', 'Commits what is staged, and goes on.'],
  skip: ['Skip', 'Leaves out the commit that it stopped at, and goes on.'],
  abort: ['Abort', 'Goes back to how things were before it began.'],
  quit: ['Quit', 'Forgets that it is in progress, and leaves the files and HEAD as they are.'],
} as const
export type Step = keyof typeof STEPS

const stepIn = (options: Options) => (Object.keys(STEPS) as Step[]).find((step) => options[step])

export const isResuming = (options: Options): boolean => stepIn(options) !== undefined

/** Makes Git use the message that it has prepared, instead of opening an editor. */
export const NO_EDITOR = 'core.editor=true'

/** Returns the commands that have to run before the operation continues. */
type BeforeContinuing = (verb: Verb, request: Request, step: Step) => Promise<GitCommand[]>

/** The commands that end one of our own rewrites, and the commits whose files its remaining `exec` lines work on. */
async function restOfRewrite({ state, action }: Request, step: Step) {
  if (action.verb !== 'rebase' || step === 'quit') return { ending: [], through: [] }
  const own = step === 'abort' ? [] : (await remainingTodoLines(state)).filter(isOwnExecLine)
  const through = own.flatMap((line) => /--reuse-message=([0-9a-f]+) #/.exec(line)?.[1] ?? 'HEAD')
  return { ending: takeApart(await keptByRebase(state, step === 'abort')), through: [...new Set(through)] }
}

async function resume(
  verb: Verb,
  request: Request,
  step: Step,
  beforeContinuing?: BeforeContinuing,
): Promise<Prediction> {
  const continues = step === 'continue' || step === 'skip'
  const preparing = continues && beforeContinuing ? await beforeContinuing(verb, request, step) : []
  const first = step === 'continue' ? await commitFirst(request) : null
  const next = first ? first.step : step
  const options = first ? { ...request.action.options, continue: false, [next ?? step]: true } : undefined
  const own = next ? [withSettings(spell(verb, request, { options }), ...(continues ? [NO_EDITOR] : []))] : []
  const { ending, through } = await restOfRewrite(request, step)
  const rehearsed = await rehearse(request, [...preparing, ...(first ? [first.command] : []), ...own, ...ending], {
    scratchCommands: [...(first ? [first.unsigned] : []), ...own, ...ending],
    ...(through.length > 0 && { through, needsFiles: true }),
    mayStop: true,
    rewrites: continues,
    discards: step === 'abort' || step === 'skip',
  })
  if (step === 'skip' && (await isStoppedAtLocalChanges(request.state))) {
    const message = 'This leaves out changes that you had not committed. Abort brings them back instead.'
    request.advice.push(warning('side-effect', null, message))
  }
  // Record the branch for undo even if the rehearsal did not move it: only a reword may be left, which the rehearsal
  // skips.
  const rebased = await request.state.reader.gitFile('rebase-merge/head-name')
  if (rebased && textOf(rebased).startsWith('refs/')) request.simulation.refs.push(textOf(rebased).trim())
  return { ...rehearsed, offers: [] }
}

/** Adds `--continue`, `--abort` and the like to a verb. */
export function resumable<Starting extends Verb>(
  verb: Starting,
  { steps = Object.keys(STEPS), beforeContinuing }: { steps?: string[]; beforeContinuing?: BeforeContinuing } = {},
): Starting {
  const whole: Starting = {
    ...verb,
    options: [...verb.options, ...steps.map((name): OptionSpec => ({ name }))],
    title: (options: Options, action: Action) =>
      stepIn(options) ? `${STEPS[stepIn(options)!][0]} ${verb.name}` : verb.title(options, action),
    explain: (action: Action) => (stepIn(action.options) ? STEPS[stepIn(action.options)!][1] : verb.explain(action)),
    predict: (request: Request) => {
      const step = stepIn(request.action.options)
      return step ? resume(whole, request, step, beforeContinuing) : verb.predict(request)
    },
  }
  return whole
}
