import { isEmptySelection } from '../../../shared/model/action'
import { memo, memoJson } from '../../../shared/util/memo'
import { toBytes, type Bytes } from '../../../shared/util/bytes'
import {
  ROWS_PER_PAGE,
  type ElementCount,
  type ListQuery,
  type Listing,
  type Row,
  type Scope,
  type Section,
  type LastSpot,
  type Spot,
} from '../../../shared/model/listing'
import type { Matches } from '../../../shared/pathspec/match'
import { Picked } from '../../plan/picked'
import type { Place } from '../../plan/verb'
import { describeFile, filesIn, type ScopeFiles } from './scopes'
import { withUntracked } from '../../state/load-state'
import { perState, type RepositoryState } from '../../state/state'
import { fileOrderOf } from '../diff/order'
import { layOutTree, type TreeLayout } from './tree-layout'

const LISTS_KEPT = 3

interface SectionView extends TreeLayout {
  total: number
  shown: number[]
  picked: number
}

/** Counts first to allocate the array once. Growing it to a million items would copy it many times. */
function markedAmong(positions: readonly number[], marks: Uint8Array): number[] {
  let count = 0
  for (let at = 0; at < positions.length; at++) count += marks[positions[at]!]!
  const marked = new Array<number>(count)
  for (let at = 0, found = 0; found < count; at++) if (marks[positions[at]!]) marked[found++] = positions[at]!
  return marked
}

/** In the order that `diff.orderFile` asks for. A tree cannot have that order, as it keeps each folder together. */
const orderedFilesIn = perState((state) =>
  memo(async (scope: Scope): Promise<ScopeFiles> => {
    const [files, sort] = await Promise.all([filesIn(state)(scope), scope === 'changes' ? fileOrderOf(state) : null])
    if (!sort) return files
    const pathOf = (position: number) => files.source.table.at(position)
    return { ...files, sections: files.sections.map(([section, positions]) => [section, sort(positions, pathOf)]) }
  }),
)

/** The files of a scope as one query shows them. */
export class FileList {
  private readonly views = new Map<Section, SectionView>()
  private readonly picks: Uint8Array

  /** Throws a PathspecError if the selection is invalid. */
  static async of(latest: RepositoryState, place: Place, query: ListQuery): Promise<FileList> {
    const state = query.scope === 'untracked' ? await withUntracked(latest) : latest
    const files = await (query.tree ? filesIn : orderedFilesIn)(state)(query.scope)
    const picked = Picked.from(state, query.selection, { ...place, exclusionsFrom: 'top' })
    return new FileList(state, query, files, await picked.in(files.source))
  }

  private constructor(
    private readonly state: RepositoryState,
    private readonly query: ListQuery,
    readonly files: ScopeFiles,
    readonly matches: Matches,
  ) {
    const { table } = files.source
    const isEmpty = isEmptySelection(query.selection)
    const picks = (this.picks = isEmpty ? new Uint8Array(table.size) : matches.selected)
    const search = toBytes(query.search).toLowerCase()
    const collapsed = new Set(query.collapsed)

    for (const [section, positions] of files.sections) {
      const isPicked =
        section === 'staged' ? (at: number) => this.isPicked(section, at) : (at: number) => picks[at] === 1
      const picked = isEmpty ? [] : section === 'staged' ? positions.filter(isPicked) : markedAmong(positions, picks)
      let shown = query.onlyPicked && !isEmpty ? picked : positions
      if (search) shown = shown.filter((at) => table.at(at).toLowerCase().includes(search))
      const layout = query.tree ? layOutTree(table, shown, isPicked, collapsed) : { rows: shown, depthOf: () => 0 }
      this.views.set(section, { ...layout, total: positions.length, shown, picked: picked.length })
    }
  }

  summary(last: LastSpot | null): Listing {
    const sections = [...this.views].map(([section, { total, shown, picked, rows }]) => ({
      section,
      total,
      shown: shown.length,
      picked,
      rowCount: rows.length,
      firstRows: this.rows(section, 0, ROWS_PER_PAGE),
    }))
    const elements = this.query.selection.kind === 'pattern' ? this.elementCounts() : []
    return { kind: 'listed', sections, elements, current: this.locate(last) }
  }

