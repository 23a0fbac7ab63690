import { create } from 'zustand'
import {
  interruptionOf,
  nextToUndo,
  type Direction,
  type JournalEntry,
  type StepPreview,
} from '../../../shared/model/journal'
import { api } from '../../data/bridge'
import { useCommand } from '../../actions/state/store'
import { useDesktop } from '../desktop/store'
import { follow } from '../../data/memoize'
import { attempt, clearNotices, notify, rootOf, useApp } from '../../data/app'

/** An undo or redo that takes longer than this shows in the timeline, where it can be stopped. */
const QUICK_STEP_MS = 1500

interface LogState {
  /** Oldest first. */
  entries: JournalEntry[]
  /** Of the command that is running. */
  liveOutput: string
  /** The undo or redo that waits for an answer. */
  step: { direction: Direction; preview: StepPreview } | null
}

export const useLog = create<LogState>(() => ({ entries: [], liveOutput: '', step: null }))

/** Whether this window is at work on the repository that it shows. */
export const isBusyHere = ({ tabs }: ReturnType<typeof useDesktop.getState>): boolean =>
  tabs.some(({ root, isBusy }) => isBusy && root === rootOf(useApp.getState()))

const isUnderWay = ({ underWay }: JournalEntry) => underWay

const troubleIn = (entries: JournalEntry[]) => {
  const last = nextToUndo(entries)
  return last && interruptionOf(last)
}

function show(entries: JournalEntry[]): void {
  const before = useLog.getState().entries
  const trouble = troubleIn(entries)
  useLog.setState({ entries })
  // The command bar shows only a run that this page began. An undo, or a run from before the page, has the timeline alone.
  const isUnshown = !useCommand.getState().running && (before.length === 0 || isBusyHere(useDesktop.getState()))
  const isWaiting = isUnshown && entries.some(isUnderWay) && !before.some(isUnderWay)
  if (isWaiting || (trouble && trouble.message !== troubleIn(before)?.message)) useCommand.setState({ drawer: 'log' })
}

let refresh: () => Promise<void>

export function keepLogFresh(): void {
  refresh = follow(
    [],
    () => [],
    async () => {
      const entries = await api.journal()
      return () => show(entries)
    },
  )
}

export async function startStep(direction: Direction): Promise<void> {
  clearNotices()
  useLog.setState({ step: { direction, preview: await api.previewStep(direction) } })
}

export async function confirmStep(direction: Direction, { entry, editedSince }: StepPreview): Promise<void> {
  useLog.setState({ step: null })
  const slow = setInterval(() => attempt(refresh()), QUICK_STEP_MS)
  const stepping = api.step(direction, { id: entry.id, overwrite: editedSince })
  const { kind, preview } = await stepping.finally(() => clearInterval(slow))
  // Something changed while the dialog was open, so it has to be asked again.
  if (kind === 'needs-consent') useLog.setState({ step: { direction, preview } })
  else notify('note', { message: `${direction === 'undo' ? 'Undone' : 'Redone'}: ${entry.title.toLowerCase()}.` })
}
