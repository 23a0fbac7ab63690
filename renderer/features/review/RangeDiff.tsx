import { X } from 'lucide-react'
import { useMemo } from 'react'
import type { SeriesRow } from '../../../shared/features/review/views'
import type { DiffSource } from '../../../shared/ipc/diff'
import { DiffViewer } from '../../diff/DiffViewer'
import { Button } from '../../ui/Button'
import { useReview } from './store'

export function RangeDiff({ versions }: { versions: SeriesRow[] }) {
  const [older, newer] = versions.toSorted((a, b) => a.version - b.version || a.time - b.time) as [SeriesRow, SeriesRow]
  const source = useMemo((): DiffSource => ({ kind: 'range', older: older.id, newer: newer.id }), [older.id, newer.id])
  return (
    <>
      <div className="toolbar file-bar">
        <h3>
          From v{older.version} to v{newer.version}
        </h3>
        <span className="muted spacer">
          The first column marks what the patches gained and lost; the second is their own.
        </span>
        <Button
          small
          icon={X}
          label="Close the comparison"
          onClick={() => useReview.setState({ comparedWith: null })}
        />
      </div>
      <DiffViewer label="Range diff" source={source} />
    </>
  )
}
