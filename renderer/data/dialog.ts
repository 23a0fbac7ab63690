import type { ReactNode } from 'react'
import { repositoryStore } from './per-repository'

/** `count` gives each dialog that is opened a state of its own. */
export const useDialog = repositoryStore<{ content: ReactNode; count: number }>('while-shown', {
  content: null,
  count: 0,
})

/** Shows a dialog from a menu or a command, in place of any that was shown this way before. */
export function openDialog(content: ReactNode): void {
  useDialog.setState(({ count }) => ({ content, count: count + 1 }))
}

export const closeDialog = (): void => useDialog.setState({ content: null })
