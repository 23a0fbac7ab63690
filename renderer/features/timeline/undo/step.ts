import type { Direction, StepPreview } from '../../../../shared/model/journal'
import { closeOutput } from '../../../actions/state/store'
import { useRun } from '../../../actions/state/run'
import { shownRoot } from '../../../data/app'
import { api } from '../../../data/bridge'
import { clearNotices, notify } from '../../../data/notices'
import { repositoryStore } from '../../../data/per-repository'
import { appendMessage, forgetCommitted, restoreMessage } from '../../changes/message'
import { journal, refetchTimeline } from '../queries'

/** An undo or redo that takes longer than this shows in the output, where it can be stopped. */
const QUICK_STEP_MS = 1500

export const STEP_LABELS = { undo: 'Undo', redo: 'Redo' } as const
export const oppositeOf = (direction: Direction): Direction => (direction === 'undo' ? 'redo' : 'undo')

interface StepState {
  /** The undo or redo that waits for consent. */
  question: { direction: Direction; preview: StepPreview } | null
  isStepping: boolean
}

export const useStep = repositoryStore<StepState>('while-open', {
  question: null,
  isStepping: false,
})

export const closeStep = (): void => useStep.setState({ question: null })

/** Puts an undone commit's message into the box, and takes it out on redo. Gives the message if a draft is in its way. */
function moveMessage(direction: Direction, { message }: StepPreview): string | null {
  const text = message?.trimEnd()
  if (!text) return null
  if (direction === 'undo') return restoreMessage(text) ? null : text
  forgetCommitted(text, shownRoot()!)
  return null
}

function afterStep(direction: Direction, preview: StepPreview): void {
  const { entry, notes } = preview
  const opposite = oppositeOf(direction)
  const unplaced = moveMessage(direction, preview)
  const details = unplaced ? [...notes, 'Your draft stays in the commit box.'] : notes
  closeOutput()
  notify('note', {
    message: `${STEP_LABELS[direction]}ne: ${entry.title.toLowerCase()}.`,
    details,
    stays: details.length > 0,
    buttons: [
      { label: STEP_LABELS[opposite], run: () => takeStep(opposite, entry.id) },
      ...(unplaced ? [{ label: 'Add the commit’s message', run: () => appendMessage(unplaced) }] : []),
    ],
  })
}

/** Steps at once, unless that needs consent. With an `id`, it steps through that entry or through none. */
export async function takeStep(direction: Direction, id?: number, overwrite: string[] = []): Promise<void> {
  // Waiting its turn, it would take back something that the user has not yet seen end.
  if (useStep.getState().isStepping || useRun.getState().running) return
  const root = shownRoot()
  clearNotices()
  useStep.setState({ question: null, isStepping: true })
  const slow = setInterval(journal.refetch, QUICK_STEP_MS)
  try {
    const { kind, preview } = await api.step(direction, { id, overwrite })
    if (kind === 'needs-consent') useStep.setState({ question: { direction, preview } })
    else afterStep(direction, preview)
  } finally {
    clearInterval(slow)
    useStep.setState({ isStepping: false }, root)
    refetchTimeline()
  }
}
