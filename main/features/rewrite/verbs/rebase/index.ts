import * as z from 'zod'
import type { Action, ActionOf } from '../../../../../shared/model/action'
import { toText, visible } from '../../../../../shared/util/bytes'
import { COPY_INPUT } from '../../../../../shared/command/command'
import { type Arguments } from '../../../../../shared/command/options'
import { decodeText } from '../../../../../shared/util/saved-text'
import { todoSchema } from '../../../../../shared/features/rewrite/todo'
import { cannotPredict } from '../../../../plan/refusal'
import type { ParseContext, VerbWithPayload } from '../../../../plan/verb'
import { refuseRepeats } from '../../../refs/verbs/merging-options'
import { resumable } from '../../../refs/verbs/resuming'
import { parseTodo } from './todo'
import { beforeContinuing } from './before-continuing'
import { REBASE_OPTIONS } from './options'
import { asCommand, predict } from './predict'

const payload = z.object({
  /** The todo list of an interactive rebase, oldest first. */
  todo: z.array(todoSchema).optional(),
  /** Set by the editor: the names of the other branches that come along. Without it, the list runs as it is. */
  along: z.array(z.string()).optional(),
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

function explain({ options, operands = [], todo }: ActionOf<'rebase'>): string {
  const base = visible(String(options.onto ?? operands[0] ?? (options.root ? 'nothing' : 'the upstream')))
  const how = todo ? 'in the order and the way that the list says' : 'one by one'
  return `Makes the commits of ${visible(operands[1] ?? 'this branch')} again on top of ${base}, ${how}.`
}

const starting: VerbWithPayload<'rebase', typeof payload> = {
  name: 'rebase',
  payload,
  takesOperands: true,
  options: REBASE_OPTIONS,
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
  asCommand,
  replay: { makesObjects: true, inputHasIds: true },
}

export const rebase: VerbWithPayload<'rebase', typeof payload> = resumable(starting, { beforeContinuing })
