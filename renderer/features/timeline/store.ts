import type { PointView } from '../../../shared/ipc/timeline'
import type { Bytes } from '../../../shared/util/bytes'
import { repositoryStore } from '../../data/per-repository'
import { HOME_VIEW, isViewShown, showView, useView } from '../../data/views'

export const TIMELINE_VIEW = 'timeline'

/** A row of the list, by its point or else by its journal entry. */
export interface RowId {
  point?: number
  entry?: number
}

interface TimelineState {
  /** Null follows the newest row. */
  selected: RowId | null
  against: PointView['against']
  pattern: string
  /** The file whose uncommitted versions are shown in place of the list. */
  file: Bytes | null
  /** The view that was shown before, which Ctrl+J goes back to. */
  cameFrom: string
  /** Whether Back, from a file's versions, leads to the list instead of that view. */
  cameFromList: boolean
}

export const useTimeline = repositoryStore<TimelineState>('while-open', {
  selected: null,
  against: 'previous',
  pattern: '',
  file: null,
  cameFrom: HOME_VIEW,
  cameFromList: false,
})

function open(state: Partial<TimelineState>): void {
  const isShown = isViewShown(TIMELINE_VIEW)
  useTimeline.setState({
    file: null,
    cameFromList: isShown,
    ...state,
    ...(!isShown && { cameFrom: useView.getState().view }),
  })
  showView(TIMELINE_VIEW)
}

/** It opens on what happened last. */
export const showTimeline = (): void => open({ selected: null, against: 'previous' })

/** Shows all that bringing back this point would change. */
export const showPoint = (point: number): void => open({ selected: { point }, against: 'now', pattern: '' })

export const showVersions = (file: Bytes): void => open({ file })

const leaveTimeline = () => showView(useTimeline.getState().cameFrom)

export const toggleTimeline = (): void => (isViewShown(TIMELINE_VIEW) ? leaveTimeline() : showTimeline())

export function leaveVersions(): void {
  if (useTimeline.getState().cameFromList) useTimeline.setState({ file: null })
  else leaveTimeline()
}
