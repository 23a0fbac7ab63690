import { Equal, X } from 'lucide-react'
import { useMemo } from 'react'
import { keysOf } from '../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../shared/features/review/views'
import type { DiffFile, DiffSource } from '../../../shared/ipc/diff'
import { DiffViewer } from '../../diff/DiffViewer'
import { Button } from '../../ui/Button'
import { EmptyState } from '../../ui/EmptyState'
import { Segmented } from '../../ui/Segmented'
import { useReviewSlots } from './review-slots'
import { useReview } from './store'

const WAYS = { changes: "Author's changes", 'range-diff': 'Range diff' }

const REMARKS: Record<string, string> = {
  'conflict resolved':
    'The earlier round conflicts with the new base here. The markers show what the author had to resolve.',
  "with the base's changes": 'The base has changed this file too, and the two cannot be told apart.',
}

interface Rounds {
  older: SeriesRow
  newer: SeriesRow
}

function Changes({ older, newer, elements }: Rounds & { elements: string[] }) {
  const source = useMemo(
    (): DiffSource => ({ kind: 'since', older: older.id, newer: newer.id, elements }),
    [older.id, newer.id, elements],
  )
  const partOf = ({ target, path }: DiffFile) =>
    target.kind === 'since' && path !== '' && keysOf(newer).includes(target.part) ? target.part : null
  // The old side is neither round's own, so a comment can only be on the new one.
  const slots = useReviewSlots(partOf, { sides: ['new'] })
  const empty = (
    <EmptyState icon={Equal} title={`The author has changed nothing${elements.length > 0 ? ' in these paths' : ''}`}>
      {newer.missing.length > 0
        ? `But some patches of v${newer.version} are missing.`
        : 'What a rebase has brought in is left out.'}
    </EmptyState>
  )
  return (
    <DiffViewer
      label="Author's changes"
      {...{ ...slots, source, empty }}
      remark={({ badge }) => REMARKS[badge ?? '']}
    />
  )
}

function RangeDiff({ older, newer }: Rounds) {
  const source = useMemo((): DiffSource => ({ kind: 'range', older: older.id, newer: newer.id }), [older.id, newer.id])
  return <DiffViewer label="Range diff" source={source} />
}

export function RoundComparison({ elements, ...rounds }: Rounds & { elements: string[] }) {
  const way = useReview((state) => state.comparedBy)
  return (
    <>
      <div className="toolbar file-bar">
        <h3>
          From v{rounds.older.version} to v{rounds.newer.version}
        </h3>
        <span className="muted spacer truncate">
          {way === 'range-diff' && 'The first column is what the patches gained and lost.'}
        </span>
        <Segmented
          label="Comparison"
          value={way}
          choices={WAYS}
          onChange={(comparedBy) => useReview.setState({ comparedBy })}
        />
        <Button
          small
          icon={X}
          label="Close the comparison"
          onClick={() => useReview.setState({ comparedWith: null })}
        />
      </div>
      {way === 'changes' ? <Changes {...{ ...rounds, elements }} /> : <RangeDiff {...rounds} />}
    </>
  )
}
