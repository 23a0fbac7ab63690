import type { FileVersion, PointChanges, PointView } from '../../../shared/ipc/timeline'
import type { Bytes } from '../../../shared/util/bytes'
import { movesBetween } from '../../journal/effects'
import { Picked } from '../../plan/picked'
import type { QueryContext } from '../../plan/query-context'
import { againstNow, againstPrevious, requireGit, storedSide } from './rows'

export function timelineQueries({ state: latest, place }: QueryContext) {
  async function load({ point, against, selection }: PointView) {
    const state = await latest()
    const { rows, refs, source } = await (against === 'now' ? againstNow : againstPrevious)(state)(point)
    const picked = Picked.from(state, selection, { ...place, exclusionsFrom: 'top' })
    const matches = picked.isEmpty ? null : await picked.in(source)
    return {
      rows,
      refs,
      matched: matches ? rows.filter(({ path }) => matches.selected[source.table.positionOf(path)]) : rows,
    }
  }

  return {
    async pointChanges(view: PointView): Promise<PointChanges> {
      const { rows, refs, matched } = await load(view)
      const moves = movesBetween(
        refs.map(({ from }) => from),
        refs.map(({ to }) => to),
      )
      return { total: rows.length, matched: matched.length, moves }
    },

    pointRows: async (view: PointView, start: number, count: number) =>
      (await load(view)).matched.slice(start, start + count),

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
