import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react'
import { useMemo } from 'react'
import { MAX_FILES_IN_ONE_SCROLL } from '../../../shared/ipc/diff'
import { formatNumber } from '../../../shared/util/wording'
import { Button } from '../../ui/Button'
import { LineCounts } from '../file/LineCounts'
import type { Viewer } from '../model/viewer'
import { useViewer } from '../useViewer'

/** Null until every file is counted. */
function totalsOf(files: Viewer['files'], counts: Viewer['counts']) {
  const totals = { added: 0, removed: 0 }
  for (const { file } of files) {
    const lines = counts?.[file.key]
    if (lines === undefined) return null
    totals.added += lines?.added ?? 0
    totals.removed += lines?.removed ?? 0
  }
  return totals
}

/** How many files and lines there are, with the button that folds them all. */
export function Summary({ viewer }: { viewer: Viewer }) {
  useViewer(viewer)
  const { files, counts, total, showsOneFile, isOverLimit } = viewer
  const totals = useMemo(() => totalsOf(files, counts), [files, counts])
  if (viewer.source?.kind === 'one' || total === 0) return <span className="spacer" />
  const [one, many] = viewer.source?.kind === 'range' ? ['patch', 'patches'] : ['file', 'files']
  const all = `${formatNumber(total)} ${total === 1 ? one : many}`
  if (isOverLimit) {
    const why = `One file at a time, as there are over ${formatNumber(MAX_FILES_IN_ONE_SCROLL)}`
    return (
      <span className="diff-summary spacer muted truncate" title={why}>
        {all}: too many for one scroll
      </span>
    )
  }
  const isAllFolded = files.every((file) => file.isFolded)
  const foldAll = () => {
    viewer.setFolded(files, !isAllFolded)
    viewer.update()
  }
  return (
    <>
      {!showsOneFile && (
        <Button
          icon={isAllFolded ? ChevronsUpDown : ChevronsDownUp}
          label={isAllFolded ? 'Unfold all' : 'Fold all'}
          onClick={foldAll}
        />
      )}
      <span className="diff-summary spacer">
        <span className="muted">
          {showsOneFile ? `${formatNumber((viewer.position.current?.index ?? 0) + 1)} of ${all}` : all}
        </span>{' '}
        {totals && <LineCounts {...totals} />}
      </span>
    </>
  )
}
