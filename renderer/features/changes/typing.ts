// The engine answers one question at a time, so what takes it long must not lie in the way of the next keystroke.
import { isEmptySelection } from '../../../shared/model/action'
import { pause } from '../../data/pause'
import { useChanges } from './store'

/** Longer than the gap between two keys. */
const REST_MS = 200
const LOOK_AGAIN_MS = 20
/** A plan for more takes longer than a frame. */
const MAX_PLANNED_WHILE_TYPING = 5000

let typedAt = -Infinity

export function keepTrackOfTyping(): void {
  useChanges.subscribe(({ pattern }, before) => void (pattern !== before.pattern && (typedAt = performance.now())))
}

function picksMany(): boolean {
  const { listed } = useChanges.getState()
  if (!listed) return false
  const counted = isEmptySelection(listed.query.selection) ? 'total' : 'picked'
  return listed.sections.some((section) => section[counted] > MAX_PLANNED_WHILE_TYPING)
}

export async function waitOutTypingIfManyPicked(): Promise<void> {
  while (performance.now() < typedAt + REST_MS && picksMany()) await pause(LOOK_AGAIN_MS)
}
