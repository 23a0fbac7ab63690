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
  /** The message of a commit that was undone. Unlike a suggestion, it is stored as the draft. */
  restored: string | null
  /** Whether the draft that was stored on disk has been read. */
  isLoaded: boolean
}

const EMPTY = { message: '', isAmending: false, suggested: null, restored: null }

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

/** Puts the message of an undone commit into the box. False if the user has written something else there. */
export function restoreMessage(text: string): boolean {
  const { message, suggested, restored } = useMessage.getState()
  if (![text, ''].includes(message.trimEnd()) && message !== suggested && message !== restored) return false
  useMessage.setState({ restored: text, suggested: null })
  setMessage(text)
  return true
}

export const appendMessage = (text: string): void =>
  setMessage(`${useMessage.getState().message.trimEnd()}\n\n${text}`.trimStart())

/** Empties the box, if it was its message that went into the commit. */
export function forgetCommitted(committed: string, root: string): void {
  if (useMessage.getState(root).message.trimEnd() !== committed) return
  useMessage.setState(EMPTY, root)
  attempt(api.saveDraft(root, ''))
}
