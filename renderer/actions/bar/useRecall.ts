import { useRef, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { setLine } from './typed'

/** Up and Down go through the earlier commands, from the first and the last line of the field. */
export function useRecall() {
  /** `lines` ends with what was in the field when the user began to go back. */
  const walk = useRef<{ lines: Promise<string[]>; stepsBack: number } | null>(null)

  const step = async (field: HTMLTextAreaElement, by: 1 | -1) => {
    const draft = field.value
    const load = async () => [...(await api.earlierCommands()).filter((line) => line !== draft.trim()), draft]
    const current = (walk.current ??= { lines: load(), stepsBack: 0 })
    const lines = await current.lines
    if (walk.current !== current || !field.isConnected) return
    current.stepsBack = Math.max(0, Math.min(lines.length - 1, current.stepsBack + by))
    flushSync(() => setLine(lines.at(-1 - current.stepsBack)!))
    field.setSelectionRange(field.value.length, field.value.length)
  }

  /** True if the key was one of ours. */
  const handleKey = (event: KeyboardEvent<HTMLTextAreaElement>): boolean => {
    const { key, shiftKey, ctrlKey, metaKey, altKey, currentTarget: field } = event
    const goesBack = key === 'ArrowUp' && !field.value.slice(0, field.selectionStart).includes('\n')
    const goesOn = key === 'ArrowDown' && walk.current && !field.value.slice(field.selectionEnd).includes('\n')
    if ((!goesBack && !goesOn) || shiftKey || ctrlKey || metaKey || altKey) return false
    event.preventDefault()
    attempt(step(field, goesBack ? 1 : -1))
    return true
  }
  return { handleKey, reset: () => (walk.current = null) }
}
