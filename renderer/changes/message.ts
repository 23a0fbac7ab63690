import { create } from 'zustand'
import { coalesce } from '../../shared/coalesce'
import { api } from '../api'
import { attempt } from '../frame/store'

interface MessageState {
  root: string | null
  message: string
  isAmending: boolean
  /** Text that we filled in, from a merge or the last commit. It may be taken away again; the user's own may not. */
  offered: string | null
}

export const useMessage = create<MessageState>(() => ({ root: null, message: '', isAmending: false, offered: null }))

const saveDraft = coalesce(async () => {
  const { root, message } = useMessage.getState()
  if (root) await api.saveDraft(root, message)
})

export function setMessage(message: string): void {
  useMessage.setState({ message })
  attempt(saveDraft())
}

function offer(text: string | null): void {
  useMessage.setState(({ message, offered }) =>
    message === '' || message === offered ? { message: text ?? '', offered: text } : {},
  )
}

export function loadMessage(root: string, prepared: string | null): void {
  if (root === useMessage.getState().root) return offer(prepared)
  useMessage.setState({ ...useMessage.getInitialState(), root })
  const restore = (draft: string) => {
    if (useMessage.getState().root !== root) return
    useMessage.setState(({ message }) => ({ message: message || draft }))
    offer(prepared)
  }
  attempt(api.draft(root).then(restore))
}

export function setAmending(isAmending: boolean): void {
  useMessage.setState({ isAmending })
  if (isAmending) attempt(api.lastMessage().then(offer))
  else offer(null)
}

/** Empties the box, if it was its message that went into the commit. */
export function forgetCommitted(committed: string): void {
  if (useMessage.getState().message.trimEnd() !== committed) return
  useMessage.setState({ isAmending: false, offered: null })
  setMessage('')
}
