// A plan knows which files change in which area. A verb uses these helpers to say where the new content comes from.
import { visible } from '../../../shared/util/bytes'
import type { Area, Flow } from '../../../shared/features/explain/picture'
import type { Change } from '../../../shared/model/plan'
import { countOf } from '../../../shared/util/wording'
import type { Plan } from '../planner'

export interface Flows {
  flows: Flow[]
  /**
   * The name of whatever is involved besides the working tree, the index and HEAD: another commit, the stash, a remote.
   */
  outside: string | null
}

const HEAD_NAMES = ['HEAD', '@']

export const fileFlow = (from: Area, to: Area | null, count: number): Flow[] =>
  count > 0 ? [{ from, to, what: countOf(count, 'file') }] : []

/** Files that are written in `area` flow from `from`. Files that are deleted there flow nowhere. */
export function flowsInto(area: 'index' | 'worktree', from: Area, changes: readonly Change[]): Flow[] {
  const deleted = changes.filter((change) => change[area] === 'delete').length
  return [
    ...fileFlow(from, area, changes.filter((change) => change[area]).length - deleted),
    ...fileFlow(area, null, deleted),
  ]
}

/** A deletion is staged like any other change. */
export const stagingFlow = ({ changes }: Plan): Flow[] =>
  fileFlow('worktree', 'index', changes.filter(({ index }) => index).length)

/** For flows that involve only the working tree, the index and HEAD. */
export const localFlows = (...flows: Flow[][]): Flows => ({ flows: flows.flat(), outside: null })

/** The files come from the revision `source`, or from the index if that is null. */
export function filesFrom(source: string | null, { changes }: Plan): Flows {
  const from = source === null ? 'index' : HEAD_NAMES.includes(source) ? 'head' : 'outside'
  return {
    flows: [...flowsInto('index', from, changes), ...flowsInto('worktree', from, changes)],
    outside: from === 'outside' ? visible(source!) : null,
  }
}

/** Files are written in each area, and none is copied from another. */
export function filesInPlace({ changes }: Plan): Flows {
  const written = (area: 'index' | 'worktree') =>
    fileFlow(area, area, changes.filter((change) => change[area] && change[area] !== 'delete').length)
  return localFlows(written('worktree'), written('index'))
}

const isNamed = (source: string | undefined): source is string => source !== undefined && source !== '-'
const movesHead = ({ report }: Plan) => report !== undefined && report.commit.from !== report.commit.to

function intoHead(source: string | undefined, plan: Plan, what: string): Flows {
  const name = isNamed(source) ? source : 'another commit'
  const files = filesFrom(name, plan)
  if (!movesHead(plan)) return files
  return { flows: [{ from: 'outside', to: 'head', what }, ...files.flows], outside: visible(name) }
}

/** HEAD goes to `source` or stays where it is, and the files follow HEAD. */
export const headMovesTo = (source: string | undefined, plan: Plan): Flows =>
  movesHead(plan) ? intoHead(source, plan, 'its commit') : filesFrom('HEAD', plan)

/** HEAD and the files take in the commits of `source`, or only its changes. An `--abort` goes back instead. */
export const mergedFrom = (
  source: string | undefined,
  plan: Plan,
  what: 'commits' | 'its changes' = 'commits',
): Flows => (plan.action.options.abort === true ? headMovesTo(source, plan) : intoHead(source, plan, what))
