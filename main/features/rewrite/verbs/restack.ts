import * as z from 'zod'
import { holderOf } from '../../../../shared/features/refs/listing'
import { actionOf, type ActionOf } from '../../../../shared/model/action'
import type { Offer } from '../../../../shared/model/plan'
import { note } from '../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { mergedFrom } from '../../../plan/explain/flows'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { branchNamed, readBranches, type Branches } from '../../refs/listing'
import { requireEditable } from '../core/checks'
import { rewrite } from '../core/rewrite'
import { loadStack } from '../core/stack'
import { EDIT_TRAITS } from '../core/traits'
import { baseNamed, defaultBase } from '../stacks/base'
import { reach } from '../stacks/branch-graph'
import { describeRestacking } from '../stacks/describe'
import { planRestacking, type Member, type Restacking, type Wanted } from '../stacks/restacking'

const payload = z.object({
  /** A branch of the stack. Null for every stack. */
  branch: z.string().nullable(),
})

async function wantedBy({ state, action }: Request<'restack'>, all: Branches): Promise<Wanted> {
  const { branches } = all
  const [named] = action.operands ?? []
  const chosen = action.branch === null ? null : branchNamed(all, action.branch)
  if (named === undefined) {
    const { base, local } = await defaultBase(state, all)
    return { base, branches, chosen: chosen === local ? null : chosen, shared: [] }
  }
  const usual = await defaultBase(state, all).catch((error: unknown) => {
    if (error instanceof Refused) return null
    throw error
  })
  // The stack moves to the other base without the commits of the default branch, and so without the stacks beside it.
  const shared = usual && chosen !== usual.local ? [usual.base.oid] : []
  return { base: await baseNamed(state, all, named), branches, chosen, shared }
}

/** A rebase cannot leave the current branch behind, and there is no point in one that leaves the chosen branch. */
function refuseIfLeft({ state }: Request, { graph, left, parents, skipped }: Restacking, { chosen }: Wanted): void {
  const isReached = (tip: string) => [...reach(graph, [tip])].some((oid) => parents.has(oid) || skipped.includes(oid))
  const found = left.find(
    ({ branch }) => branch === chosen || (branch.name === state.branch.name && isReached(branch.oid)),
  )
  if (!found) return
  throw new Refused(
    'rejected',
    `${visible(found.branch.name)} cannot be restacked: ${visible(found.because)}.`,
    'Start from another branch of the stack, or use the rebase editor, which can keep merges.',
  )
}

function offerToDelete({ state, action }: Request, base: string, emptied: Member[]): Offer[] {
  const names = emptied.map(({ name }) => name).filter((name) => name !== state.branch.name)
  if (names.length === 0) return []
  const label = `Restack, then delete ${listOf(names.map((name) => visible(name)))}`
  return [{ label, action, then: { ...actionOf('delete-branches', {}, ...names), operand: base } }]
}

async function predict(request: Request<'restack'>): Promise<Prediction> {
  const { state, advice } = request
  await requireEditable(request)
  const all = await readBranches(state)
  const wanted = await wantedBy(request, all)
  const restacking = await planRestacking(state, wanted)
  refuseIfLeft(request, restacking, wanted)
  const { graph, members, parents, skipped } = restacking
  const edited = new Set([...parents.keys(), ...skipped])
  const moving = members.filter(
    (member) => !holderOf(all, member) && [...reach(graph, [member.oid])].some((oid) => edited.has(oid)),
  )
  const described = describeRestacking(restacking, moving)
  if (edited.size === 0) {
    const message = `No branch has to move to be on ${visible(wanted.base.name)}.`
    advice.push(...described.advice, note('side-effect', null, message))
    return { commands: [] }
  }

  advice.push(...described.advice)
  const rewritten = await rewrite(request, {
    stack: await loadStack(state, [...edited]),
    parents,
    steps: new Map(skipped.map((oid) => [oid, []])),
    only: new Set(members.map(({ fullName }) => fullName)),
  })
  const canDelete = !rewritten.stops && wanted.base.fullName.startsWith('refs/')
  const emptied = canDelete ? moving.filter(({ kept }) => kept.length === 0) : []
  return {
    ...rewritten,
    moves: [...described.moves, ...(rewritten.moves ?? [])],
    offers: offerToDelete(request, wanted.base.fullName, emptied),
    // Which branches move, and what they lose, is Pathlight's reading and not the user's word.
    needsReview: true,
  }
}

function explain({ branch, operands = [] }: ActionOf<'restack'>): string {
  const what = branch === null ? 'every branch' : `the stack of ${visible(branch)}`
  return `Puts ${what} on ${visible(operands[0] ?? 'the default branch')}, each branch on the one below it, without what is merged.`
}

/** The operand is the base. Without it, that is the default branch. */
export const restack: VerbWithPayload<'restack', typeof payload> = {
  ...EDIT_TRAITS,
  name: 'restack',
  payload,
  takesOperands: true,
  title: () => 'Restack',
  explain,
  predict,
  flows: ({ operands }, plan) => mergedFrom(operands?.[0] ?? 'the default branch', plan),
}
