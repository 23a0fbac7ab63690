import * as z from 'zod'
import type { Action, ActionOf } from '../../../../../shared/model/action'
import { toText, visible } from '../../../../../shared/util/bytes'
import { COPY_INPUT, type GitCommand } from '../../../../../shared/command/command'
import type { Arguments } from '../../../../../shared/command/options'
import { decodeText } from '../../../../../shared/util/saved-text'
import { todoSchema } from '../../../../../shared/features/rewrite/todo'
import { Config } from '../../../../formats/config/config'
import { alwaysStrips } from '../../../../plan/message/storing'
import { noteSubmodulesLeft } from '../../../../plan/rehearse/follow-submodules'
import { leavesCommitsOut } from '../../../../plan/rehearse/prediction'
import { cannotPredict } from '../../../../plan/refusal'
import { rehearse } from '../../../../plan/rehearse'
import { spell, withSettings } from '../../../../plan/spell'
import type { ParseContext, Prediction, Request, VerbWithPayload } from '../../../../plan/verb'
import { QUIET, VERBOSE } from '../../../../plan/common-options'
import { refuseRepeats, refuseUnrehearsable, withLetterS } from '../../../refs/verbs/merging-options'
import { NO_EDITOR, resumable } from '../../../refs/verbs/resuming'
import { warnIfShared } from '../../../refs/verbs/shared-history'
import { TODO_EDITOR, formatTodo, parseTodo } from './todo'
import { beforeContinuing } from './before-continuing'

const payload = z.object({
  /** The todo list of an interactive rebase, oldest first. */
  todo: z.array(todoSchema).optional(),
})

async function parse(
  action: ActionOf<'rebase'>,
  typed: Arguments,
  { sequenceEditor, isAttended, readInput }: ParseContext,
): Promise<Action> {
  refuseRepeats(action, typed)
  if (!action.options.interactive) return action
  if (sequenceEditor === COPY_INPUT) return { ...action, todo: parseTodo(toText(decodeText(await readInput('-')))) }
  if (sequenceEditor === undefined && isAttended) throw cannotPredict('a list of commits that is not edited yet')
  if (sequenceEditor === undefined ? action.options.autosquash : /^(true|:)$/.test(sequenceEditor)) return action
  throw cannotPredict('what an editor does with the list of commits')
}

function commandFor(request: Pick<Request<'rebase'>, 'place' | 'action'>, config = new Config([])): GitCommand {
  const { options, todo } = request.action
  // Before Git 2.44, --autosquash does nothing without -i.
  if (!todo && !options.interactive && !options.autosquash) return spell(starting, request)
  const command = spell(starting, request, { options: { ...options, interactive: true } })
  if (!todo) return withSettings(command, NO_EDITOR, 'sequence.editor=true')
  const inputLines = formatTodo(todo, config)
  const squashes = inputLines.some((line) => line.startsWith('squash '))
  // With `commit.cleanup=strip`, even a commit that is only picked would lose lines.
  const settings = squashes ? [NO_EDITOR] : alwaysStrips(config) ? ['commit.cleanup=whitespace'] : []
  return { ...withSettings(command, ...settings, TODO_EDITOR), inputLines }
}

async function predict(request: Request<'rebase'>): Promise<Prediction> {
  const { action } = request
  refuseUnrehearsable(action)
  const config = await request.state.config()
  const withoutExec = { ...action, todo: action.todo?.filter(({ step }) => step !== 'exec') }
  const rehearsed = await rehearse(request, [commandFor(request, config)], {
    scratchCommands: [commandFor({ ...request, action: withoutExec }, config)],
    mayStop: true,
    rewrites: true,
    offersIfBlocked: [
      { label: 'Stash them meanwhile', action: { ...action, options: { ...action.options, autostash: true } } },
    ],
  })
  warnIfShared(request, rehearsed)
  noteSubmodulesLeft(request, rehearsed)
  // A commit that is squashed into another is gone too, but its changes are not.
  const drops = action.todo
    ? action.todo.some(({ step }) => step === 'drop')
    : !action.options.autosquash && leavesCommitsOut(rehearsed.report)
  return { ...rehearsed, changesMuch: true, needsReview: drops }
}

