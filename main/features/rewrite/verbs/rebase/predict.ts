import { shortRef } from '../../../../../shared/model/ref-names'
import { type GitCommand } from '../../../../../shared/command/command'
import { spellOptions } from '../../../../../shared/command/options'
import { unreachedCommits, type Todo } from '../../../../../shared/features/rewrite/todo'
import { Config } from '../../../../formats/config/config'
import { noteSubmodulesLeft } from '../../../../plan/rehearse/follow-submodules'
import { leavesCommitsOut } from '../../../../plan/rehearse/prediction'
import { Declined, Refused } from '../../../../plan/refusal'
import { rehearse } from '../../../../plan/rehearse'
import { spell, withSettings } from '../../../../plan/spell'
import type { Prediction, Request } from '../../../../plan/verb'
import { refuseUnrehearsable } from '../../../refs/verbs/merging-options'
import { NO_EDITOR } from '../../../refs/verbs/resuming'
import { warnIfShared } from '../../../refs/verbs/shared-history'
import type { RepositoryState } from '../../../../state/state'
import { requireEditable } from '../../core/checks'
import { warnIfPushed } from '../../core/outcome'
import { runTodo } from '../../core/run-todo'
import { todoLines } from '../../core/todo-lines'
import { wholeTodoOf } from '../../editor/whole-todo'
import { TODO_EDITOR, formatTodo, settingsForMessages } from './todo'
import { warnOfBranchesLeft, warnOfCommands } from './warnings'
import { REBASE_OPTIONS } from './options'

const REBASE = { name: 'rebase', options: REBASE_OPTIONS }

type Spellable = Pick<Request<'rebase'>, 'place' | 'action'>

function withList(request: Spellable, inputLines: string[], config: Config): GitCommand {
  const command = spell(REBASE, request, { options: { ...request.action.options, interactive: true } })
  return { ...withSettings(command, ...settingsForMessages(config, inputLines), TODO_EDITOR), inputLines }
}

function commandFor(request: Spellable, config = new Config([])): GitCommand {
  const { options, todo } = request.action
  if (todo) return withList(request, formatTodo(todo, config), config)
  // Before Git 2.44, --autosquash does nothing without -i.
  if (!options.interactive && !options.autosquash) return spell(REBASE, request)
  return withSettings(
    spell(REBASE, request, { options: { ...options, interactive: true } }),
    NO_EDITOR,
    'sequence.editor=true',
  )
}

/** `commandWith` gives the command for a list. The rehearsal gets one without the user's shell commands. */
async function rehearseRebase(request: Request<'rebase'>, todo: Todo[], commandWith: (todo: Todo[]) => GitCommand) {
  const { action } = request
  const rehearsed = await rehearse(request, [commandWith(todo)], {
    scratchCommands: [commandWith(todo.filter(({ step }) => step !== 'exec'))],
    mayStop: true,
    rewrites: true,
    offersIfBlocked: [
      { label: 'Stash them meanwhile', action: { ...action, options: { ...action.options, autostash: true } } },
    ],
  })
  noteSubmodulesLeft(request, rehearsed)
  return { ...rehearsed, changesMuch: true }
}

/** A commit that is squashed into another is gone too, but its changes are not. */
const losesChanges = (todo: Todo[]) => todo.some(({ step }) => step === 'drop') || unreachedCommits(todo).length > 0

async function predictAsTyped(request: Request<'rebase'>): Promise<Prediction> {
  const { action, state } = request
  refuseUnrehearsable(action)
  const config = await state.config()
  const rehearsed = await rehearseRebase(request, action.todo ?? [], (todo) =>
    commandFor(action.todo ? { ...request, action: { ...action, todo } } : request, config),
  )
  warnIfShared(request, rehearsed)
  await warnOfBranchesLeft(request, rehearsed)
  const drops = action.todo
    ? losesChanges(action.todo)
    : !action.options.autosquash && leavesCommitsOut(rehearsed.report)
  return { ...rehearsed, needsReview: drops }
}

/** The rewrite core names the range itself, and keeps local changes in its own way. */
const OF_RANGE = /^(interactive|onto|keep-base|root|fork-point|reapply-cherry-picks|autostash)$/

/** The name if it means the same once local changes are in temporary commits, and otherwise the id. */
const steadyName = ({ branch }: RepositoryState, name: unknown, oid: string) =>
  typeof name === 'string' && /^\w[\w./-]*$/.test(name) && !name.endsWith('HEAD') && shortRef(name) !== branch.name
    ? name
    : oid

async function predictFromEditor(request: Request<'rebase'>): Promise<Prediction> {
  const { state, action } = request
  const { options, operands = [] } = action
  await requireEditable(request)
  const [config, version, whole] = await Promise.all([
    state.config(),
    state.constants.version(),
    wholeTodoOf(state, action),
  ])
  const { todo, range, upstream, rewritten } = whole
  request.advice.push(...whole.advice)
  const hasEdits = state.changed.some(({ untracked }) => !untracked)
  const stashing = { ...request, action: { ...action, options: { ...(hasEdits && { autostash: true }), ...options } } }
  const commandWith = (list: Todo[]) => withList(stashing, todoLines(list, { config, version, parts: [] }), config)
  const run = async () => {
    refuseUnrehearsable(action)
    // The core rebases HEAD. Git switches to any other branch first, and takes local changes there with --autostash.
    if (!whole.isOfHead)
      return (await Promise.all([rehearseRebase(request, todo, commandWith), warnIfPushed(request, rewritten)]))[0]
    return runTodo(request, {
      todo,
      rewritten,
      upstream: upstream && steadyName(state, operands[0], upstream),
      onto: range.onto === upstream ? undefined : steadyName(state, options.onto, range.onto!),
      options: spellOptions(
        REBASE_OPTIONS.filter(({ name }) => !OF_RANGE.test(name)),
        options,
      ),
    })
  }
  const rehearsed = await run().catch((error: unknown) => {
    // It then runs without a preview, which must not cost it the branches on top.
    throw error instanceof Declined ? error.with({ commands: [commandWith(todo)] }) : error
  })
  const movesOthers = (rehearsed.report?.refs.length ?? 0) > 1
  return { ...rehearsed, needsReview: losesChanges(todo) || movesOthers }
}

export async function predict(request: Request<'rebase'>): Promise<Prediction> {
  const { todo, along } = request.action
  const commands = warnOfCommands(request, todo)
  const prediction = await (todo && along ? predictFromEditor(request) : predictAsTyped(request))
  return { ...prediction, moves: [...commands, ...(prediction.moves ?? [])] }
}

/** The list may be what was refused. */
export function asCommand(request: Spellable): GitCommand {
  try {
    return commandFor(request)
  } catch (error) {
    if (!(error instanceof Refused)) throw error
    return spell(REBASE, request)
  }
}
