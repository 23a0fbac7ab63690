import { create } from 'zustand'
import type { Direction, JournalEntry, StepPreview } from '../../shared/journal'
import { api } from '../api'
import { follow } from '../frame/follow'
import { clearNotices, notify } from '../frame/store'

interface LogState {
  /** Oldest first. */
  entries: JournalEntry[]
  /** Of the command that is running. */
  liveOutput: string
  /** The undo or redo that waits for an answer. */
  step: { direction: Direction; preview: StepPreview } | null
}

export const useLog = create<LogState>(() => ({ entries: [], liveOutput: '', step: null }))

export function keepLogFresh(): void {
  follow(
    [],
    () => [],
    async () => {
      const entries = await api.journal()
      return () => useLog.setState({ entries })
    },
  )
}

export async function startStep(direction: Direction): Promise<void> {
  clearNotices()
  useLog.setState({ step: { direction, preview: await api.previewStep(direction) } })
}

export async function confirmStep(direction: Direction, { entry, editedSince }: StepPreview): Promise<void> {
  useLog.setState({ step: null })
  const { kind, preview } = await api.step(direction, { id: entry.id, overwrite: editedSince })
  // Something changed while the dialog was open, so it has to be asked again.
  if (kind === 'needs-consent') useLog.setState({ step: { direction, preview } })
  else notify('note', { message: `${direction === 'undo' ? 'Undone' : 'Redone'}: ${entry.title.toLowerCase()}.` })
}
