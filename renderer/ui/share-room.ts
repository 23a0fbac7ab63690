export interface Claim {
  /** Counts only among the panes that cannot have all that they need. */
  weight: number
  least: number
  /** Infinity for a pane that can use any room. */
  need: number
}

/** Divides the room by weight, but gives no pane more than it needs. What nobody needs goes to the last. */
export function shareRoom(room: number, claims: Claim[]): number[] {
  const sizesAt = (scale: number) =>
    claims.map(({ weight, least, need }) => Math.max(least, Math.min(need, weight * scale)))
  const total = (sizes: number[]) => sizes.reduce((sum, size) => sum + size, 0)
  // The total grows with the scale, so bisection finds the scale that fills the room.
  let [low, high] = [0, room / Math.min(...claims.map(({ weight }) => weight))]
  for (let round = 0; round < 40; round++) {
    const middle = (low + high) / 2
    if (total(sizesAt(middle)) > room) high = middle
    else low = middle
  }
  const sizes = sizesAt(low).map(Math.round)
  return sizes.with(-1, Math.max(claims.at(-1)!.least, room - total(sizes.slice(0, -1))))
}
