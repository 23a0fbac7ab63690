import type { AttachedRow } from '../../../../shared/features/history/attached'
import { lanesIn, type GraphRow } from '../../../../shared/features/history/lanes'

export const ROW_HEIGHT = 26

const LANE_WIDTH = { usual: 12, compact: 8 }
/** With more lanes than this, a narrow list has no room for the date. */
const FEW_LANES = 5
const COLOURS = 7
const MIDDLE = ROW_HEIGHT / 2
const BEND = 7

const colourOf = (lane: number) => `var(--lane-${lane % COLOURS})`
const centreOf = (isCompact?: boolean) => (lane: number) => lane * LANE_WIDTH[isCompact ? 'compact' : 'usual'] + 8

/** From the dot sideways to a lane, and round the corner to the top or the bottom of the row. */
function towards(from: number, to: number, edge: number): string {
  if (from === to) return `M${from} ${MIDDLE}V${edge}`
  const corner = `Q${to} ${MIDDLE} ${to} ${MIDDLE + Math.sign(edge - MIDDLE) * BEND}`
  return `M${from} ${MIDDLE}H${to - Math.sign(to - from) * BEND}${corner}V${edge}`
}

interface Props {
  graph: GraphRow
  isMerge: boolean
  isHead: boolean
  isBoundary: boolean
  isCompact?: boolean
  /** A stash or the uncommitted changes join it from above. */
  hasAttached?: boolean
}

export function Graph({ graph, isMerge, isHead, isBoundary, isCompact, hasAttached }: Props) {
  const xOf = centreOf(isCompact)
  const { lane, arriving, leaving, passing, cut, isResumed } = graph
  const x = xOf(lane)
  // One element for each colour, since a screen of a busy history has a thousand lines.
  const paths = new Map<string, string>()
  const draw = (mask: number, line: (lane: number) => string) =>
    lanesIn(mask).forEach((at) => paths.set(colourOf(at), (paths.get(colourOf(at)) ?? '') + line(at)))
  draw(passing, (at) => `M${xOf(at)} 0V${ROW_HEIGHT}`)
  draw(cut, (at) => `M${xOf(at)} 0V7m-3 -3l3 3l3 -3`)
  draw(arriving, (at) => towards(x, xOf(at), 0))
  draw(leaving, (at) => towards(x, xOf(at), ROW_HEIGHT))
  const widest = lanesIn(arriving | leaving | passing | cut | (1 << lane)).at(-1)!
  return (
    <svg
      className={widest < FEW_LANES ? 'graph' : 'graph wide'}
      width={xOf(widest) + 8}
      height={ROW_HEIGHT}
      style={{ color: colourOf(lane) }}
      aria-hidden
    >
      {[...paths].map(([colour, d]) => (
        <path key={colour} d={d} stroke={colour} />
      ))}
      {isResumed && arriving === 0 && <path d={`M${x} ${MIDDLE}V2m-3 3l3 -3l3 3`} stroke="currentColor" />}
      {hasAttached && arriving === 0 && <path className="loose" d={`M${x} ${MIDDLE}V0`} />}
      {isBoundary && <path d={`M${x} ${MIDDLE}V${ROW_HEIGHT}`} stroke="currentColor" strokeDasharray="1 3" />}
      {isHead && <circle className="hollow" cx={x} cy={MIDDLE} r={6} />}
      <circle className={isMerge && !isHead ? 'hollow' : 'solid'} cx={x} cy={MIDDLE} r={isHead ? 2.2 : 3.2} />
    </svg>
  )
}

interface AttachedProps {
  /** That of the commit below. */
  graph: GraphRow
  row: AttachedRow
  /** Another such row above it leads to the same commit. */
  hasAttached: boolean
  isCompact: boolean
}

/** The lines that go to the commit below pass by, and a dashed one joins them. A stash is a square. */
export function AttachedGraph({ graph, row, hasAttached, isCompact }: AttachedProps) {
  const xOf = centreOf(isCompact)
  const passing = graph.arriving | graph.passing | graph.cut
  const isStraight = row.isJoined && graph.arriving === 0 && !hasAttached
  let lane = graph.lane
  if (!isStraight)
    do lane++
    while ((passing >> lane) & 1)
  const [x, target] = [xOf(lane), xOf(graph.lane)]
  const widest = lanesIn(passing | (1 << lane)).at(-1)!
  return (
    <svg
      className={widest < FEW_LANES ? 'graph' : 'graph wide'}
      width={xOf(widest) + 8}
      height={ROW_HEIGHT}
      aria-hidden
    >
      {lanesIn(passing).map((at) => (
        <path key={at} d={`M${xOf(at)} 0V${ROW_HEIGHT}`} stroke={colourOf(at)} />
      ))}
      {hasAttached && graph.arriving === 0 && <path className="loose" d={`M${target} 0V${ROW_HEIGHT}`} />}
      {row.isJoined && <path className="loose" d={towards(x, target, ROW_HEIGHT)} />}
      {row.kind === 'stash' ? (
        <rect className="hollow mark" x={x - 3.2} y={MIDDLE - 3.2} width={6.4} height={6.4} rx={1} />
      ) : (
        <circle className="hollow mark" cx={x} cy={MIDDLE} r={3.8} strokeDasharray="2 1.4" />
      )}
    </svg>
  )
}
