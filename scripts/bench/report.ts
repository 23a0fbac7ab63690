import { median, type Pair } from './measure'

const round = (value: number) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 })
const verdict = (value: number, most: number) => `${value <= most ? 'holds' : 'MISSES'} ${round(most)}`

/** The highest ratios that are allowed. With `plusMs`, Pathlight may take that much longer than the ratio gives. */
interface Target {
  median?: number
  worst?: number
  plusMs?: number
}

/** Prints the median of the pairs' ratios beside its target. */
export function report(work: string, pairs: Pair[], target: Target, unit = 'ms') {
  const ratios = pairs.map(([ours, beside]) => ours / beside)
  if (pairs.length === 0 || ratios.some(Number.isNaN)) throw new Error(`A figure is missing for ${work}.`)
  const [ours, beside] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])))
  const allowance = (target.plusMs ?? 0) / beside
  const figures = { median: median(ratios), worst: Math.max(...ratios) }
  const judged = Object.entries(figures).map(
    ([name, ratio]) => `${name} ${round(ratio)}${target[name] ? ` (${verdict(ratio, target[name] + allowance)})` : ''}`,
  )
  const times = `${round(ours)} ${unit} beside ${round(beside)} ${unit}`
  console.log(`${work}: ${times}; ratio ${judged.join(', ')}; ${pairs.length} pairs`)
}

export function reportSize(work: string, bytes: number, mostMegabytes?: number) {
  const megabytes = bytes / 2 ** 20
  console.log(`${work}: ${round(megabytes)} MB${mostMegabytes ? ` (${verdict(megabytes, mostMegabytes)})` : ''}`)
}

export function reportTasks(work: string, { renderer, main }: { renderer: number; main: number }) {
  const inPage = renderer > 0 ? `${round(renderer)} ms` : 'under 50 ms'
  const longest = Math.max(renderer, main)
  console.log(
    `${work}: longest task ${inPage} in the page, ${round(main)} ms in the main process (${verdict(longest, 50)})`,
  )
}