function explain({ options, operands = [], todo }: ActionOf<'rebase'>): string {
  const base = visible(String(options.onto ?? operands[0] ?? (options.root ? 'nothing' : 'the upstream')))
  const how = todo ? 'in the order and the way that the list says' : 'one by one'
  return `Makes the commits of ${visible(operands[1] ?? 'this branch')} again on top of ${base}, ${how}.`
}

const starting: VerbWithPayload<'rebase', typeof payload> = {
  name: 'rebase',
  payload,
  takesOperands: true,
  options: [
    { name: 'interactive', short: 'i', preferShort: true },
    { name: 'onto', value: 'revision', valueApart: true },
    { name: 'keep-base' },
    { name: 'root' },
    { name: 'autostash', negatable: true },
    { name: 'autosquash', negatable: true },
    { name: 'fork-point', negatable: true },
    { name: 'force-rebase', short: 'f' },
    { name: 'no-ff' },
    { name: 'rebase-merges', short: 'r', value: 'mode', valueIsOptional: true },
    { name: 'update-refs', negatable: true },
    { name: 'empty', value: 'handling' },
    { name: 'keep-empty', negatable: true },
    { name: 'reapply-cherry-picks', negatable: true },
    { name: 'committer-date-is-author-date' },
    { name: 'reset-author-date' },
    { name: 'apply' },
    { name: 'merge', short: 'm' },
    { name: 'no-verify' },
    ...withLetterS('strategy'),
    QUIET,
    VERBOSE,
  ],
  // prettier-ignore
  unsupported: [
    'exec', 'x', 'edit-todo', 'show-current-patch', 'gpg-sign', 'S', 'C', 'ignore-whitespace', 'whitespace', 'stat', 'n', 'verify',
    'reschedule-failed-exec', 'ignore-date', 'allow-empty-message',
  ],
  parse,
  help: {
    text: 'Makes the commits of this branch again on top of another commit. They get new ids.',
    roles: ['revision'],
    dots: 'merge-base',
    input: 'the list of the rebase',
    options: {
      interactive: 'Follows a list in which commits can be reordered, reworded, combined or dropped.',
      onto: 'Puts the commits on top of this one. The word after it then only says which commits to leave out.',
      'keep-base': 'Keeps the commits where they branched off.',
      root: 'Takes every commit, back to the first.',
      autosquash: 'Moves each "fixup!" or "squash!" commit to the commit that it names.',
      'no-autosquash': 'Leaves "fixup!" and "squash!" commits where they are.',
      'fork-point': 'Leaves out commits that the upstream once had and has since dropped, going by its reflog.',
      'no-fork-point': 'Takes every commit that the upstream lacks now.',
      'force-rebase': 'Makes every commit anew, even those that could stay.',
      'no-ff': 'Makes every commit anew, even those that could stay.',
      'rebase-merges': 'Makes merge commits again, where it would otherwise flatten them.',
      'update-refs': 'Also moves the other branches that point at these commits.',
      'no-update-refs': 'Moves no branch but this one.',
      empty: 'What to do with a commit whose change is there already: drop, keep or ask.',
      'keep-empty': 'Keeps commits that were empty from the start.',
      'no-keep-empty': 'Drops commits that were empty from the start.',
      'reapply-cherry-picks': 'Tries every commit, even those whose change the upstream has.',
      'no-reapply-cherry-picks': 'Leaves out commits whose change the upstream has.',
      'reset-author-date': 'Dates each commit as written now.',
      apply: 'Repeats the commits as patches, which is the older method.',
      merge: 'Repeats the commits by merging. This is the default.',
      'no-verify': 'Skips the pre-rebase hook.',
    },
  },
  title: (_, { todo }) => (todo ? 'Interactive rebase' : 'Rebase'),
  explain,
  predict,
  asCommand: commandFor,
  replay: { makesObjects: true, inputHasIds: true },
}

export const rebase: VerbWithPayload<'rebase', typeof payload> = resumable(starting, { beforeContinuing })
