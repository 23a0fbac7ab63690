// The edits that leave every file as it is: of a commit's message, and of its author.
import { EDIT_PAYLOADS } from '../../../../../shared/features/rewrite/edits'
import { visible } from '../../../../../shared/util/bytes'
import { commitCommand } from '../../../../plan/message/commit-command'
import { labelledUtf8 } from '../../../../plan/message/storing'
import { Refused } from '../../../../plan/refusal'
import type { VerbWithPayload } from '../../../../plan/verb'
import { amendHead, isOnlyHead } from '../../core/amend-head'
import { requireMessage } from '../../core/checks'
import { rewrite } from '../../core/rewrite'
import { openStack } from '../../core/stack'
import { amendCommand, pick, type Step } from '../../core/steps'
import { EDIT_TRAITS, nameOf, namesOf } from '../../core/traits'

export const reword: VerbWithPayload<'reword', typeof EDIT_PAYLOADS.reword> = {
  ...EDIT_TRAITS,
  name: 'reword',
  payload: EDIT_PAYLOADS.reword,
  title: (_, { commit }) => `Reword ${nameOf(commit)}`,
  explain: ({ commit }) => `Gives ${nameOf(commit)} a new message, and makes the later commits again.`,
  async predict(request) {
    const { commit, message } = request.action
    const { stack, commits } = await openStack(request, [commit])
    requireMessage(message)
    const { oid } = commits[0]!
    if (!isOnlyHead(stack))
      return rewrite(request, { stack, steps: new Map([[oid, [pick(oid), { step: 'message', message }]]]) })
    const options = { amend: true, only: true, 'allow-empty': true, message }
    return amendHead(request, stack, commitCommand(request, { options, config: await request.state.config() }))
  },
}

export const setAuthor: VerbWithPayload<'set author', (typeof EDIT_PAYLOADS)['set author']> = {
  ...EDIT_TRAITS,
  name: 'set author',
  payload: EDIT_PAYLOADS['set author'],
  title: (_, { commits }) => `Change the author of ${namesOf(commits)}`,
  explain: ({ commits, author }) => `Makes ${visible(author)} the author of ${namesOf(commits)}. The dates stay.`,
  async predict(request) {
    const { stack, commits } = await openStack(request, request.action.commits)
    const author = request.action.author.trim()
    // Git would take any other text for a pattern, and search the history for an author.
    if (!/^[^<>\p{Cc}]+<[^<>\p{Cc}]*>$/u.test(author))
      throw new Refused('incomplete', 'An author is a name and an address, as in: Ada Lovelace <ada@example.com>')
    const config = await request.state.config()
    const amend = (...options: string[]) => labelledUtf8(config, amendCommand(...options, `--author=${author}`), author)
    if (isOnlyHead(stack)) return amendHead(request, stack, amend('--only'))
    const step: Step = { step: 'run', commands: [amend()], effect: 'amends' }
    return rewrite(request, { stack, steps: new Map(commits.map(({ oid }) => [oid, [pick(oid), step]])) })
  },
}
