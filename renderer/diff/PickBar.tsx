import { displayPath } from '../../shared/util/bytes'
import { countOf } from '../../shared/util/wording'
import { Button } from '../ui/Button'
import { actionsOf, clearPicks, pickedLines, rangesOf } from './model/picks'
import type { Viewer } from './model/viewer'
import { useViewer } from './useViewer'

/** The buttons for the picked lines, in a row for each file that has some. */
export function PickBar({ viewer }: { viewer: Viewer }) {
  useViewer(viewer)
  const files = viewer.files.filter((file) => file.picks.size > 0 && file.loaded)
  if (files.length === 0) return null
  return (
    <div className="pick-bar">
      {files.map((file) => (
        <div key={file.file.key} className="toolbar pane-footer">
          <span className="muted truncate spacer">
            {viewer.total > 1 && `${displayPath(file.file.path)} · `}Shift extends the pick.
          </span>
          {actionsOf(viewer.props, file)?.buttons(
            pickedLines(file.loaded!, rangesOf(file.picks)),
            countOf(file.picks.size, 'line'),
          )}
          <Button small look="quiet" onClick={() => clearPicks(viewer, [file])}>
            Clear
          </Button>
        </div>
      ))}
    </div>
  )
}
