import { useEffect, useLayoutEffect, useMemo, useSyncExternalStore } from 'react'
import type { DiffSource } from '../../shared/ipc/diff'
import type { Problem } from '../../shared/util/problem'
import { afterFileList, allOf } from '../data/query/order'
import { callQuery, defineQuery } from '../data/query/query'
import { useQuery } from '../data/query/useQuery'
import { indexMoves, NO_MOVES } from './model/moves'
import { readFiles } from './model/read-files'
import { subjectOf } from './model/subject'
import { USUAL_VIEW } from './model/viewed-file'
import type { Viewer } from './model/viewer'

/** Counts and moves read every file, so they wait for the typing and the walking through a list to rest. */
const REST_MS = 150

const filesQuery = defineQuery({
  name: 'diffFiles',
  after: afterFileList,
  oneAtATime: true,
  fetch: (args: Parameters<typeof readFiles>) => readFiles(...args),
})

/** Gives the viewer the files of a source: all of them, or above the limit the one with the key `current`. */
export function useFiles(viewer: Viewer, source: DiffSource, current: string | null): Problem | undefined {
  const all = useQuery(filesQuery, [source, null])
  const listed = all.args?.[0]
  const needsOne = all.data !== undefined && all.data.total > all.data.files.length && current !== null
  const one = useQuery(filesQuery, needsOne && listed ? [listed, current] : null)
  const { data, args } = needsOne ? one : all
  const total = all.data?.total ?? 0
  useLayoutEffect(() => {
    if (data && args) void viewer.setFiles(args[0], data.files, total)
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Equal arguments are a new array at each render.
  }, [viewer, data, total])
  return all.problem ?? one.problem
}

/** Gives the viewer the counts and the moved lines, once its first screen is drawn. Returns why it has no moves. */
export function useCountsAndMoves(viewer: Viewer): string | undefined {
  const queries = useMemo(() => {
    const after = allOf(afterFileList, { subscribe: viewer.subscribe, isReady: () => viewer.isScreenLoaded })
    const options = { after, debounceMs: REST_MS }
    return { counts: callQuery('diffCounts', options), moves: callQuery('diffMoves', options) }
  }, [viewer])
  const source = useSyncExternalStore(viewer.subscribe, () => viewer.source)
  const only = useSyncExternalStore(viewer.subscribe, () => viewer.onlyKey)
  const settings = useSyncExternalStore(viewer.subscribe, () => viewer.settings)
  const hasFiles = useSyncExternalStore(viewer.subscribe, () => viewer.files.length > 0)
  const args =
    source && hasFiles && !viewer.isPlainFile
      ? ([viewer.id, source, only, viewer.viewOf(USUAL_VIEW).options] as const)
      : null
  const counts = useQuery(queries.counts, args && [...args])
  const moves = useQuery(queries.moves, args && settings.diffMoves ? [...args] : null)

  const isOfSubject = (asked?: DiffSource) => asked && source && subjectOf(asked) === subjectOf(source)
  const lineCounts = isOfSubject(counts.args?.[1]) ? counts.data : undefined
  const moved = isOfSubject(moves.args?.[1]) ? moves.data : undefined
  useEffect(() => lineCounts && viewer.setCounts(lineCounts), [viewer, lineCounts])
  useEffect(() => {
    viewer.moves = moved ? indexMoves(moved.moves) : NO_MOVES
    viewer.update()
  }, [viewer, moved])
  return moved?.skipped
}
