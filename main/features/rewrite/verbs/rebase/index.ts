import type { Action } from '../../../../shared/model/action'
import { toText, visible } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import type { Arguments } from '../../../../shared/command/options'
import { decodeText } from '../../../../shared/util/saved-text'
import { noteSubmodulesLeft } from '../../../plan/rehearse/follow-submodules'
import { Refused, cannotPredict } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { ParseContext, Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET, VERBOSE } from '../../../plan/common-options'
import { refuseRepeats, refuseUnrehearsable, withLetterS } from '../../refs/verbs/merging-options'
import { NO_EDITOR, resumable, withSettings } from '../../refs/verbs/resuming'
import { warnIfShared } from '../../refs/verbs/shared-history'
import { COPY_INPUT, TODO_EDITOR, formatTodo, parseTodo } from './todo'

async function parse(action: Action, typed: Arguments, { sequenceEditor, readInput }: ParseContext): Promise<Action> {
  refuseRepeats(action, typed)
  if (!action.options.interactive) return action
  if (sequenceEditor === COPY_INPUT) return { ...action, todo: parseTodo(toText(decodeText(await readInput('-')))) }
  if (sequenceEditor === undefined ? action.options.autosquash : /^(true|:)$/.test(sequenceEditor)) return action
  if (sequenceEditor !== undefined) throw cannotPredict('what that editor does with the list of commits')
  const example = `printf '%s\\n' 'pick <id>' … | git -c '${TODO_EDITOR}' rebase -i …`
  throw new Refused(
    'incomplete',
    'An interactive rebase needs its list of commits.',
    `Edit it from a commit's menu in History, or pipe it in: ${example}`,
  )
}

function commandFor(request: Request): GitCommand {
  const { options, todo } = request.action
  // Before Git 2.44, --autosquash does nothing without -i.
  if (!todo && !options.interactive && !options.autosquash) return spell(starting, request)
  const command = spell(starting, request, { options: { ...options, interactive: true } })
  if (!todo) return withSettings(command, NO_EDITOR, 'sequence.editor=true')
  const squashes = todo.some(({ step }) => step === 'squash')
  return { ...withSettings(command, ...(squashes ? [NO_EDITOR] : []), TODO_EDITOR), inputLines: formatTodo(todo) }
}

async function predict(request: Request): Promise<Prediction> {
  const { action } = request
  refuseUnrehearsable(action)
  const rehearsed = await rehearse(request, [commandFor(request)], {
    mayStop: true,
    rewrites: true,
    waysOut: [
      { label: 'Stash them meanwhile', action: { ...action, options: { ...action.options, autostash: true } } },
    ],
  })
  warnIfShared(request, rehearsed)
  noteSubmodulesLeft(request, rehearsed)
  return { ...rehearsed, needsReview: true }
}

function explain({ options, operands = [], todo }: Action): string {
  const base = visible(String(options.onto ?? operands[0] ?? (options.root ? 'nothing' : 'the upstream')))
  const how = todo ? 'in the order and the way that the list says' : 'one by one'
  return `Makes the commits of ${visible(operands[1] ?? 'this branch')} again on top of ${base}, ${how}.`
}

const starting: Verb = {
  name: 'rebase',
  takesWords: true,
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
  presets: [],
  parse,
  title: (_, { todo }) => (todo ? 'Interactive rebase' : 'Rebase'),
  explain,
  predict,
}

export const rebase = resumable(starting)
