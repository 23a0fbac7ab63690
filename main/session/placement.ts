import * as z from 'zod'

const rectangleSchema = z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() })
export type Rectangle = z.infer<typeof rectangleSchema>

export const windowStateSchema = z.object({
  /** The window's bounds when it is not maximised. */
  bounds: rectangleSchema.nullable(),
  isMaximized: z.boolean(),
  /** The roots of the open repositories; null if they have never been recorded. */
  open: z.array(z.string()).nullable(),
  shown: z.string().nullable(),
})
export type WindowState = z.infer<typeof windowStateSchema>

export const FIRST_WINDOW_STATE: WindowState = { bounds: null, isMaximized: false, open: null, shown: null }

const DEFAULT_SIZE = { width: 1320, height: 840 }
export const MIN_SIZE = { width: 860, height: 560 }

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most))

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)
  return Math.max(0, width) * Math.max(0, height)
}

/** Moves the window fully onto the screen that shows most of it. If it is on no screen, centres it on the first. */
export function placeOnScreen(wanted: Rectangle | null, screens: readonly Rectangle[]): Rectangle {
  const touched = wanted && screens.filter((screen) => overlap(screen, wanted) > 0)
  const home = touched?.sort((a, b) => overlap(b, wanted!) - overlap(a, wanted!))[0]
  const screen = home ?? screens[0]!
  const width = clamp((wanted ?? DEFAULT_SIZE).width, MIN_SIZE.width, screen.width)
  const height = clamp((wanted ?? DEFAULT_SIZE).height, MIN_SIZE.height, screen.height)
  const along = (start: number, spare: number, old = 0) =>
    clamp(home ? old : start + Math.floor(spare / 2), start, start + spare)
  return {
    x: along(screen.x, screen.width - width, wanted?.x),
    y: along(screen.y, screen.height - height, wanted?.y),
    width,
    height,
  }
}
