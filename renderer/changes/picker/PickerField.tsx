import { File, Folder, Sparkles, Asterisk, X } from 'lucide-react'
import { useRef, useState, type ClipboardEvent, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { toBytes } from '../../../shared/bytes'
import type { Completion } from '../../../shared/pathspec/completion'
import { joinField, quoteForField, splitField } from '../../../shared/pathspec/field'
import { attempt } from '../../frame/store'
import { Button } from '../../ui/Button'
import { setPattern, useChanges } from '../store'
import { addNames, addPastedNames } from './names'
import { useCompletions } from './useCompletions'

const ICONS = { magic: Sparkles, folder: Folder, file: File, extension: Asterisk }
const PLACEHOLDERS = { pattern: 'Type a pattern, such as src/*.ts', names: 'Type or paste names, or tick files' }

/** The one text field of the picker: a pattern, or the next name. */
export function PickerField() {
  const mode = useChanges((state) => state.mode)
  const text = useChanges((state) => (state.mode === 'pattern' ? state.pattern : state.draft))
  const isInvalid = useChanges((state) => state.invalid !== null)
  const input = useRef<HTMLInputElement>(null)
  /** Where the caret was after the last typing; null while no completions are wanted. */
  const [caret, setCaret] = useState<number | null>(null)

  const setText = (next: string) => (mode === 'pattern' ? setPattern(next) : useChanges.setState({ draft: next }))
  const word =
    mode === 'names' ? { text, start: 0, end: text.length } : splitField(text).find(({ end }) => end === caret)

  const insert = (start: number, end: number, inserted: string, keepsCompleting: boolean) => {
    const after = start + inserted.length
    flushSync(() => setText(text.slice(0, start) + inserted + text.slice(end)))
    input.current!.setSelectionRange(after, after)
    setCaret(keepsCompleting ? after : null)
  }
  const accept = ({ kind, text: completed }: Completion) => {
    if (mode === 'names' && kind === 'file') return attempt(addNames([toBytes(completed)]))
    insert(word!.start, word!.end, mode === 'names' ? completed : quoteForField(completed), kind === 'folder')
  }
  const completions = useCompletions(mode, caret !== null && word?.text ? word.text : null, accept)

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.nativeEvent.isComposing || completions.handleKey(event)) return
    if (event.key === 'Escape' && completions.items.length === 0) setText('')
    if (event.key === 'Escape' || event.key === 'Enter') setCaret(null)
    if (event.key === 'Enter' && mode === 'names' && text !== '') attempt(addNames([toBytes(text)]))
    if (event.key === 'ArrowDown') document.querySelector<HTMLElement>('.file-list')?.focus()
  }

  /** A text field would run pasted lines together. */
  const onPaste = (event: ClipboardEvent<HTMLInputElement>) => {
    const pasted = event.clipboardData.getData('text/plain')
    if (!/[\r\n]/.test(pasted)) return
    event.preventDefault()
    if (mode === 'names') return attempt(addPastedNames(pasted))
    const { selectionStart, selectionEnd } = event.currentTarget
    const lines = pasted.split(/[\r\n]+/).filter((line) => line.trim() !== '')
    insert(selectionStart ?? 0, selectionEnd ?? 0, lines.length === 1 ? lines[0]! : joinField(lines), false)
  }

  return (
    <div className="picker-field">
      <input
        ref={input}
        id="picker-field"
        className="input mono"
        aria-label={mode === 'pattern' ? 'Pathspec' : 'File name'}
        aria-autocomplete="list"
        aria-controls={completions.items.length > 0 ? 'completions' : undefined}
        aria-activedescendant={completions.active >= 0 ? `completion-${completions.active}` : undefined}
        aria-invalid={isInvalid}
        placeholder={PLACEHOLDERS[mode]}
        autoFocus
        value={text}
        onChange={({ target }) => {
          setText(target.value)
          setCaret(target.selectionStart)
        }}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onBlur={() => setCaret(null)}
      />
      {text !== '' && <Button small icon={X} label="Clear" tabIndex={-1} onClick={() => setText('')} />}
      {completions.items.length > 0 && (
        <ul
          id="completions"
          className="popup completions"
          role="listbox"
          aria-label="Completions"
          onMouseDown={(event) => event.preventDefault()}
        >
          {completions.items.map((item, at) => {
            const Icon = ICONS[item.kind]
            const isActive = at === completions.active
            return (
              <li
                key={item.text}
                id={`completion-${at}`}
                ref={isActive ? (element) => element?.scrollIntoView({ block: 'nearest' }) : undefined}
                className="menu-item"
                role="option"
                aria-selected={isActive}
                onClick={() => accept(item)}
              >
                <Icon className="muted" />
                <code className="truncate">{item.label}</code>
                <span className="muted truncate">{item.detail}</span>
              </li>
            )
          })}
        </ul>
      )}
    </div>
  )
}
