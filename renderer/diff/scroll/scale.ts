/** Chromium cuts an element off at 33 million device pixels. A longer diff gets a scroll bar that stands for more. */
export const MAX_SCROLL = 6_000_000

/** This close to either end, a pixel of the scroll bar is a pixel of the diff, so that the wheel reaches both ends. */
const EDGE = 100_000

/** Takes a position in a range of one length to the same place in a range of another. */
export function rescale(position: number, from: number, to: number): number {
  if (from === to || position <= EDGE) return position
  if (position >= from - EDGE) return to - (from - position)
  return EDGE + ((position - EDGE) * (to - 2 * EDGE)) / (from - 2 * EDGE)
}
