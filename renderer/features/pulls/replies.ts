// The user's unsent replies. Each is saved as it is typed.
import type { Thread } from '../../../shared/features/pulls/pull'
import type { DraftReply } from '../../../shared/features/pulls/submission'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { repositoryStore } from '../../data/per-repository'
import { callQuery } from '../../data/query/query'
import { sharedQuery } from '../../data/query/shared-query'
import { discussion } from './queries'

const useReplies = repositoryStore<{ number: number | null; replies: DraftReply[] }>('while-shown', {
  number: null,
  replies: [],
})

/** Of the pull request whose threads are shown. */
export const draftReplies = sharedQuery(callQuery('draftReplies', { scope: 'repository' }), {
  args() {
    const number = discussion.get().data?.pull.number
    return number === undefined ? null : [number]
  },
  sources: () => [discussion],
  onData: (replies, _, [number]) => useReplies.setState({ number, replies }),
})

/** Undefined until they have been read, since typing before that would overwrite a draft. */
export const useDraftReplies = (number: number): DraftReply[] | undefined =>
  useReplies((state) => (state.number === number ? state.replies : undefined))

export function saveReply(number: number, { id: thread, path, side, line }: Thread, text: string): void {
  const reply = { thread, place: { path, side, line }, text }
  useReplies.setState(({ replies }) => ({ replies: [...replies.filter((each) => each.thread !== thread), reply] }))
  attempt(api.saveDraftReply(number, reply))
}
