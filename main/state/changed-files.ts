import type { Bytes } from '../../shared/util/bytes'
import type { ChangedFile } from '../formats/parse-status'
import type { IndexListing } from '../formats/index/listing'
import { layOut, type Layout } from './layout'

/** The time to put one file in a map, as a fraction of the time of one search in the table. */
const MAPPING_COST = 1 / 16

/** The files of a status, each with its position in a table of all paths. */
export class ChangedFiles {
  readonly all: ChangedFile[] = []
  readonly layout: Layout
  /** For each position of the table, the file's index in `all` plus one, or 0 if the path is unchanged. */
  private readonly places: Uint32Array
  private byPath: Map<Bytes, ChangedFile> | null = null
  private searches = 0

  /**
   * `files` may include objects from `before`. Such an object is reused if its position is the same, and else copied.
   */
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

  /** The position of any path of the table, changed or not. */
  positionOf(path: Bytes): number {
    return this.mapIfWorthBuilding()?.get(path)?.position ?? this.layout.table.positionOf(path)
  }

  /**
   * Most files of a status were in the previous one too, so their positions need no search. The returned function must
   * be called with paths in sorted order. It returns the path's position in the index, which is `least` or more, or -1
   * if that is unknown.
   */
  private positionLookup(): (path: Bytes, least: number) => number {
    const { all, layout } = this
    let next = 0
    return (path, least) => {
      while (next < all.length && layout.indexPositions[all[next]!.position]! < least) next++
      return all[next]?.path === path ? layout.indexPositions[all[next]!.position]! : -1
    }
  }

  /**
   * Builds the map only after enough searches to repay it. Most states are asked about a few paths, and some about all.
   */
  private mapIfWorthBuilding(): Map<Bytes, ChangedFile> | null {
    if (!this.byPath && ++this.searches > this.all.length * MAPPING_COST)
      this.byPath = new Map(this.all.map((file) => [file.path, file]))
    return this.byPath
  }
}
