// The `git am` that applies patches from the inbox, with the messages as they are to be committed.
import { visible } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import { note, type Advice } from '../../../../shared/pathspec/advice/advice'
import { withTrailers } from '../../../../shared/features/changes/trailers'
import type { Mail } from '../../../../shared/features/review/mail'
import { DEFAULT_LINK_MASK, OWN_TRAILERS, linkTo, trailerBy } from '../../../../shared/features/review/trailers'
import { countOf, listOf } from '../../../../shared/util/wording'
import { Refused } from '../../../plan/refusal'
import { spell } from '../../../plan/spell'
import type { Request } from '../../../plan/verb'
import { composeMailbox } from '../compose'
import type { Inbox } from '../inbox'
import { am, asInput } from './am'

type Applying = Request<'apply-series'>

function addedTo(patch: Mail, { action: { options, vouchedFor } }: Applying, inbox: Inbox, linkMask: string): string[] {
  const { taken, doubted } = inbox.collected(patch)
  return [
    ...(options.collected ? taken : []),
    ...doubted.filter((trailer) => vouchedFor?.includes(trailer)),
    ...(options.link && patch.id ? [linkTo(patch.id, linkMask)] : []),
  ]
}

export async function amCommand(request: Applying, inbox: Inbox, patches: Mail[]): Promise<GitCommand> {
  const { state, action } = request
  const [me, config] = await Promise.all([state.reader.identity(), state.config()])
  if (!me)
    throw new Refused('no-identity', 'Git does not know who you are.', 'Set user.name and user.email, and apply again.')
  const linkMask = String(action.options['link-mask'] ?? config.get('b4.linkmask') ?? DEFAULT_LINK_MASK)
  if (action.options.link && !/^\S*%s\S*$/.test(linkMask))
    throw new Refused(
      'invalid',
      `"${visible(linkMask)}" cannot make a link.`,
      'Give an address with %s in place of the Message-Id.',
    )
  const mine = OWN_TRAILERS.filter((key) => action.options[key.toLowerCase()]).map((key) => trailerBy(key, me))
  const outgoing = patches.map((patch) => ({
    ...patch,
    author: patch.author.email ? patch.author : me,
    subject: (action.options['keep-brackets'] ? (patch.brackets ?? '') : '') + patch.subject,
    message: withTrailers(patch.message, [...addedTo(patch, request, inbox, linkMask), ...mine], { isBody: true }),
  }))
  const { reject, context } = action.options
  const options = {
    ...(reject ? { reject, ...(config.flag('am.threeway') && { '3way': false }) } : { '3way': true }),
    ...(context && { C: context }),
    ...{ keep: true, 'keep-cr': true, 'patch-format': 'mboxrd' },
    // With `mailinfo.scissors` on, Git would cut the message at a scissors line.
    ...(config.flag('mailinfo.scissors') && { scissors: false }),
  }
  return { ...spell(am, request, { options, operands: [] }), inputLines: asInput(composeMailbox(outgoing)) }
}

/** Tells of the trailers that the user may expect, and that are not added. */
export function noteOnTrailers({ action: { options, vouchedFor } }: Applying, inbox: Inbox, patches: Mail[]): Advice[] {
  const doubted = new Set(options.collected ? patches.flatMap((patch) => inbox.collected(patch).doubted) : [])
  const leftOut = [...doubted].filter((trailer) => !vouchedFor?.includes(trailer))
  const unlinked = options.link ? patches.filter(({ id }) => !id).length : 0
  return [
    leftOut.length > 0 && `Left out, since someone else sent it: ${visible(listOf(leftOut))}.`,
    unlinked > 0 && `No Link for ${countOf(unlinked, 'patch', 'patches')} without a Message-Id.`,
  ].flatMap((text) => (text ? note('side-effect', null, text) : []))
}
