import { create } from 'zustand'
import type { EditedFile } from '../../../../shared/features/command/edited-file'
import type { AppEvent } from '../../../../shared/ipc'
import { api } from '../../../data/bridge'
import { attempt } from '../../../data/notices'

export interface Editing {
  id: number
  file: EditedFile
}

/** Oldest first. Commands in several repositories can each be waiting. */
export const useEditors = create<{ waiting: Editing[] }>(() => ({ waiting: [] }))

export function onEditorEvent(event: AppEvent): void {
  if (event.kind !== 'editor' && event.kind !== 'prompt-ended') return
  const others = useEditors.getState().waiting.filter(({ id }) => id !== event.id)
  useEditors.setState({ waiting: event.kind === 'editor' ? [...others, event] : others })
}

export const cancelEditor = (id: number): void => attempt(api.answerEditor(id, null))

export function cancelFirstEditor(): void {
  const [first] = useEditors.getState().waiting
  if (first) cancelEditor(first.id)
}
