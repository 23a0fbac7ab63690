import { stepsFor, type BisectStatus, type Stage, type Verdict } from '../../../shared/features/bisect/status'
import { once } from '../../../shared/util/memo'
import type { QueryContext } from '../../plan/query-context'
import { perFullRead, type RepositoryState } from '../../state/state'
import { withSubject } from '../refs/operation'
import { pathspecOf, readBisection, type Bisection } from './bisection'
import { candidatesIn } from './candidates'

const MAX_COMMITS_NAMED = 10

const bisectionIn = perFullRead((state) =>
  once(async () => ((await state.constants.backend()) === 'git' ? readBisection(state) : null)),
)

/** Null until there is both a bad and a good commit. */
const candidatesOf = (state: RepositoryState, { bad, good, firstParent, names }: Bisection) =>
  bad && good.length > 0 ? candidatesIn(state, { bad, good, firstParent, pathspec: names }) : null

async function stageOf(state: RepositoryState, bisection: Bisection, current: string | null): Promise<Stage> {
  const { terms, bad, good, hasCheckedAncestors } = bisection
  const candidates = await candidatesOf(state, bisection)
  if (!candidates) return { kind: 'waiting', missing: [bad ? [] : terms.bad, good.length > 0 ? [] : terms.good].flat() }
  const { size } = candidates
  if (size === 0) return { kind: hasCheckedAncestors ? 'none-left' : 'reversed' }
  const settled = new Set([bad, ...bisection.skipped])
  if (!hasCheckedAncestors || size > settled.size || [...candidates].some((oid) => !settled.has(oid))) {
    if (!hasCheckedAncestors) return { kind: 'testing', left: size, steps: stepsFor(size) + 1, at: 'merge-base' }
    const isCandidate = current !== null && candidates.has(current) && !settled.has(current)
    return { kind: 'testing', left: size, steps: stepsFor(size), at: isCandidate ? 'candidate' : 'elsewhere' }
  }
  const named = [...candidates].slice(0, MAX_COMMITS_NAMED)
  const commits = await Promise.all(named.map((oid) => withSubject(state, oid)))
  return size === 1 && candidates.has(bad!)
    ? { kind: 'found', commit: commits[0]! }
    : { kind: 'only-skipped', commits, count: size }
}

export function bisectQueries({ state }: QueryContext) {
  return {
    async bisectStatus(): Promise<BisectStatus | null> {
      const now = await state()
      const bisection = await bisectionIn(now)()
      if (!bisection) return null
      const { terms, origin, firstParent, head, log } = bisection
      const current = head ?? now.branch.commit
      return {
        terms,
        stage: await stageOf(now, bisection, current),
        current: current === null ? null : await withSubject(now, current),
        origin,
        pathspec: pathspecOf(bisection),
        firstParent,
        noCheckout: head !== null,
        lastMark: log.marks.at(-1) ?? null,
      }
    },

    async bisectVerdicts(oids: string[]): Promise<Record<string, Verdict>> {
      const now = await state()
      const bisection = await bisectionIn(now)()
      if (!bisection) return {}
      const { terms, bad, good, skipped, log } = bisection
      const candidates = await candidatesOf(now, bisection)
      // Only the latest bad commit has a ref.
      const earlier = [...log.start, ...log.marks].filter(({ term }) => term === terms.bad).map(({ oid }) => oid)
      const marks = new Map<string | null, Verdict['mark']>([
        ...skipped.map((oid) => [oid, 'skip'] as const),
        ...earlier.map((oid) => [oid, 'bad'] as const),
        ...good.map((oid) => [oid, 'good'] as const),
        [bad, 'bad'],
      ])
      return Object.fromEntries(
        oids.map((oid) => [oid, { mark: marks.get(oid), isRuledOut: candidates !== null && !candidates.has(oid) }]),
      )
    },
  }
}
