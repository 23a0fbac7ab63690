// The files of a plan, whichever feature its verb belongs to.
import type { FileState } from '../../../shared/model/listing'
import type { Change } from '../../../shared/model/plan'
import type { Bytes } from '../../../shared/util/bytes'
import type { Plan } from '../../plan/planner'
import type { QueryContext } from '../../plan/query-context'
import { rowsOf } from '../../plan/summary'
import { comparisonOf } from '../../state/diffs'
import { filesByPath, type DiffContent, type DiffProviders } from './provider'

const STATES = { add: 'added', modify: 'modified', delete: 'deleted' } as const

export function stateAfter({ index, worktree }: Change): FileState | undefined {
  const effect = worktree ?? index
  return effect ? STATES[effect] : undefined
}

const remarks = ['The new content exists only once the command has run.']
const NOT_KNOWN_YET: DiffContent = {
  comparison: null,
  numbers: 'none',
  load: () => Promise.resolve({ diff: { from: null, to: null, body: { kind: 'same' }, remarks } }),
}

async function contentOf({ simulation, recorded, verb }: Plan, path: Bytes, change?: Change): Promise<DiffContent> {
  const { state } = simulation
  if (change?.worktree ?? change?.index) {
    const comparison = simulation.comparisonFor(path, change.worktree ? 'worktree' : 'index')
    return comparison ? { comparison } : NOT_KNOWN_YET
  }
  const section = recorded?.into === 'commit' ? 'staged' : 'unstaged'
  return { comparison: (await verb.comparisonOf?.(state, path)) ?? comparisonOf(state, section, path) }
}

export const planDiffs = ({ plan }: QueryContext): Pick<DiffProviders, 'planFiles' | 'planContent'> => ({
  async planFiles({ action }) {
    const planned = await plan(action)
    return filesByPath(rowsOf(planned), (row) => ({
      target: { kind: 'plan', action, path: row.path },
      path: row.path,
      state: stateAfter(row),
      badge: row.remark,
      content: () => contentOf(planned, row.path, row),
    }))
  },

  async planContent({ action, path }) {
    const planned = await plan(action)
    return contentOf(
      planned,
      path,
      planned.changes.find((change) => change.path === path),
    )
  },
})
