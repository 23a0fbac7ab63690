import { repositoryStore } from '../../data/per-repository'
import { sharedQuery } from '../../data/query/shared-query'
import { callQuery } from '../../data/query/query'
import { shownRoot } from '../../data/app'
import { attempt } from '../../data/notices'
import { api } from '../../data/bridge'

interface MessageState {
  message: string
  isAmending: boolean
  /** Text that the app filled in, from a merge or the last commit. Unlike the user's own text, it may be replaced. */
  suggested: string | null
  /** Whether the draft that was stored on disk has been read. */
  isLoaded: boolean
}

const EMPTY = { message: '', isAmending: false, suggested: null }

export const useMessage = repositoryStore<MessageState>('always', { ...EMPTY, isLoaded: false })

sharedQuery(callQuery('draft', { scope: 'repository', after: null }), {
  args: () => (useMessage.getState().isLoaded ? null : [shownRoot()!]),
  onData: (draft) => useMessage.setState(({ message }) => ({ message: message || draft, isLoaded: true })),
})

/** Each keystroke is sent to the main process at once, so that the draft survives a crash or a reload of the page. */
export function setMessage(message: string): void {
  useMessage.setState({ message })
  attempt(api.saveDraft(shownRoot()!, message))
}

/** Fills the box, unless the user has written in it. Null takes the last suggestion away. */
export function suggestMessage(text: string | null): void {
  useMessage.setState(({ message, suggested }) =>
    message === '' || message === suggested ? { message: text ?? '', suggested: text } : {},
  )
}

export function setAmending(isAmending: boolean): void {
  useMessage.setState({ isAmending })
  if (isAmending) attempt(api.lastMessage().then(suggestMessage))
  else suggestMessage(null)
}

/** Empties the box, if it was its message that went into the commit. */
export function forgetCommitted(committed: string, root: string): void {
  if (useMessage.getState(root).message.trimEnd() !== committed) return
  useMessage.setState(EMPTY, root)
  attempt(api.saveDraft(root, ''))
}
