// A point of the timeline in the diff viewer.
import { PathspecError } from '../../../shared/pathspec/error'
import type { QueryContext } from '../../plan/query-context'
import { stateAfter } from '../diff/plans'
import { betweenSides, filesByPath, type DiffProviders } from '../diff/provider'
import { viewOfPoint } from './view'

export const timelineDiffs = ({ state, place }: QueryContext): Pick<DiffProviders, 'pointFiles'> => ({
  async pointFiles({ view }) {
    const rows = await (await viewOfPoint(await state(), place, view)).pick().catch((error: unknown) => {
      if (error instanceof PathspecError) return []
      throw error
    })
    return filesByPath(rows, (row) => ({
      ...betweenSides(row.comparison),
      state: stateAfter(row),
      badge: row.worktree ? undefined : 'Index',
    }))
  },
})
