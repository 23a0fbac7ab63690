import type { FileVersion, PointChanges, PointView } from '../../../shared/ipc/timeline'
import { completeElement } from '../../../shared/pathspec/completion'
import type { Bytes } from '../../../shared/util/bytes'
import { movesBetween, movesMade } from '../../journal/effects'
import type { QueryContext } from '../../plan/query-context'
import { checkPathspec } from '../history/known-paths'
import { requireGit, storedSide } from './rows'
import { compareWithPoint, viewOfPoint } from './view'

export function timelineQueries({ state: latest, place }: QueryContext) {
  const load = async (view: PointView) => viewOfPoint(await latest(), place, view)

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
      completeElement((await compareWithPoint(await latest(), view)).source.table, typed),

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
