import { interruptionOf, nextToUndo, type JournalEntry } from '../../../shared/model/journal'
import type { Point } from '../../../shared/model/timeline'
import { showOutput } from '../../actions/state/store'
import { useRun } from '../../actions/state/run'
import { useApp, isBusy } from '../../data/app'
import { dismiss, useNotices } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import { afterFileList } from '../../data/query/order'
import { sharedQuery } from '../../data/query/shared-query'
import { offerLostWork } from './lost-work'

const isUnderWay = ({ underWay }: JournalEntry) => underWay

function lastInterruption(entries: JournalEntry[]) {
  const last = nextToUndo(entries)
  return last && interruptionOf(last)
}

/** Opens the output for what only it can show: an interrupted action, an undo in progress, or a run from before a reload. */
function showOutputIfNeeded(entries: JournalEntry[], before: JournalEntry[] = []): void {
  const interruption = lastInterruption(entries)
  const isNotInCommandBar = !useRun.getState().running && (before.length === 0 || isBusy(useApp.getState()))
  const hasJustStarted = entries.some(isUnderWay) && !before.some(isUnderWay)
  if (
    (isNotInCommandBar && hasJustStarted) ||
    (interruption && interruption.message !== lastInterruption(before)?.message)
  )
    showOutput()
}

/** The command line, or another window, may have run or undone something since a notice offered Undo. */
function dismissOutdatedUndo(entries: JournalEntry[]): void {
  for (const { id, undoes } of useNotices.getState().notices) {
    const hasEnded = entries.some((entry) => entry.id === undoes && !entry.underWay)
    if (hasEnded && nextToUndo(entries)?.id !== undoes) dismiss(id)
  }
}

export const journal = sharedQuery(callQuery('journal', { after: null, oneAtATime: true }), {
  args: () => [],
  onData(entries, before) {
    showOutputIfNeeded(entries, before)
    dismissOutdatedUndo(entries)
  },
})

export const points = sharedQuery(callQuery('points', { after: afterFileList, oneAtATime: true }), {
  args: () => [],
  onData: offerLostWork,
})

const NOTHING: never[] = []

/** Oldest first. */
export const useJournal = (): JournalEntry[] => journal.use(({ data }) => data ?? NOTHING)

/** Newest first. */
export const usePoints = (): Point[] => points.use(({ data }) => data ?? NOTHING)

/** For when the timeline has changed without a change to the repository. */
export function refetchTimeline(): void {
  journal.refetch()
  points.refetch()
}
