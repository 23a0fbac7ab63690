import type { Point } from '../../shared/model/timeline'
import { displayPath, toText, visible } from '../../shared/util/bytes'
import { openRepository } from './open-repository'
import { print, printJson } from './output'
import { EXIT, UsageError, parseOptions } from './usage'

type Paths = Point['leftOut']

const MAX_PATHS_SHOWN = 5

async function openFor(subcommand: string, args: string[]) {
  const { values, positionals } = parseOptions(args, {})
  if (positionals.length > 0) throw new UsageError(`${subcommand} takes no arguments.`)
  return { repository: await openRepository(values), json: values.json }
}

function describePaths({ count, paths }: Paths): string {
  const shown = paths.slice(0, MAX_PATHS_SHOWN).map(displayPath)
  return shown.join(', ') + (count > shown.length ? ` and ${count - shown.length} more` : '')
}

export function warnOfLeftOut({ leftOut }: Point): void {
  if (leftOut.count === 0) return
  print(`warning: left out of the point: ${describePaths(leftOut)}\n`, 'stderr')
}

export async function checkpoint(args: string[]): Promise<number> {
  const { repository, json } = await openFor('checkpoint', args)
  const point = await repository.checkpoint()
  if (json) printJson({ id: String(point.id) })
  else print(`Recorded point ${point.id}.\n`)
  warnOfLeftOut(point)
  return EXIT.done
}

const pathsAsJson = ({ count, paths }: Paths) => ({ count, paths: paths.map(toText) })

const pointAsJson = ({ id, time, kind, title, files, leftOut, lost }: Point) => ({
  id: String(id),
  time,
  kind,
  title,
  files,
  leftOut: pathsAsJson(leftOut),
  lost: lost && { ...pathsAsJson(lost), point: String(lost.point) },
})

/** In the local time zone, such as 2026-03-01 14:05:09. */
function localTime(time: string): string {
  const date = new Date(time)
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace('T', ' ')
}

function describePoint({ id, time, kind, title, leftOut, lost }: Point, idWidth: number): string {
  const lines = [
    `${String(id).padStart(idWidth)}  ${localTime(time)}  ${kind.padEnd(10)}  ${visible(title)}`,
    lost && `  lost: ${describePaths(lost)}; point ${lost.point} has that work`,
    leftOut.count > 0 && `  left out: ${describePaths(leftOut)}`,
  ]
  return `${lines.filter(Boolean).join(`\n${' '.repeat(idWidth)}`)}\n`
}

export async function timeline(args: string[]): Promise<number> {
  const { repository, json } = await openFor('timeline', args)
  const points = await repository.points()
  if (json) printJson({ points: points.map(pointAsJson) })
  else if (points.length === 0) print('No points yet. "pathlight checkpoint" or "pathlight watch" makes the first.\n')
  else print(points.map((point) => describePoint(point, String(points[0]!.id).length)).join(''))
  return EXIT.done
}
