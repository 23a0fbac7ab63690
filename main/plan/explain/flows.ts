// The plan knows which files change where. The verb tells where their new content comes from.
import type { Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { Area, Flow } from '../../../shared/features/explain/picture'
import type { Change } from '../../../shared/model/plan'
import { countOf } from '../../../shared/util/wording'
import type { Plan } from '../../plan/planner'
import { sourceOf } from '../changes/verbs/restore'

export interface Traffic {
  flows: Flow[]
  outside: string | null
}

const HEAD_NAMES = ['HEAD', '@']

const files = (from: Area, to: Area | null, count: number): Flow[] =>
  count > 0 ? [{ from, to, what: countOf(count, 'file') }] : []

/** What is written in an area comes from `from`; what is deleted there just goes. */
function into(area: 'index' | 'worktree', from: Area, changes: readonly Change[]): Flow[] {
  const deleted = changes.filter((change) => change[area] === 'delete').length
  return [
    ...files(from, area, changes.filter((change) => change[area]).length - deleted),
    ...files(area, null, deleted),
  ]
}

function outOf(source: string | null, { changes }: Plan): Traffic {
  const from = source === null ? 'index' : HEAD_NAMES.includes(source) ? 'head' : 'outside'
  return {
    flows: [...into('index', from, changes), ...into('worktree', from, changes)],
    outside: from === 'outside' ? visible(source!) : null,
  }
}

/** A deletion is staged like any other change. */
const staging = ({ changes }: Plan): Flow[] => files('worktree', 'index', changes.filter(({ index }) => index).length)

function ofPush({ operands = [], options }: Action, plan: Plan): Traffic {
  const { name } = plan.simulation.state.branch
  const isOwn = (refspec: string) => ['HEAD', name].includes(refspec.replace(/^\+?(refs\/heads\/)?|:.*/g, ''))
  const sendsHead = !options.delete && (operands.length > 1 ? operands.slice(1).some(isOwn) : !options.tags)
  return {
    flows: sendsHead ? [{ from: 'head', to: 'outside', what: 'its commits' }] : [],
    outside: plan.destination ?? null,
  }
}

/** HEAD goes to another commit or stays, and the files follow. */
function ofRefVerb(action: Action, plan: Plan): Traffic {
  const { verb, operands = [], options } = action
  const { commit } = plan.report ?? {}
  const moves = commit !== undefined && commit.from !== commit.to
  const isReset = ['switch', 'checkout', 'reset'].includes(verb) || options.abort === true
  const fallback = verb.startsWith('stash') ? 'the stash' : /^a/.test(verb) ? 'the patches' : 'another commit'
  const named =
    verb === 'pull' ? plan.stages?.then.operands?.[0] : /^(stash|am|apply|sub)/.test(verb) ? undefined : operands[0]
  const name = named === undefined || named === '-' ? fallback : verb === 'revert' ? `${named}, reversed` : named
  const { flows, outside } = outOf(isReset && !moves ? 'HEAD' : name, plan)
  if (!moves) return { flows, outside }
  if (isReset) return { flows: [{ from: 'outside', to: 'head', what: 'its commit' }, ...flows], outside: visible(name) }
  const what = verb === 'revert' ? 'its changes' : 'commits'
  return { flows: [{ from: 'outside', to: 'head', what }, ...flows], outside: visible(name) }
}

export function trafficOf(action: Action, plan: Plan): Traffic {
  const { verb, options, operand } = action
  const { changes, recorded } = plan
  const inside = (...flows: Flow[][]): Traffic => ({ flows: flows.flat(), outside: null })
  const saved = (from: Area) => files(from, 'outside', recorded?.paths.length ?? changes.length)
  if (verb === 'add') return inside(staging(plan))
  if (verb === 'commit') return inside(staging(plan), files('index', 'head', recorded?.paths.length ?? 0))
  if (verb === 'restore') return outOf(sourceOf(options), plan)
  if (['discard', 'clean', 'rm'].includes(verb)) return outOf(null, plan)
  if (verb === 'checkout' && !action.operands) return outOf(operand ?? null, plan)
  if (verb === 'reset' && !action.operands) return outOf(operand ?? 'HEAD', plan)
  if (verb === 'resolve') return inside(into('worktree', 'worktree', changes), staging(plan))
  if (verb === 'stash push')
    return { flows: [...saved('worktree'), ...outOf('HEAD', plan).flows], outside: 'the stash' }
  if (verb === 'push') return ofPush(action, plan)
  if (verb === 'lines') {
    const isStaging = options.cached && !options.reverse && operand === undefined
    const { flows, outside } = isStaging
      ? inside(staging(plan))
      : outOf(operand ?? (options.cached ? 'HEAD' : null), plan)
    return { outside, flows: flows.map((flow) => (flow.to ? { ...flow, what: 'the picked lines' } : flow)) }
  }
  if (['mv', 'ignore', 'archive', 'format-patch'].includes(verb)) {
    const written = (area: 'index' | 'worktree') =>
      changes.filter((change) => change[area] && change[area] !== 'delete')
    return inside(
      files('worktree', 'worktree', written('worktree').length),
      files('index', 'index', written('index').length),
    )
  }
  return ofRefVerb(action, plan)
}
