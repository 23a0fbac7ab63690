import { useLayoutEffect, useRef, type ReactNode } from 'react'

/** Holds a `SearchList` at the top of the window, and leaves the command bar in view. */
export function SearchDialog({
  label,
  onClose,
  children,
}: {
  label: string
  onClose: () => void
  children: ReactNode
}) {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const element = dialog.current!
    element.showModal()
    element.querySelector('input')!.focus()
    // Closing it gives the focus back.
    return () => element.close()
  }, [])
  return (
    <dialog
      ref={dialog}
      className="palette"
      aria-label={label}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && onClose()}
    >
      {children}
    </dialog>
  )
}
