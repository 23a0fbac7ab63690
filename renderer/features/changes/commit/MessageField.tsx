import { useEffect, useLayoutEffect, useState, type KeyboardEvent } from 'react'
import { rewrap, trailerBeingTyped, type TrailerCompletion } from '../../../../shared/features/changes/message'
import { CompletionList, completingField } from '../../../actions/pathspec/CompletionList'
import { useCompletions } from '../../../actions/pathspec/useCompletions'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { useApp } from '../../../data/app'
import { attempt } from '../../../data/notices'
import { callQuery } from '../../../data/query/query'
import { setMessage, useMessage } from '../message'
import type { Box } from './box'
import { MESSAGE_FIELD_ID, messageField, typeInField } from './field'
import { runHook, useIsHookAllowed } from './hook'
import { submit } from './submit'

const LIST_ID = 'trailer-completions'
const TRAILERS = { query: callQuery('completeTrailer', { scope: 'repository', oneAtATime: true }), args: [] as [] }

export function rewrapField({ text, setup }: Box): void {
  const wrapped = rewrap(text, setup.comments)
  if (wrapped !== text) typeInField(wrapped)
}

export function MessageField({ box }: { box: Box }) {
  const { text, isUntouched, isPrepared, hookKey, setup } = box
  const isRestored = useMessage(({ restored }) => text === restored)
  const isMac = useApp(({ platform }) => platform === 'darwin')
  const preview = useActionPreview(box.obstacle ? (box.continuing ?? box.action) : box.action, { onAnyFocus: true })
  const [hasFocus, setFocus] = useState(false)
  /** Where the user has just typed. Completions follow typing, and not a caret that only passes by. */
  const [typedAt, setTypedAt] = useState<number | null>(null)
  const typed = typedAt === null ? null : trailerBeingTyped(text, typedAt)
  const accept = (completion: TrailerCompletion) => typeInField(completion.text, typedAt! - typed!.length, typedAt!)
  const completions = useCompletions(TRAILERS, typed, accept)

  const wantsHook = useIsHookAllowed() && hasFocus
  useEffect(() => {
    if (wantsHook && hookKey) attempt(runHook())
  }, [wantsHook, hookKey])

  // Writing starts in the subject, and not below the template.
  useLayoutEffect(() => {
    const end = text.split('\n', 1)[0]!.length
    if (isUntouched) messageField().setSelectionRange(end, end)
  }, [isUntouched, text])

  const onChange = ({ value, selectionEnd }: HTMLTextAreaElement) => {
    if (isUntouched && !isPrepared) useMessage.setState({ startedFromHook: text !== '' && text !== setup.template })
    setMessage(value)
    setTypedAt(selectionEnd)
  }
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.nativeEvent.isComposing || completions.handleKey(event)) return
    if (event.key === 'Enter' && (isMac ? event.metaKey : event.ctrlKey) && !event.altKey) {
      if (!event.repeat) attempt(submit())
    } else if (event.code === 'KeyQ' && event.altKey && !event.ctrlKey && !isMac) rewrapField(box)
    else if (event.key === 'Escape' && completions.items.length > 0) setTypedAt(null)
    else return
    event.preventDefault()
  }

  return (
    <div className="commit-field">
      <textarea
        id={MESSAGE_FIELD_ID}
        data-home
        data-restored={isRestored}
        className="input"
        aria-label="Commit message"
        placeholder="Commit message"
        value={text}
        {...completingField(LIST_ID, completions)}
        onChange={({ target }) => onChange(target)}
        onSelect={({ currentTarget }) => setTypedAt((at) => (at === currentTarget.selectionStart ? at : null))}
        onKeyDown={onKeyDown}
        onFocus={(event) => {
          setFocus(true)
          preview.onFocus(event)
        }}
        onBlur={() => {
          setFocus(false)
          setTypedAt(null)
          preview.onBlur()
        }}
      />
      <CompletionList id={LIST_ID} items={completions.items} active={completions.active} onAccept={accept} />
    </div>
  )
}
