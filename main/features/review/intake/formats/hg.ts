// The output of `hg export`, for one changeset or several.
import { mailDate } from '../dates'
import { sectionsOf, splitMessage, type Entry } from './entry'

const FIRST_LINE = '# HG changeset patch'

export function readHgExport(lines: readonly string[]): Entry[] {
  // The first line is easily missed when an export is copied.
  const startsHeader = (line: string, at: number) =>
    line.trimEnd() === FIRST_LINE ||
    (line.startsWith('# User ') && /^# Date \d/.test(lines[at + 1] ?? '') && lines[at - 1]?.trimEnd() !== FIRST_LINE)
  return sectionsOf(lines, startsHeader).map(({ from, to }) => {
    const own = lines.slice(from, to)
    const endOf = (at: number) => (at < 0 ? own.length : at)
    const headEnd = endOf(own.findIndex((line) => !line.startsWith('# ')))
    const diffStart = endOf(own.findIndex((line) => /^(diff -|---( \S|$))/.test(line)))
    const field = (name: string) =>
      own
        .slice(0, headEnd)
        .find((line) => line.startsWith(`# ${name} `))
        ?.slice(name.length + 3)
        .trim() ?? ''
    // Mercurial gives the zone in seconds west of Greenwich.
    const [, seconds, west] = /^(\d+)(?:\.\d+)? (-?\d+)$/.exec(field('Date')) ?? []
    const date = seconds ? mailDate(Number(seconds), Math.round(-Number(west) / 60)) : ''
    return { author: field('User'), date, ...splitMessage(own.slice(headEnd, diffStart)), from: from + diffStart, to }
  })
}
