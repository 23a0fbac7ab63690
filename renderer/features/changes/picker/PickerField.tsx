import { useLayoutEffect } from 'react'
import type { Bytes } from '../../../../shared/util/bytes'
import { useApp } from '../../../data/app'
import { setPattern, useChanges } from '../store'
import { attempt } from '../../../data/notices'
import { useInvalidPattern } from '../queries'
import { pathCompletionsQuery } from '../../../actions/pathspec/useCompletions'
import { addNames, addPastedNames } from './names'
import { PathField } from '../../../actions/pathspec/PathField'

const PLACEHOLDERS = { pattern: 'Type a pattern, such as src/*.ts', names: 'Type or paste names, or tick files' }

const NAMES = {
  add: (name: Bytes) => attempt(addNames([name])),
  addPasted: (lines: string) => attempt(addPastedNames(lines)),
}

/** The one text field of the picker: a pattern, or the next name. */
export function PickerField() {
  const mode = useChanges((state) => state.mode)
  const text = useChanges((state) => (state.mode === 'pattern' ? state.pattern : state.draft))
  const isInvalid = useInvalidPattern() !== null
  const isRead = useApp((state) => state.workspace.kind === 'open')
  useLayoutEffect(() => void (isRead && document.getElementById('picker-field')!.focus()), [isRead])
  return (
    <PathField
      id="picker-field"
      data-home
      placeholder={PLACEHOLDERS[mode]}
      {...{ text, isInvalid }}
      onText={mode === 'pattern' ? setPattern : (draft) => useChanges.setState({ draft })}
      completer={{ query: pathCompletionsQuery, args: [mode] }}
      names={mode === 'names' ? NAMES : undefined}
      onArrowDown={() => document.querySelector<HTMLElement>('.file-list')?.focus()}
    />
  )
}
