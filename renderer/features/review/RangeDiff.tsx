import { X } from 'lucide-react'
import { useMemo, useState } from 'react'
import { visible } from '../../../shared/util/bytes'
import type { SeriesRow } from '../../../shared/features/review/views'
import { Button } from '../../ui/Button'
import { useQuery } from '../../data/query/useQuery'
import { VirtualList } from '../../ui/VirtualList'
import { Loading, ProblemState } from '../../ui/Loading'
import { callQuery } from '../../data/query/query'
import { rowsOfArray } from '../../ui/rows'
import { useReview } from './store'

const PAIRINGS: Record<string, string> = { '=': 'same', '!': 'changed', '<': 'dropped', '>': 'new' }

function Line({ text }: { text: string }) {
  const pairing = /^ {0,3}[\d-]+ ([=!<>]) /.exec(text)?.[1]
  if (pairing) {
    return (
      <div className="toolbar range-pair">
        <span className="truncate">{visible(text)}</span>
        <span className="badge">{PAIRINGS[pairing]}</span>
      </div>
    )
  }
  return (
    <div className={`range-line selectable ${text[4] === '+' ? 'added' : text[4] === '-' ? 'removed' : ''}`}>
      {visible(text.slice(4), '\t')}
    </div>
  )
}

const rangeDiffQuery = callQuery('rangeDiff', { scope: 'repository' })

export function RangeDiff({ versions }: { versions: SeriesRow[] }) {
  const [older, newer] = versions.toSorted((a, b) => a.version - b.version || a.time - b.time) as [SeriesRow, SeriesRow]
  const { data: value, problem } = useQuery(rangeDiffQuery, [older.id, newer.id])
  const [active, setActive] = useState(-1)
  const rows = useMemo(() => rowsOfArray(value?.trimEnd().split('\n') ?? []), [value])
  return (
    <section className="pane" aria-label="Range diff">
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
      {problem && <ProblemState problem={problem} />}
      {!problem && value === undefined && <Loading>Comparing…</Loading>}
      {value !== undefined && (
        <VirtualList
          className="text-diff"
          role="list"
          aria-label="Differences"
          rowHeight={20}
          wraps
          onActivate={setActive}
          {...{ rows, active }}
        >
          {(text, index, id) => (
            <div id={id} role="listitem" className={index === active ? 'cursor' : undefined}>
              <Line text={text} />
            </div>
          )}
        </VirtualList>
      )}
    </section>
  )
}
