import type { FileVersion, PointChanges, PointView } from '../../../shared/ipc/timeline'
import { completeElement } from '../../../shared/pathspec/completion'
import type { Bytes } from '../../../shared/util/bytes'
import { movesBetween, movesMade } from '../../journal/effects'
import { Picked } from '../../plan/picked'
import type { QueryContext } from '../../plan/query-context'
import type { RepositoryState } from '../../state/state'
import { checkPathspec } from '../history/known-paths'
import { againstNow, againstPrevious, requireGit, storedSide } from './rows'

export function timelineQueries({ state: latest, place }: QueryContext) {
  const compare = (state: RepositoryState, { point, against }: Omit<PointView, 'selection'>) =>
    (against === 'now' ? againstNow : againstPrevious)(state)(point)

  async function load(view: PointView) {
    const state = await latest()
    const { rows, refs, source } = await compare(state, view)
    const pick = async () => {
      const picked = Picked.from(state, view.selection, { ...place, exclusionsFrom: 'top' })
      if (picked.isEmpty) return rows
      const { selected } = await picked.in(source)
      return rows.filter(({ path }) => selected[source.table.positionOf(path)])
    }
    return { total: rows.length, refs, source, pick }
  }

  return {
    async pointChanges(view: PointView): Promise<PointChanges> {
      const { total, refs, source, pick } = await load(view)
      const elements = view.selection.kind === 'pattern' ? view.selection.elements : []
      const pathspec =
        elements.length > 0 ? await checkPathspec({ source, isComplete: true }, place, elements) : undefined
      const moves = (view.against === 'now' ? movesBetween : movesMade)(
        refs.map(({ from }) => from),
        refs.map(({ to }) => to),
      )
      return { total, matched: pathspec?.kind === 'invalid' ? 0 : (await pick()).length, moves, pathspec }
    },

    pointRows: async (view: PointView, start: number, count: number) =>
      (await (await load(view)).pick()).slice(start, start + count),

    completePointPath: async (view: Omit<PointView, 'selection'>, typed: string) =>
      completeElement((await compare(await latest(), view)).source.table, typed),

    async fileVersions(path: Bytes): Promise<FileVersion[]> {
      const state = await latest()
      await requireGit(state)
      return (await state.reader.fileVersions(path)).map(({ point, scope, entry }) => ({
        point,
        comparison: { path, from: { kind: 'disk', path }, to: storedSide(scope, path, entry) },
      }))
    },
  }
}
