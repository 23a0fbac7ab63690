import type { Bytes } from '../../shared/util/bytes'
import type { ChangedFile } from '../formats/parse-status'
import type { IndexListing } from '../formats/index/listing'
import { layOut, type Layout } from './layout'

/** Putting a file in a map takes about this share of the time of one search. */
const MAPPING_COST = 1 / 16

/** The files of a status, each at its place in a table of all paths. */
export class ChangedFiles {
  readonly all: ChangedFile[] = []
  readonly layout: Layout
  /** For each position of the table, one more than its place in `all`, or 0. */
  private readonly places: Uint32Array
  private byPath: Map<Bytes, ChangedFile> | null = null
  private searches = 0

  /** Any of `files` may be one of `before`. It is shared with that if it keeps its position. */
  constructor(files: readonly ChangedFile[], index: IndexListing, before?: ChangedFiles) {
    const tracked = index.table
    const lookUp = before?.layout.tracked === tracked ? before.positionLookup() : () => -1
    const folders = new Set(index.submodules)
    const others: Bytes[] = []
    let next = 0
    for (const file of files) {
      const knownAt = lookUp(file.path, next)
      next = knownAt >= 0 ? knownAt : tracked.nextFrom(file.path, next)
      const position = next + others.length
      if (knownAt >= 0 || tracked.isAt(next, file.path)) next++
      else others.push(file.path)
      if (file.position < 0) file.position = position
      this.all.push(file.position === position ? file : { ...file, position })
      if (file.nested) folders.add(file.path)
    }
    this.layout = layOut(tracked, others, folders, before?.layout)
    this.places = new Uint32Array(this.layout.table.size)
    this.all.forEach(({ position }, place) => (this.places[position] = place + 1))
  }

  at(position: number): ChangedFile | undefined {
    const place = this.places[position]
    return place ? this.all[place - 1] : undefined
  }

  get(path: Bytes): ChangedFile | undefined {
    const byPath = this.mapIfWorthBuilding()
    return byPath ? byPath.get(path) : this.at(this.layout.table.positionOf(path))
  }

  /** Of any path of the table, changed or not. */
  positionOf(path: Bytes): number {
    return this.mapIfWorthBuilding()?.get(path)?.position ?? this.layout.table.positionOf(path)
  }

  /**
   * Most files of a status were in the last, which saves searching for them. For paths in their order, it gives the
   * position in the index, which is `least` or more; or -1 if that is not known.
   */
  private positionLookup(): (path: Bytes, least: number) => number {
    const { all, layout } = this
    let next = 0
    return (path, least) => {
      while (next < all.length && layout.indexPositions[all[next]!.position]! < least) next++
      return all[next]?.path === path ? layout.indexPositions[all[next]!.position]! : -1
    }
  }

  /** Most states are asked about a few paths, and some about all. */
  private mapIfWorthBuilding(): Map<Bytes, ChangedFile> | null {
    if (!this.byPath && ++this.searches > this.all.length * MAPPING_COST)
      this.byPath = new Map(this.all.map((file) => [file.path, file]))
    return this.byPath
  }
}
