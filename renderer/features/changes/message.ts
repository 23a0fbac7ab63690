import { create } from 'zustand'
import { api } from '../../data/bridge'
import { attempt, rootOf, useApp } from '../../data/app'

interface MessageState {
  root: string | null
  message: string
  isAmending: boolean
  /** Text that we filled in, from a merge or the last commit. It may be taken away again; the user's own may not. */
  offered: string | null
}

export const useMessage = create<MessageState>(() => ({ root: null, message: '', isAmending: false, offered: null }))

/** Of the repositories that were shown before. */
const others = new Map<string, MessageState>()

/** Each keystroke leaves the page at once, so that a crash of the page costs none. */
export function setMessage(message: string): void {
  useMessage.setState({ message })
  const { root } = useMessage.getState()
  if (root) attempt(api.saveDraft(root, message))
}

function offer(text: string | null): void {
  useMessage.setState(({ message, offered }) =>
    message === '' || message === offered ? { message: text ?? '', offered: text } : {},
  )
}

export function loadMessage(root: string, prepared: string | null): void {
  const last = useMessage.getState()
  if (last.root !== null) others.set(last.root, last)
  const known = others.get(root)
  useMessage.setState(known ?? { ...useMessage.getInitialState(), root })
  if (known) return offer(prepared)
  const restore = (draft: string) => {
    if (useMessage.getState().root !== root) return void (others.get(root)?.message === '' && others.delete(root))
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
export function forgetCommitted(committed: string, root = rootOf(useApp.getState())!): void {
  const isShown = root === useMessage.getState().root
  if ((isShown ? useMessage.getState() : others.get(root))?.message.trimEnd() !== committed) return
  const emptied = { ...useMessage.getInitialState(), root }
  if (isShown) useMessage.setState(emptied)
  else others.set(root, emptied)
  attempt(api.saveDraft(root, ''))
}
