// Reads the colours that Git writes for a terminal.

export interface Style {
  /** One of the terminal's eight colours, from black to white. */
  colour?: number
  background?: number
  bold?: boolean
  dim?: boolean
  italic?: boolean
  underline?: boolean
  reverse?: boolean
}

export interface StyledSpan {
  from: number
  to: number
  style: Style
}

/** Colours, other control sequences, and terminal titles and links. */
const ESCAPE = /\x1b\[([\d;:?]*)([@-~])|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)/g

const ATTRIBUTES: Record<number, Style> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { reverse: true },
  22: { bold: false, dim: false },
  23: { italic: false },
  24: { underline: false },
  27: { reverse: false },
  39: { colour: undefined },
  49: { background: undefined },
}

/** A theme has a readable shade for only eight colours, so any other becomes the nearest of them. */
function nearestColour(channels: number[]): number {
  const middle = (Math.max(...channels) + Math.min(...channels)) / 2
  return channels.reduce((colour, value, at) => colour | (value > middle ? 1 << at : 0), 0)
}

function paletteColour(index: number): number {
  if (index < 16) return index % 8
  return index > 231 ? 0 : nearestColour([36, 6, 1].map((step) => Math.floor((index - 16) / step) % 6))
}

function restyle(before: Style, parameters: string): Style {
  let style = before
  const codes = parameters.split(/[;:]/).map(Number)
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    const [tens, digit] = [Math.floor(code / 10), code % 10]
    const layer = tens === 3 || tens === 9 ? 'colour' : tens === 4 || tens === 10 ? 'background' : null
    if (code === 0) style = {}
    else if (!layer || digit === 9) style = { ...style, ...ATTRIBUTES[code] }
    else if (digit < 8) style = { ...style, [layer]: digit }
    else if (codes.shift() === 5) style = { ...style, [layer]: paletteColour(codes.shift() ?? 0) }
    else style = { ...style, [layer]: nearestColour(codes.splice(0, 3)) }
  }
  return style
}

export const withoutEscapes = (text: string): string => text.replace(ESCAPE, '')

/** The styled parts of a line, by their place in `withoutEscapes(line)`. Git ends every style with its line. */
export function spansOf(line: string): StyledSpan[] {
  const spans: StyledSpan[] = []
  let style: Style = {}
  let [read, from] = [0, 0]
  const addUpTo = (end: number) => {
    const to = from + end - read
    if (to > from && Object.keys(style).length > 0) spans.push({ from, to, style })
    from = to
  }
  for (const { 0: escape, 1: parameters, 2: command, index } of line.matchAll(ESCAPE)) {
    addUpTo(index)
    read = index + escape.length
    if (command === 'm') style = restyle(style, parameters!)
  }
  addUpTo(line.length)
  return spans
}
