import type { DiffLine } from '../../../shared/diff/diff'
import { countOf } from '../../../shared/util/wording'
import { attempt } from '../../data/notices'
import { markMatches } from '../find/matches'
import { markSpans, type Segment } from '../highlight/segments'
import { otherEndOf } from '../input/line-menu'
import { openLine } from '../model/expand'
import { movedLine, type MovedLine } from '../model/moves'
import { goToOtherEnd } from '../model/steps'
import type { Spot } from '../model/viewed-file'
import type { RowContext } from './context'
import { keepFocusOnLines } from './focus'

const SIGNS = { added: '+', removed: '−', context: ' ' }
const ENDINGS = { crlf: 'CRLF', none: 'no newline at the end' }
const CONFLICT_MARKER = /^([<=>|])\1{6}( |$)/

interface Props {
  context: RowContext
  line: DiffLine
  item: number
  side: Spot['side']
  segments: Segment[] | undefined
  hasCursor: boolean
}

function segmentsOf({ context: { file, search }, line, segments }: Props, moved: MovedLine | null): Segment[] {
  let marked = segments ?? [{ text: line.text, syntax: '', changed: false }]
  // A moved line is compared with its other end, not with the line that happens to take its place.
  if (moved)
    marked = markSpans(
      marked.map((segment) => ({ ...segment, changed: false })),
      moved.edited,
      { changed: true },
    )
  return search ? markMatches(marked, file.file.key, line, search) : marked
}

function renderSegment({ text, syntax, changed, found }: Segment, at: number) {
  if (found) {
    return (
      <mark key={at} className={found}>
        {text}
      </mark>
    )
  }
  if (!syntax && !changed) return text
  return (
    <span key={at} className={changed ? `${syntax} word` : syntax}>
      {text}
    </span>
  )
}

function Cut({ context: { viewer, file, loaded }, line, count }: Pick<Props, 'context' | 'line'> & { count?: number }) {
  if (!count) return null
  const text = countOf(count, 'more character')
  if (loaded.view.expansion.openLines.includes(line.id)) return <span className="badge">{text}, too many to show</span>
  return (
    <button
      type="button"
      className="badge cut"
      title="Show the whole line"
      {...keepFocusOnLines}
      onClick={() => openLine(viewer, file, line)}
    >
      {text}
    </button>
  )
}

export function Line(props: Props) {
  const { context, line, item, side, hasCursor } = props
  const { viewer, file, loaded, slots, actions, picks, moves } = context
  const at = { file: file.file, diff: loaded.diff, line }
  const moved = movedLine(moves, line)
  const isPicked = picks.has(line.id)
  const isPickable = actions !== undefined && line.kind !== 'context'
  const { numbers } = loaded.diff
  const shownNumbers =
    numbers === 'none'
      ? []
      : numbers === 'new' || side === 'right'
        ? [line.newNumber]
        : side
          ? [line.oldNumber]
          : [line.oldNumber, line.newNumber]
  const classes = [
    'diff-line',
    line.kind,
    moved && 'moved',
    isPicked && 'picked',
    isPickable && 'pickable',
    slots.onGutterClick && 'clickable',
    hasCursor && 'at-cursor',
    CONFLICT_MARKER.test(line.text) && 'marker',
  ]
  const movedText = moved?.isFirst && `Moved ${moved.direction} ${otherEndOf(viewer, moved)}`
  return (
    <div className={classes.filter(Boolean).join(' ')} data-side={side}>
      {slots.margin && (
        <div className="diff-margin" style={{ width: slots.margin.width }}>
          {slots.margin.render(at)}
        </div>
      )}
      <span className="gutter">
        {shownNumbers.map((number, column) => (
          <span key={column} className="number">
            {number}
          </span>
        ))}
        <span className="sign">{isPicked ? '✓' : SIGNS[line.kind]}</span>
        {moved && <span className="spoken">moved</span>}
      </span>
      <span className="code selectable">
        <span className="text">
          <Cut {...{ context, line }} count={line.omittedBefore} />
          {segmentsOf(props, moved).map(renderSegment)}
          <Cut {...{ context, line }} count={line.omitted} />
          {line.ending && <span className="badge">{ENDINGS[line.ending]}</span>}
        </span>
      </span>
      {movedText && (
        <button
          type="button"
          className="moved-link truncate"
          title={movedText}
          {...keepFocusOnLines}
          onClick={() => attempt(goToOtherEnd(viewer, { file, item, side }))}
        >
          {movedText}
        </button>
      )}
      {slots.afterLine?.(at)}
    </div>
  )
}
