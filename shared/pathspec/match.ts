import type { Bytes } from '../util/bytes'
import type { AttributeValue } from './magic'
import { matchPattern } from './match-element'
import type { Element, Pathspec } from './parse'
import type { PathTable } from './path-table'

export interface PathSource {
  table: PathTable
  /** The attribute's value for each path of the table. */
  attribute: (name: string) => Promise<readonly AttributeValue[]>
}

async function filterByAttributes(source: PathSource, element: Element, positions: number[]): Promise<number[]> {
  for (const { name, value } of element.written.attributes) keepWhere(positions, await source.attribute(name), value)
  return positions
}

function keepWhere(positions: number[], values: readonly AttributeValue[], wanted: AttributeValue): void {
  let kept = 0
  for (let at = 0; at < positions.length; at++)
    if (values[positions[at]!] === wanted) positions[kept++] = positions[at]!
  positions.length = kept
}

export function matchElement(source: PathSource, element: Element): Promise<number[]> {
  return filterByAttributes(source, element, matchPattern(source.table, element))
}

function includesSorted(positions: readonly number[], wanted: number): boolean {
  let low = 0
  let high = positions.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (positions[middle]! < wanted) low = middle + 1
    else high = middle
  }
  return positions[low] === wanted
}

export class Matches {
  /** 1 for each position that the pathspec as a whole selects. */
  readonly selected: Uint8Array

  /**
   * `hits` holds the positions that each element matches alone, so an element's count does not depend on their order.
   */
  constructor(
    readonly source: PathSource,
    readonly pathspec: Pathspec,
    readonly hits: readonly (readonly number[])[],
  ) {
    const { table } = source
    const selected = (this.selected = new Uint8Array(table.size))
    const mark = (positions: readonly number[], value: number) => {
      for (let at = 0; at < positions.length; at++) selected[positions[at]!] = value
    }
    if (pathspec.implied?.pattern === '') selected.fill(1)
    else if (pathspec.implied) mark(matchPattern(table, pathspec.implied), 1)
    pathspec.elements.forEach(({ exclude }, index) => exclude || mark(hits[index]!, 1))
    pathspec.elements.forEach(({ exclude }, index) => exclude && mark(hits[index]!, 0))
  }

  positions(): number[] {
    const { selected } = this
    const [from, to] = [Math.max(0, selected.indexOf(1)), selected.lastIndexOf(1) + 1]
    const positions = new Array<number>(to - from)
    let count = 0
    for (let position = from; position < to; position++) {
      positions[count] = position
      count += selected[position]!
    }
    positions.length = count
    return positions
  }

  paths(): Bytes[] {
    return this.source.table.pathsAt(this.positions())
  }

  /** The indexes of the elements that match the path at `position`, exclusions included. */
  elementsAt(position: number): number[] {
    return this.hits.flatMap((positions, index) => (includesSorted(positions, position) ? [index] : []))
  }

  /** The matches with one element replaced. The others are not matched again. */
  async replacing(index: number, element: Element): Promise<Matches> {
    const pathspec = { ...this.pathspec, elements: this.pathspec.elements.with(index, element) }
    return new Matches(this.source, pathspec, this.hits.with(index, await matchElement(this.source, element)))
  }
}

export async function matchPathspec(source: PathSource, pathspec: Pathspec): Promise<Matches> {
  const hits: number[][] = []
  for (const element of pathspec.elements) {
    const positions = matchPattern(source.table, element)
    hits.push(element.written.attributes.length > 0 ? await filterByAttributes(source, element, positions) : positions)
  }
  return new Matches(source, pathspec, hits)
}
