import { useEffect, useId, useRef, type CSSProperties, type ReactNode } from 'react'
import { Button } from './Button'

interface Props {
  title: string
  children: ReactNode
  /** Without it, the only button is Done. */
  confirm?: { label: string; danger?: boolean; disabled?: boolean; onConfirm: () => void }
  wide?: boolean
  /** It lies over what it edits, which starts at this point of the window. */
  at?: { left: number; top: number }
  /** For a question that a key opens, which may be pressed once too often. */
  startsOnCancel?: boolean
  onClose: () => void
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, children, confirm, wide, at, startsOnCancel, onClose }: Props) {
  const dialog = useRef<HTMLDialogElement>(null)
  const titleId = useId()
  const startsOnButton = confirm !== undefined && !confirm.danger
  useEffect(() => {
    const element = dialog.current!
    const opener = document.activeElement as HTMLElement | null
    element.showModal()
    if (startsOnButton) element.querySelector<HTMLElement>('[data-first], input, [type=submit]')?.focus()
    if (startsOnCancel) element.querySelector<HTMLElement>('footer button')?.focus()
    return () => opener?.focus()
  }, [startsOnButton, startsOnCancel])

  return (
    <dialog
      ref={dialog}
      className={`dialog${wide ? ' wide' : ''}${at ? ' in-place' : ''}`}
      style={at && ({ '--left': `${at.left}px`, '--at': `${at.top}px` } as CSSProperties)}
      aria-labelledby={titleId}
      onClose={onClose}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault()
          ;(confirm?.onConfirm ?? onClose)()
        }}
      >
        <h2 id={titleId}>{title}</h2>
        <div className="dialog-body">{children}</div>
        <footer className="toolbar">
          {confirm && <Button onClick={onClose}>Cancel</Button>}
          <Button type="submit" disabled={confirm?.disabled} look={confirm?.danger ? 'danger' : 'primary'}>
            {confirm?.label ?? 'Done'}
          </Button>
        </footer>
      </form>
    </dialog>
  )
}
