import { MessageSquare, Trash2 } from 'lucide-react'
import { useEffect, useRef, useState, type KeyboardEvent } from 'react'
import { Button } from '../../ui/Button'

interface Props {
  text: string
  /** The user has just asked to write it. */
  takesFocus: boolean
  onFocus: () => void
  onText: (text: string) => void
  onDone: () => void
}

export function LineComment({ text, takesFocus, onFocus, onText, onDone }: Props) {
  const [draft, setDraft] = useState(text)
  const field = useRef<HTMLTextAreaElement>(null)
  useEffect(() => {
    if (takesFocus) field.current!.focus()
  }, [takesFocus])
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return
    event.preventDefault()
    onDone()
  }
  const change = (value: string) => {
    setDraft(value)
    onText(value)
  }
  return (
    <div className="line-comment">
      <MessageSquare className="muted" />
      <textarea
        ref={field}
        className="input review-text"
        aria-label="Comment"
        placeholder="Your comment. It is saved as you type; Escape leaves it."
        value={draft}
        onChange={({ target }) => change(target.value)}
        {...{ onFocus, onKeyDown }}
      />
      <Button small icon={Trash2} label="Delete the comment" onClick={() => [change(''), onDone()]} />
    </div>
  )
}
