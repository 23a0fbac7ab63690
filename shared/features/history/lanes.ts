/** A history such as Git's own has hundreds of parallel lines. Beyond this many, the oldest line is cut off. */
export const MAX_LANES = 14

/** One row of the graph. The sets of lanes are bit masks, with bit 0 for the leftmost. */
export interface GraphRow {
  /** Where the commit's dot is. */
  lane: number
  /** Lines from above that end at the commit. */
  arriving: number
  /** Lines that go from the commit down towards its parents. One that meets a passing line joins it. */
  leaving: number
  passing: number
  /** Lines from above that are cut off here, before they reach their commit, to make room. */
  cut: number
  /** A line to this commit was cut further up. */
  isResumed: boolean
}

export function lanesIn(mask: number): number[] {
  const lanes: number[] = []
  for (let lane = 0; mask >> lane !== 0; lane++) if ((mask >> lane) & 1) lanes.push(lane)
  return lanes
}

/** Lays out commits one by one, children before their parents, without knowing what comes later. */
export class LaneLayout {
  /** The commit that each lane leads to, and the row where a line last entered it. */
  private readonly lanes: ({ to: string; since: number } | null)[]
  private readonly cutOff = new Set<string>()
  private row = 0

  constructor(width = MAX_LANES) {
    this.lanes = new Array<null>(width).fill(null)
  }

  add(oid: string, parents: readonly string[]): GraphRow {
    const { lanes } = this
    const since = this.row++
    let [arriving, passing, leaving, cut] = [0, 0, 0, 0]
    for (let at = 0; at < lanes.length; at++) {
      if (lanes[at]?.to === oid) {
        arriving |= 1 << at
        lanes[at] = null
      } else if (lanes[at]) passing |= 1 << at
    }
    const lane = arriving ? lanesIn(arriving)[0]! : lanes.indexOf(null)

    for (const [number, to] of parents.entries()) {
      const joined = number === 0 ? lane : lanes.findIndex((line) => line?.to === to)
      const chosen = joined < 0 ? lanes.indexOf(null) : joined
      lanes[chosen] = { to, since }
      leaving |= 1 << chosen
      // One lane stays free, for a commit that no line leads to.
      if (lanes.includes(null)) continue
      const oldest = this.oldestLane(lane)
      this.cutOff.add(lanes[oldest]!.to)
      lanes[oldest] = null
      cut |= passing & (1 << oldest)
      passing &= ~(1 << oldest)
      leaving &= ~(1 << oldest)
    }
    return { lane, arriving, leaving, passing, cut, isResumed: this.cutOff.delete(oid) }
  }

  /** The lane to cut off. Never the commit's own, nor the leftmost, which is usually the main branch. */
  private oldestLane(own: number): number {
    let oldest = -1
    for (let at = 1; at < this.lanes.length; at++) {
      if (at !== own && (oldest < 0 || this.lanes[at]!.since < this.lanes[oldest]!.since)) oldest = at
    }
    return oldest
  }
}
