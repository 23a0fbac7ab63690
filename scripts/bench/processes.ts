// Linux only: these read /proc.
import { readFileSync, readdirSync } from 'node:fs'

const TICK_MS = 10

function read(path: string) {
  try {
    return readFileSync(`/proc/${path}`, 'utf8')
  } catch {
    return ''
  }
}

/** The fields of `stat` from the third on. The second is a name that may hold spaces. */
const statOf = (pid: number) =>
  read(`${pid}/stat`)
    .replace(/^.*\) /s, '')
    .split(' ')
    .map(Number)

function familyOf(pid: number): number[] {
  const parents = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => [Number(name), statOf(Number(name))[1]])
  const family = [pid]
  for (const member of family) family.push(...parents.filter(([, parent]) => parent === member).map(([child]) => child))
  return family
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)

/** `Rss` counts a shared page in each process that has it, and `Pss` divides it among them. */
export const megabytesOf = (pid: number, kind: 'Rss' | 'Pss') =>
  sum(
    familyOf(pid).map((each) =>
      Number(new RegExp(`^${kind}: +(\\d+)`, 'm').exec(read(`${each}/smaps_rollup`))?.[1] ?? 0),
    ),
  ) / 1024

/** `faults` are those of children that have ended, so they grow with every program that is started. */
export function usageOf(pid: number) {
  const stats = familyOf(pid).map(statOf)
  return {
    cpuMs: sum(stats.map((fields) => fields[11] + fields[12])) * TICK_MS,
    faults: sum(stats.map((fields) => fields[8])),
  }
}
