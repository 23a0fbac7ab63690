import { useId, useLayoutEffect, useRef, useState, type ChangeEvent, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { quotePosix } from '../../../shared/command/shell'
import { lastWordOf, type CommandCompletion } from '../../../shared/features/command/completion'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import { useBodyClass } from '../../ui/hooks/useBodyClass'
import { measuring } from '../command-text/measure'
import { useWordHelp } from '../command-text/useWordHelp'
import { CompletionList, completingField } from '../pathspec/CompletionList'
import { useCompletions, type Completer } from '../pathspec/useCompletions'
import { runShown } from '../state/perform'
import { COMMAND_LINE_ID } from '../state/store'
import { setLine } from './typed'
import { useRecall } from './useRecall'

const MAX_COMPLETED_LENGTH = 20_000
/** From the edge of the list to its labels, so that they line up with the word. */
const LABEL_INDENT = 37

const completer: Completer<[], CommandCompletion> = {
  query: callQuery('completeCommand', { scope: 'repository', oneAtATime: true }),
  args: [],
  holdsTab: true,
}

/** A key was pressed for one character. Text that is pasted is complete already. */
function isKeystroke({ nativeEvent }: ChangeEvent): boolean {
  const { inputType, data } = nativeEvent as InputEvent
  return inputType === 'deleteContentBackward' || (inputType === 'insertText' && data?.length === 1)
}

/** The command bar's text field. */
export function CommandLine({ line }: { line: string }) {
  const listId = useId()
  const field = useRef<HTMLTextAreaElement>(null)
  /** The line and its caret after the last typing; null while no completions are wanted. */
  const [typing, setTyping] = useState<{ line: string; caret: number } | null>(null)
  const isAtWordEnd = typing?.line === line && !/[^\s;&]/.test(line[typing.caret] ?? '')
  const before = isAtWordEnd && typing.caret <= MAX_COMPLETED_LENGTH ? line.slice(0, typing.caret) : null
  const word = before === null ? null : lastWordOf(before)
  const recall = useRecall()

  const accept = ({ kind, text }: CommandCompletion) => {
    const isWhole = kind !== 'folder' && !text.endsWith('=')
    const start = line.slice(0, word!.start) + quotePosix(text) + (isWhole ? ' ' : '')
    const completed = start + line.slice(before!.length).replace(isWhole ? /^ / : /^/, '')
    flushSync(() => setLine(completed))
    field.current!.setSelectionRange(start.length, start.length)
    setTyping(isWhole && kind !== 'command' && kind !== 'remote' ? null : { line: completed, caret: start.length })
  }
  const completions = useCompletions(completer, word && before, accept)
  const isCompleting = completions.items.length > 0
  useBodyClass('completing', isCompleting && word?.value !== '')

  const [left, setLeft] = useState(0)
  const wordStart = isCompleting ? word?.start : undefined
  useLayoutEffect(() => {
    if (!wordStart) return
    const [box] = measuring(field.current!, (boxesOf) => boxesOf({ start: wordStart - 1, end: wordStart }))
    setLeft((box?.right ?? 0) - field.current!.getBoundingClientRect().left - LABEL_INDENT)
  }, [wordStart])

  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>) => {
    const { key, shiftKey, ctrlKey, currentTarget } = event
    if (event.nativeEvent.isComposing || completions.handleKey(event)) return
    // In several lines, Up and Down move the caret too.
    const movesCaret = /^(ArrowLeft|ArrowRight|Home|End)/.test(key) || (key.startsWith('Arrow') && line.includes('\n'))
    if ((!isCompleting && recall.handleKey(event)) || movesCaret) return setTyping(null)
    if (key === ' ' && ctrlKey) setTyping({ line, caret: currentTarget.selectionEnd })
    else if (key === 'Escape' && isCompleting) setTyping(null)
    else if (key === 'Enter' && !shiftKey) {
      setTyping(null)
      recall.reset()
      attempt(runShown())
    } else return
    event.preventDefault()
  }
  const onChange = (event: ChangeEvent<HTMLTextAreaElement>) => {
    const { value, selectionEnd } = event.target
    recall.reset()
    setLine(value)
    setTyping(isKeystroke(event) ? { line: value, caret: selectionEnd } : null)
  }

  const { card, forField } = useWordHelp(line)
  return (
    <div
      className="command-field"
      onBlur={() => setTyping(null)}
      onClick={({ target }) => target === field.current && setTyping(null)}
    >
      <textarea
        {...forField}
        {...completingField(listId, completions)}
        ref={field}
        id={COMMAND_LINE_ID}
        className="mono"
        aria-label="Type a command"
        rows={1}
        spellCheck={false}
        autoFocus
        value={line}
        onFocus={({ target }) => target.select()}
        onChange={onChange}
        onKeyDown={onKeyDown}
      />
      <CompletionList id={listId} {...completions} onAccept={accept} style={{ left: `min(${left}px, 100% - 300px)` }} />
      {!isCompleting && card}
    </div>
  )
}
