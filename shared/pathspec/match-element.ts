import { Automaton } from './automaton'
import { ANY_BYTE } from './byte-set'
import { hasWildcards, headOf, type Element } from './parse'
import type { PathTable, Range } from './path-table'
import { BELOW_FOLDER, literalSteps, wildcardOf, type Step } from './wildcard'

export function positionsIn({ from, to }: Range): number[] {
  const positions = new Array<number>(to - from)
  for (let position = from; position < to; position++) positions[position - from] = position
  return positions
}

function union(a: number[], b: number[]): number[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a
  return [...new Set([...a, ...b])].sort((x, y) => x - y)
}

/** Scans for `head` followed by `tail`. Whatever part of `head` is case-sensitive is found by bisection instead. */
function scan(table: PathTable, element: Element, head: string, tail: Step[]): number[] {
  const fixed = element.icase ? head.slice(0, element.folderLength) : head
  const steps = [...literalSteps(head.slice(fixed.length), true), ...tail]
  return new Automaton(steps).scan(table, table.startingWith(fixed), fixed.length)
}

/** Every element is first tried as the plain name of a file or folder, whatever wildcards it holds. */
function matchAsName(table: PathTable, element: Element): number[] {
  const { pattern, icase } = element
  const named = (path: string) => (icase ? scan(table, element, path, []) : [table.positionOf(path)])

  if (pattern === '') return positionsIn({ from: 0, to: table.size })
  if (pattern.endsWith('/')) {
    const submodules = named(pattern.slice(0, -1)).filter((position) => position >= 0 && table.isFolder(position))
    const below = icase
      ? scan(table, element, pattern, [{ kind: 'many', bytes: ANY_BYTE }])
      : positionsIn(table.startingWith(pattern))
    return union(submodules, below)
  }
  if (icase) return scan(table, element, pattern, BELOW_FOLDER)
  const { exact, below } = table.namedBy(pattern)
  return exact < 0 ? positionsIn(below) : [exact, ...positionsIn(below)]
}

export function matchAsWildcard(table: PathTable, element: Element): number[] {
  if (!hasWildcards(element)) return []
  const { steps, flaw } = wildcardOf(element)
  return flaw ? [] : scan(table, element, headOf(element), steps)
}

/** The sorted positions of the paths that the element's pattern matches. Attributes are not considered. */
export function matchPattern(table: PathTable, element: Element): number[] {
  return union(matchAsName(table, element), matchAsWildcard(table, element))
}
