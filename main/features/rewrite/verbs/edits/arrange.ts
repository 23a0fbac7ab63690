// The edits of whole commits: squash, drop and reorder.
import { EDIT_PAYLOADS } from '../../../../../shared/features/rewrite/edits'
import { withoutMark } from '../../../../../shared/features/rewrite/lines'
import { Refused } from '../../../../plan/refusal'
import type { VerbWithPayload } from '../../../../plan/verb'
import { requireMessage } from '../../core/checks'
import { rewrite } from '../../core/rewrite'
import { inOrder, openStack, reachedFrom } from '../../core/stack'
import { pick, type Step } from '../../core/steps'
import { EDIT_TRAITS, nameOf, namesOf } from '../../core/traits'

const emptied = (commits: readonly { oid: string }[]) => new Map<string, Step[]>(commits.map(({ oid }) => [oid, []]))

export const squash: VerbWithPayload<'squash', typeof EDIT_PAYLOADS.squash> = {
  ...EDIT_TRAITS,
  name: 'squash',
  payload: EDIT_PAYLOADS.squash,
  title: (_, { commits, into }) => `Squash ${namesOf([...new Set(commits).add(into ?? commits[0] ?? '')])}`,
  explain: () => 'Makes one commit of these, with the author of the oldest, and makes the later commits again.',
  async predict(request) {
    const { state, action } = request
    const { stack, commits } = await openStack(request, [...action.commits, ...(action.into ? [action.into] : [])])
    const [oldest, ...others] = inOrder(stack, commits)
    if (others.length === 0) throw new Refused('incomplete', 'A squash needs at least two commits.')
    const [first, ...later] = await Promise.all([oldest!, ...others].map(({ oid }) => state.commit(oid)))
    const message = action.message ?? [first!.message, ...later.map(withoutMark)].filter(Boolean).join('\n\n')
    requireMessage(message)
    const steps = emptied(commits).set((action.into ? commits.at(-1)! : oldest!).oid, [
      pick(oldest!.oid),
      ...others.map(({ oid }): Step => ({ step: 'fixup', commit: oid })),
      ...(message === first!.message ? [] : [{ step: 'message' as const, message }]),
    ])
    return rewrite(request, { stack, steps })
  },
}

export const drop: VerbWithPayload<'drop', typeof EDIT_PAYLOADS.drop> = {
  ...EDIT_TRAITS,
  name: 'drop',
  payload: EDIT_PAYLOADS.drop,
  title: (_, { commits }) => `Drop ${namesOf(commits)}`,
  explain: ({ commits }) => `Makes the later commits again without ${namesOf(commits)}.`,
  async predict(request) {
    const { stack, commits } = await openStack(request, request.action.commits)
    return { ...(await rewrite(request, { stack, steps: emptied(commits) })), needsReview: true }
  },
}

export const reorder: VerbWithPayload<'reorder', typeof EDIT_PAYLOADS.reorder> = {
  ...EDIT_TRAITS,
  name: 'reorder',
  payload: EDIT_PAYLOADS.reorder,
  title: (_, { commits }) => `Move ${namesOf(commits)}`,
  explain: ({ commits, target, side }) =>
    `Makes the commits again, with ${namesOf(commits)} right ${side} ${nameOf(target)}.`,
  async predict(request) {
    const { action } = request
    if (action.commits.length === 0) throw new Refused('incomplete', 'No commits are picked.')
    const { stack, commits } = await openStack(request, [action.target, ...action.commits])
    const [target, moved] = [commits[0]!, inOrder(stack, commits.slice(1))]
    if (moved.includes(target)) throw new Refused('rejected', 'A commit cannot be moved next to itself.')
    // Commits that move down stop short of the target, so it stays as it is, with its branches and its other children.
    const below = action.side === 'after' ? reachedFrom(stack, moved[0]!.oid) : []
    const child = [...below].find((oid) => stack.commits.get(oid)!.parents[0] === target.oid)
    const [steps, place, picks] = [emptied(moved), child ?? target.oid, moved.map(({ oid }) => pick(oid))]
    const own = steps.get(place) ?? [pick(place)]
    steps.set(place, child || action.side === 'before' ? [...picks, ...own] : [...own, ...picks])
    return rewrite(request, { stack, steps })
  },
}
