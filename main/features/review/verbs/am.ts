import * as z from 'zod'
import type { Action, ActionOf } from '../../../../shared/model/action'
import { toText, visible, type Bytes } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import type { Arguments } from '../../../../shared/command/options'
import { bytesSchema } from '../../../../shared/util/schemas'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { ParseContext, Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { QUIET } from '../../../plan/common-options'
import { isResuming, resumable } from '../../refs/verbs/resuming'
import { PATCH_FILE } from '../../../plan/explain/roles'
import { mergedFrom } from '../../../plan/explain/flows'

const payload = z.object({
  /** The mailbox, if it came on standard input. */
  content: bytesSchema.optional(),
})

export const asInput = (mailbox: Bytes): string[] => toText(mailbox).replace(/\n$/, '').split('\n')

async function parse(action: ActionOf<'am'>, { operands }: Arguments, { readInput }: ParseContext): Promise<Action> {
  return operands.length > 0 || isResuming(action.options) ? action : { ...action, content: await readInput('-') }
}

async function predict(request: Request<'am'>): Promise<Prediction> {
  const { state, place, action } = request
  if (action.content === '') throw new Refused('incomplete', 'The input holds no patches.')
  const input = action.content && { inputLines: asInput(action.content) }
  const places = await Promise.all(
    (action.operands ?? []).map((name) => state.reader.place(action.folder ?? place.folder, name)),
  )
  const absent = places.findIndex(({ exists }) => !exists)
  if (absent >= 0)
    throw new Refused('invalid', `Cannot read ${visible(action.operands![absent]!)}: there is no such file.`)
  const scratchCommand: GitCommand = { ...spell(am, request, { operands: places.map(({ path }) => path) }), ...input }
  return rehearse(request, [{ ...spell(am, request), ...input }], { mayStop: true, scratchCommands: [scratchCommand] })
}

export const am: VerbWithPayload<'am', typeof payload> = resumable<VerbWithPayload<'am', typeof payload>>({
  name: 'am',
  payload,
  takesOperands: true,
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
    { name: 'C', value: 'count' },
    { name: 'reject' },
    { name: 'committer-date-is-author-date' },
    { name: 'ignore-date' },
    QUIET,
  ],
  // prettier-ignore
  unsupported: [
    'interactive', 'i', 'utf8', 'u', 'quoted-cr', 'include', 'exclude', 'resolved', 'r', 'show-current-patch',
    'allow-empty', 'empty', 'gpg-sign', 'S', 'ignore-space-change',
  ],
  parse,
  help: {
    text: 'Applies patches from mail, and makes a commit of each with its own author.',
    roles: [PATCH_FILE],
    input: 'the mail',
    options: {
      '3way': 'If a patch does not fit, merges it by way of the files that it was made from.',
      'no-3way': 'Stops if a patch does not fit as it is.',
      keep: 'Keeps the whole subject, with "Re:" and [PATCH].',
      'keep-non-patch': 'Keeps the brackets in the subject, except those that say PATCH.',
      'keep-cr': 'Keeps carriage returns at the ends of lines.',
      'no-keep-cr': 'Strips carriage returns from the ends of lines.',
      scissors: 'Drops the part of the mail above a line such as "-- >8 --".',
      'no-scissors': 'Takes no notice of lines such as "-- >8 --".',
      'patch-format': 'Says what kind of mailbox it is, so that Git need not guess.',
      'message-id': 'Adds the id of the mail to the commit message.',
      'no-message-id': 'Keeps the id of the mail out of the commit message.',
      whitespace: 'What to do about stray whitespace in added lines: nowarn, warn, fix or error.',
      'ignore-whitespace': 'Lets the lines around a change differ in whitespace.',
      directory: 'Applies the patch below this folder.',
      p: 'Takes this many folders off the front of each path.',
      C: 'Asks only this many of the lines around each change to match.',
      reject: 'Applies the hunks that fit, leaves the others in files that end in .rej, and stops.',
      'ignore-date': 'Dates each commit as written now.',
    },
  },
  title: () => 'Apply patches',
  explain: () => "Makes a commit of each patch in a mailbox, with the patch's author and date.",
  predict,
  flows: (_, plan) => mergedFrom('the patches', plan),
  replay: { makesObjects: true },
})
