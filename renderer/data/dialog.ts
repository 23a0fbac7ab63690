import { Fragment, type ReactNode } from 'react'
import { create } from 'zustand'

const useDialog = create<{ content: ReactNode; count: number }>(() => ({ content: null, count: 0 }))

/** Shows a dialog from a menu or a command, in place of any that was shown this way before. */
export function openDialog(content: ReactNode): void {
  useDialog.setState(({ count }) => ({ content, count: count + 1 }))
}

export const closeDialog = (): void => useDialog.setState({ content: null })

export function OpenDialog() {
  const { content, count } = useDialog()
  return <Fragment key={count}>{content}</Fragment>
}
