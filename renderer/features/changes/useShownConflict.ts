import type { Bytes } from '../../../shared/util/bytes'
import { useCommand } from '../../actions/state/store'
import { useChanges } from './store'

/** The conflicted file that is shown in place of a diff, if any. */
export function useShownConflict(): Bytes | null {
  const isInspecting = useCommand((state) => state.inspected !== null)
  return useChanges(({ current }) =>
    !isInspecting && current?.row.kind === 'file' && current.row.state === 'conflicted' ? current.row.path : null,
  )
}
