import { useShownConflict } from './useShownConflict'
import './changes.css'
import { memo } from 'react'
import { useConflictLayout } from '../conflicts/layout'
import { DiffPane } from './diff/DiffPane'
import { Split } from '../../ui/Split'
import { CommitBox } from './commit/CommitBox'
import { FileSections } from './files/FileSections'
import { Picker } from './picker/Picker'
import { PickingBanner } from './picking/PickingBanner'
import { SourceFiles } from './picking/SourceFiles'
import { usePicking } from './picking/store'

const BESIDE_DIFF = { minSize: 380, need: Infinity }
/** A conflict has its sides next to each other, so the list gives way. */
const BESIDE_CONFLICT = { minSize: 260, need: 260 }

export const ChangesView = memo(function ChangesView() {
  const isWide = useConflictLayout((state) => state.isWide)
  const hasConflict = useShownConflict() !== null
  const filesWidth = hasConflict ? BESIDE_CONFLICT : BESIDE_DIFF
  const restore = usePicking((state) => state.restore)
  const files = restore ? (
    <div className="pane">
      <SourceFiles restore={restore} />
    </div>
  ) : (
    <div className="pane changes">
      <Picker />
      <FileSections />
      <CommitBox />
    </div>
  )
  return (
    <div className="pane">
      <PickingBanner />
      <Split
        name="changes"
        orientation="horizontal"
        panes={[
          !(isWide && hasConflict) && { id: 'files', size: '41%', ...filesWidth, content: files },
          { id: 'diff', minSize: 360, content: <DiffPane /> },
        ]}
      />
    </div>
  )
})
