import type { MouseEvent } from 'react'
import type { DiffLine } from '../../shared/diff/diff'
import { formatNumber } from '../../shared/util/wording'
import type { Segment } from './highlight/segments'

const SIGNS = { added: '+', removed: '−', context: ' ' }
const ENDINGS = { crlf: 'CRLF', none: 'no newline at the end' }
const CONFLICT_MARKER = /^([<=>|])\1{6}( |$)/

interface Props {
  line: DiffLine | null
  segments: Segment[] | undefined
  numbers: ('oldNumber' | 'newNumber')[]
  isPicked: boolean
  /** Absent where lines cannot be picked. */
  onPick?: (line: DiffLine, event: MouseEvent) => void
}

export function LineView({ line, segments, numbers, isPicked, onPick }: Props) {
  if (!line) return <div className="diff-line absent" />
  const pick = onPick && line.kind !== 'context' ? (event: MouseEvent) => onPick(line, event) : undefined
  const classes = [
    'diff-line',
    line.kind,
    isPicked && 'picked',
    pick && 'pickable',
    CONFLICT_MARKER.test(line.text) && 'marker',
  ]
  return (
    <div className={classes.filter(Boolean).join(' ')}>
      <span className="gutter" onMouseDown={pick} onMouseEnter={(event) => event.buttons === 1 && pick?.(event)}>
        {numbers.map((number) => (
          <span key={number} className="number">
            {line[number]}
          </span>
        ))}
        <span className="sign">{isPicked ? '✓' : SIGNS[line.kind]}</span>
      </span>
      <span className="code selectable">
        {segments?.map(({ text, syntax, changed }, at) => (
          <span key={at} className={changed ? `${syntax} word` : syntax}>
            {text}
          </span>
        )) ?? line.text}
        {line.omitted > 0 && <span className="badge">{formatNumber(line.omitted)} more bytes</span>}
        {line.ending && <span className="badge">{ENDINGS[line.ending]}</span>}
      </span>
    </div>
  )
}
