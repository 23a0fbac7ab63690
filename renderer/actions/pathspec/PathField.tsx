import './pathspec.css'
import { X } from 'lucide-react'
import { useId, useMemo, useRef, useState, type ClipboardEvent, type ComponentProps, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { toBytes, type Bytes } from '../../../shared/util/bytes'
import type { Completion } from '../../../shared/pathspec/completion'
import { joinField, quoteForField, splitField } from '../../../shared/pathspec/field'
import { Button } from '../../ui/Button'
import { useBodyClass } from '../../ui/hooks/useBodyClass'
import { CompletionList, completingField } from './CompletionList'
import { useCompletions, type Completer } from './useCompletions'

interface Props<Rest extends unknown[]> extends Pick<ComponentProps<'input'>, 'id' | 'placeholder' | 'autoFocus'> {
  'data-home'?: boolean
  text: string
  onText: (text: string) => void
  isInvalid: boolean
  completer: Completer<Rest>
  /** With these the field takes one name at a time, and without them a pattern. */
  names?: { add: (name: Bytes) => void; addPasted: (lines: string) => void }
  onArrowDown?: () => void
}

/** A text field for paths, with completions. */
export function PathField<Rest extends unknown[]>({
  text,
  onText: setText,
  isInvalid,
  completer,
  names,
  onArrowDown,
  ...rest
}: Props<Rest>) {
  const listId = useId()
  const input = useRef<HTMLInputElement>(null)
  /** Where the caret was after the last typing; null while no completions are wanted. */
  const [caret, setCaret] = useState<number | null>(null)

  const word = names ? { text, start: 0, end: text.length } : splitField(text).find(({ end }) => end === caret)

  const insert = (start: number, end: number, inserted: string, keepsCompleting: boolean) => {
    const after = start + inserted.length
    flushSync(() => setText(text.slice(0, start) + inserted + text.slice(end)))
    input.current!.setSelectionRange(after, after)
    setCaret(keepsCompleting ? after : null)
  }
  const accept = ({ kind, text: completed }: Completion) => {
    if (names && kind === 'file') return names.add(toBytes(completed))
    insert(word!.start, word!.end, names ? completed : quoteForField(completed), kind === 'folder')
  }
  const completions = useCompletions(completer, caret !== null && word?.text ? word.text : null, accept)
  useBodyClass('completing', completions.items.length > 0)

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.nativeEvent.isComposing || completions.handleKey(event)) return
    // It closes the completions, and not the dialog around them.
    if (event.key === 'Escape' && completions.items.length > 0 && input.current!.closest('dialog'))
      event.preventDefault()
    if (event.key === 'Escape' && completions.items.length === 0) setText('')
    if (event.key === 'Escape' || event.key === 'Enter') setCaret(null)
    if (event.key === 'Enter' && names && text !== '') names.add(toBytes(text))
    if (event.key === 'ArrowDown') onArrowDown?.()
  }

  /** A text field would run pasted lines together. */
  const onPaste = (event: ClipboardEvent<HTMLInputElement>) => {
    const pasted = event.clipboardData.getData('text/plain')
    if (!/[\r\n]/.test(pasted)) return
    event.preventDefault()
    if (names) return names.addPasted(pasted)
    const { selectionStart, selectionEnd } = event.currentTarget
    const lines = pasted.split(/[\r\n]+/).filter((line) => line.trim() !== '')
    insert(selectionStart ?? 0, selectionEnd ?? 0, lines.length === 1 ? lines[0]! : joinField(lines), false)
  }

  const clearButton = useMemo(
    () => <Button small icon={X} label="Clear" tabIndex={-1} onClick={() => setText('')} />,
    [setText],
  )

  return (
    <div className="picker-field">
      <input
        ref={input}
        {...rest}
        className="input mono"
        aria-label={names ? 'File name' : 'Pathspec'}
        {...completingField(listId, completions)}
        aria-invalid={isInvalid}
        value={text}
        onChange={({ target }) => {
          setText(target.value)
          setCaret(target.selectionStart)
        }}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onBlur={() => setCaret(null)}
      />
      {text !== '' && clearButton}
      <CompletionList id={listId} {...completions} onAccept={accept} />
    </div>
  )
}
