import type { Action } from '../../../../shared/model/action'
import { toText, visible, type Bytes } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import type { Arguments } from '../../../../shared/command/options'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { ParseContext, Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET } from '../../../plan/common-options'
import { isResuming, resumable } from '../../refs/verbs/resuming'

export const asInput = (mailbox: Bytes): string[] => toText(mailbox).replace(/\n$/, '').split('\n')

async function parse(action: Action, { operands }: Arguments, { readInput }: ParseContext): Promise<Action> {
  return operands.length > 0 || isResuming(action.options) ? action : { ...action, content: await readInput('-') }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, place, action } = request
  if (action.content === '') throw new Refused('incomplete', 'The input holds no patches.')
  const input = action.content && { inputLines: asInput(action.content) }
  const places = await Promise.all(
    (action.operands ?? []).map((name) => state.reader.place(action.folder ?? place.folder, name)),
  )
  const absent = places.findIndex(({ exists }) => !exists)
  if (absent >= 0)
    throw new Refused('invalid', `Cannot read ${visible(action.operands![absent]!)}: there is no such file.`)
  const standIn: GitCommand = { ...spell(am, request, { operands: places.map(({ path }) => path) }), ...input }
  return rehearse(request, [{ ...spell(am, request), ...input }], { mayStop: true, standIns: [standIn] })
}

export const am = resumable({
  name: 'am',
  takesWords: true,
  options: [
    { name: '3way', short: '3', negatable: true },
    { name: 'keep', short: 'k' },
    { name: 'keep-non-patch' },
    { name: 'keep-cr', negatable: true },
    { name: 'scissors', short: 'c', negatable: true },
    { name: 'patch-format', value: 'format' },
    { name: 'signoff', short: 's' },
    { name: 'message-id', short: 'm', negatable: true },
    { name: 'whitespace', value: 'action' },
    { name: 'ignore-whitespace' },
    { name: 'directory', value: 'root' },
    { name: 'p', value: 'count' },
    { name: 'committer-date-is-author-date' },
    { name: 'ignore-date' },
    QUIET,
  ],
  // prettier-ignore
  unsupported: [
    'interactive', 'i', 'utf8', 'u', 'quoted-cr', 'include', 'exclude', 'C', 'reject', 'resolved', 'r', 'show-current-patch',
    'allow-empty', 'empty', 'gpg-sign', 'S', 'ignore-space-change',
  ],
  presets: [],
  parse,
  title: () => 'Apply patches',
  explain: () => "Makes a commit of each patch in a mailbox, with the patch's author and date.",
  predict,
} satisfies Verb)
