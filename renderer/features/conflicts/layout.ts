import { create } from 'zustand'
import type { Bytes } from '../../../shared/util/bytes'
import { useChanges } from '../changes/store'
import { useCommand } from '../../actions/state/store'

/** `isWide`: a conflict takes the room of the file list too. */
export const useConflictLayout = create(() => ({ isWide: false }))

/** The conflicted file that is shown in place of a diff, if any. */
export function useShownConflict(): Bytes | null {
  const isInspecting = useCommand((state) => state.inspected !== null)
  return useChanges(({ current }) =>
    !isInspecting && current?.row.kind === 'file' && current.row.state === 'conflicted' ? current.row.path : null,
  )
}
