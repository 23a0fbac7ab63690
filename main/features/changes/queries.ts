import type { ListQuery, LastSpot, Listing, Section } from '../../../shared/model/listing'
import { PathspecError } from '../../../shared/pathspec/error'
import type { Bytes } from '../../../shared/util/bytes'
import { tidyName } from '../../../shared/pathspec/nearest'
import type { Selection, Action } from '../../../shared/model/action'
import { completeElement, completeName } from '../../../shared/pathspec/completion'
import type { QueryContext } from '../../plan/query-context'
import { fileListOf, type FileList } from './listing'
import { reasonsFor } from './reasons'
import { adviseOnPick } from './picker-advice'

export function changesQueries({ state, place, plan }: QueryContext) {
  const listFor = async (query: ListQuery) => fileListOf(await state(), place, query)

  return {
    async list(query: ListQuery, last: LastSpot | null): Promise<Listing> {
      try {
        return (await listFor(query)).summary(last)
      } catch (error) {
        if (!(error instanceof PathspecError)) throw error
        return { kind: 'invalid', reason: error.reason, element: error.element, position: error.position }
      }
    },

    rows: async (query: ListQuery, section: Section, start: number, count: number) =>
      (await listFor(query)).rows(section, start, count),

    names: async (query: ListQuery, section: Section, within: Parameters<FileList['names']>[1]) =>
      (await listFor(query)).names(section, within),

    pickedNames: async (query: ListQuery) => (await listFor(query)).pickedNames(),

    /** Normalises typed or pasted names to the form that the list uses, where they name an existing path. */
    async tidyNames(names: Bytes[]): Promise<Bytes[]> {
      const { table } = await state()
      return names.map((name) => tidyName(table, name, place))
    },

    complete: async (mode: Selection['kind'], typed: string) =>
      (mode === 'pattern' ? completeElement : completeName)((await state()).table, typed),

    async advise(query: ListQuery, action: Action) {
      const [current, planned] = await Promise.all([state(), plan(action)])
      // List without the names: one outside the repository should be reported as unmatched, but as a pathspec it would
      // throw.
      const listed =
        query.selection.kind === 'names' ? { ...query, selection: { kind: 'names' as const, names: [] } } : query
      return adviseOnPick(current, query.selection, await fileListOf(current, place, listed), planned)
    },

    reasons: async (selection: Selection, path: Bytes) => reasonsFor(await state(), place, selection, path),

    async lastMessage(): Promise<string> {
      const current = await state()
      return current.branch.commit ? (await current.commit(current.branch.commit)).message : ''
    },
  }
}
