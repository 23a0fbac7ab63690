import {
  interruptionOf,
  nextToUndo,
  type Direction,
  type JournalEntry,
  type StepPreview,
} from '../../../shared/model/journal'
import { api } from '../../data/bridge'
import { useCommand, TIMELINE_DRAWER } from '../../actions/state/store'
import { useApp, isBusy } from '../../data/app'
import { clearNotices, notify } from '../../data/notices'
import { repositoryStore } from '../../data/per-repository'
import { useRun } from '../../actions/state/run'
import { sharedQuery } from '../../data/query/shared-query'
import { callQuery } from '../../data/query/query'

/** An undo or redo that takes longer than this shows in the timeline, where it can be stopped. */
const QUICK_STEP_MS = 1500

/** The undo or redo that waits for an answer. */
export const useStep = repositoryStore<{ step: { direction: Direction; preview: StepPreview } | null }>('while-shown', {
  step: null,
})

export const closeStep = (): void => useStep.setState({ step: null })

const isUnderWay = ({ underWay }: JournalEntry) => underWay

function lastInterruption(entries: JournalEntry[]) {
  const last = nextToUndo(entries)
  return last && interruptionOf(last)
}

/** Opens the timeline for what only it can show: an interrupted action, an undo in progress, or a run from before a reload. */
function openIfNeeded(entries: JournalEntry[], before: JournalEntry[] = []): void {
  const interruption = lastInterruption(entries)
  const isNotInCommandBar = !useRun.getState().running && (before.length === 0 || isBusy(useApp.getState()))
  const hasJustStarted = entries.some(isUnderWay) && !before.some(isUnderWay)
  if (
    (isNotInCommandBar && hasJustStarted) ||
    (interruption && interruption.message !== lastInterruption(before)?.message)
  )
    useCommand.setState({ drawer: TIMELINE_DRAWER })
}

const journal = sharedQuery(callQuery('journal', { after: null, oneAtATime: true }), {
  args: () => [],
  onData: openIfNeeded,
})

const NO_ENTRIES: JournalEntry[] = []

/** Oldest first. */
export const useJournal = (): JournalEntry[] => journal.use(({ data }) => data ?? NO_ENTRIES)

export async function startStep(direction: Direction): Promise<void> {
  clearNotices()
  useStep.setState({ step: { direction, preview: await api.previewStep(direction) } })
}

export async function confirmStep(direction: Direction, { entry, editedSince }: StepPreview): Promise<void> {
  closeStep()
  const slow = setInterval(journal.refetch, QUICK_STEP_MS)
  const stepping = api.step(direction, { id: entry.id, overwrite: editedSince })
  const { kind, preview } = await stepping.finally(() => clearInterval(slow))
  // Something changed while the dialog was open, so it has to be asked again.
  if (kind === 'needs-consent') useStep.setState({ step: { direction, preview } })
  else notify('note', { message: `${direction === 'undo' ? 'Undone' : 'Redone'}: ${entry.title.toLowerCase()}.` })
}
