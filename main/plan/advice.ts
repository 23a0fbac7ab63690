import type { Bytes } from '../../shared/util/bytes'
import { withoutTrailingSlash } from '../../shared/util/paths'
import { advise } from '../../shared/pathspec/advice'
import type { Advice } from '../../shared/pathspec/advice/advice'
import type { Matches } from '../../shared/pathspec/match'
import type { Plan } from './planner'
import type { RepositoryState } from '../state/state'

const MAX_FILES_SHOWN = 200

/** The elements that matched something for the plan, perhaps in a commit that the file list does not show. */
export async function usedBy({ picked }: Plan): Promise<{ texts: Set<string>; patterns: Set<Bytes> }> {
  const all = (await picked?.matchesSoFar()) ?? []
  const used = picked?.elements.filter((_, index) => all.some(({ hits }) => hits[index]!.length > 0)) ?? []
  return {
    texts: new Set(used.map(({ text }) => text)),
    patterns: new Set(used.map(({ pattern }) => withoutTrailingSlash(pattern))),
  }
}

export async function adviseOnPattern(
  state: RepositoryState,
  matches: Matches,
  isListed: (position: number) => boolean,
  plan: Plan,
) {
  const outside = matches.source === state ? [{ kind: 'ignored' as const, load: state.ignoredCollapsed }] : []
  const [advice, { texts }] = await Promise.all([advise({ matches, isListed, outside }), usedBy(plan)])
  return advice.filter(({ id, element }) => id !== 'no-match' || !texts.has(element))
}

/** The advice on a plan's pathspecs, for a plan that is shown without the file picker. */
export async function adviseOnPlan(plan: Plan): Promise<Advice[]> {
  const { state } = plan.simulation
  const own = plan.picked && !plan.picked.byName ? [{ picked: plan.picked, mayMatchOtherFiles: false }] : []
  const all = (plan.pathspecs ?? own).map(async ({ picked, mayMatchOtherFiles }) => {
    const advice = await adviseOnPattern(state, await picked.in(state), () => true, { ...plan, picked })
    return advice.filter(({ id }) => id !== 'no-match' || !mayMatchOtherFiles)
  })
  return (await Promise.all(all)).flat()
}

/** Cuts each list of files in the advice to the number that the window shows. */
export function abridged(advice: Advice[]): Advice[] {
  const first = (paths?: Bytes[]) => paths?.slice(0, MAX_FILES_SHOWN)
  return advice.map((each) => ({ ...each, gained: first(each.gained), lost: first(each.lost) }))
}