  rows(section: Section, start: number, count: number): Row[] {
    const view = this.views.get(section)
    return (view?.rows.slice(start, start + count) ?? []).map((row): Row => {
      if (typeof row !== 'number') return row
      const elements = this.query.selection.kind === 'pattern' ? this.matches.elementsAt(row) : []
      const facts = this.describe(section, row)
      return { kind: 'file', depth: view!.depthOf(row), picked: this.isPicked(section, row), elements, ...facts }
    })
  }

  /** The positions of a section's files in the order of its rows, also of those in closed folders. */
  shownIn(section: Section): readonly number[] {
    return this.views.get(section)?.shown ?? []
  }

  describe(section: Section, position: number) {
    const path = this.files.source.table.at(position)
    const inState = this.files.source === this.state ? position : this.state.positionOf(path)
    return { path, ...describeFile(this.state, this.query.scope, section, inState) }
  }

  /**
   * Finds the last selected file again. If it has left its section, gives the file now in its place, or else the first
   * file.
   */
  private locate(last: LastSpot | null): Spot | null {
    const sections = [...this.views.keys()].sort((a, b) => Number(b === last?.section) - Number(a === last?.section))
    for (const section of sections) {
      const { rows } = this.views.get(section)!
      const near = section === last?.section ? last : null
      const isFile = (row: number | object) => typeof row === 'number'
      const index = [
        near ? rows.indexOf(this.files.source.table.positionOf(near.path)) : -1,
        near?.path.endsWith('/') ? rows.findIndex((row) => typeof row !== 'number' && row.path === near.path) : -1,
        rows.findIndex((row, at) => at >= (near?.index ?? 0) && isFile(row)),
        rows.findLastIndex(isFile),
      ].find((found) => found >= 0)
      if (index !== undefined) return { section, index, row: this.rows(section, index, 1)[0]! }
    }
    return null
  }

  /** The files that a section shows in `folder`, or in a range of rows. A rename gives both of its names. */
  names(section: Section, within: { folder: Bytes } | { from: number; to: number }): Bytes[] {
    const view = this.views.get(section)
    if (!view) return []
    const { table } = this.files.source
    const range = 'folder' in within ? table.startingWith(within.folder) : within
    const positions =
      'folder' in within
        ? view.shown.filter((at) => at >= range.from && at < range.to)
        : view.rows.slice(range.from, range.to).filter((row) => typeof row === 'number')
    return positions.flatMap((at) => {
      const renamedFrom = this.renamedFrom(section, at)
      return renamedFrom ? [renamedFrom, table.at(at)] : [table.at(at)]
    })
  }

  /** Every picked file of the scope, shown or not. */
  pickedNames(): Bytes[] {
    const { source, listed } = this.files
    return source.table.pathsAt(this.matches.positions().filter((at) => listed[at] && this.picks[at]))
  }

  private renamedFrom(section: Section, position: number): Bytes | undefined {
    return section === 'staged' ? this.state.renamedFrom(this.state.statusAt(position)) : undefined
  }

  private isPicked(section: Section, position: number): boolean {
    if (this.picks[position]) return true
    const renamedFrom = this.renamedFrom(section, position)
    return renamedFrom ? this.picks[this.state.positionOf(renamedFrom)] === 1 : false
  }

  private elementCounts(): ElementCount[] {
    const { listed } = this.files
    return this.matches.pathspec.elements.map(({ text, exclude }, index) => {
      const hits = this.matches.hits[index]!
      let count = 0
      for (let at = 0; at < hits.length; at++) count += listed[hits[at]!]!
      return { text, exclude, matched: hits.length, listed: count }
    })
  }
}

const listsOn = perState((state) =>
  memoJson(([place, query]: [Place, ListQuery]) => FileList.of(state, place, query), LISTS_KEPT),
)

/** Like `FileList.of`, from the cache. */
export const fileListOf = (state: RepositoryState, place: Place, query: ListQuery) => listsOn(state)([place, query])
