import type { KeyboardEvent } from 'react'
import { rewrap } from '../../../../shared/features/changes/message'

interface Props {
  label: string
  value: string
  onChange: (value: string) => void
  /** It gets the focus when its dialog opens. */
  isFirst?: boolean
}

/** The caret starts at the end of the subject. */
function placeCaret(field: HTMLTextAreaElement | null): void {
  const end = field?.value.split('\n', 1)[0]!.length ?? 0
  field?.setSelectionRange(end, end)
}

/** A commit's message in a dialog, with the keys of the commit box. */
export function MessageInput({ label, value, onChange, isFirst }: Props) {
  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>) => {
    if (event.nativeEvent.isComposing) return
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) event.currentTarget.form?.requestSubmit()
    else if (event.code === 'KeyQ' && event.altKey && event.key === 'q') onChange(rewrap(value))
    else return
    event.preventDefault()
  }
  return (
    <textarea
      ref={placeCaret}
      className="input edited-message"
      aria-label={label}
      placeholder={label}
      data-first={isFirst || undefined}
      {...{ value, onKeyDown }}
      onChange={({ target }) => onChange(target.value)}
    />
  )
}
