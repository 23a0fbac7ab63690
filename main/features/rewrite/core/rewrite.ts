// The one way in which history is edited: say what takes the place of some commits, and all that lies on top follows.
import { NEW_ROOT } from '../../../../shared/features/rewrite/todo'
import { shortRef } from '../../../../shared/model/ref-names'
import { visible } from '../../../../shared/util/bytes'
import type { StackBranch } from '../../../git/history/stack'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request } from '../../../plan/verb'
import { describeCommit } from './checks'
import { labelOf, layOut, leftBehind, lineOf, refuseMerges, whyLeft } from './layout'
import { runTodo, type TodoRun } from './run-todo'
import type { Stack } from './stack'
import type { Step } from './steps'

export interface Rewrite extends Pick<TodoRun, 'parts' | 'keepsFiles'> {
  stack: Stack
  /** What takes the place of a commit. An empty list drops it. A branch that ends at the commit ends after these. */
  steps?: ReadonlyMap<string, Step[]>
  /** A new parent for a commit. If that is rewritten too, its new version is meant. */
  parents?: ReadonlyMap<string, string>
  /** The full names of the branches that may follow, besides HEAD's. By default, all. */
  only?: ReadonlySet<string>
}

/** Each commit that is edited or lies on top of one that is, with its new parent. */
function affectedBy({ stack, steps, parents }: Rewrite): Map<string, string | null> {
  const affected = new Map<string, string | null>()
  // A new parent may come later in the stack than its child.
  for (let known = -1; known < affected.size;) {
    known = affected.size
    for (const { oid, parents: old } of stack.commits.values()) {
      const below = parents?.has(oid) ? [parents.get(oid)!] : old
      const followed = below.find((parent) => affected.has(parent))
      if (followed || steps?.has(oid) || parents?.has(oid)) affected.set(oid, followed ?? below[0] ?? null)
    }
  }
  return affected
}

/** The branches that follow, and the commits that they and HEAD need. Names the other branches in the advice. */
function whatFollows({ advice }: Request, edit: Rewrite) {
  const { stack, steps, parents, only } = edit
  const affected = affectedBy(edit)
  const needed = new Set(lineOf(affected, stack.head))
  refuseMerges(stack, needed)
  const [branches, left] = [[] as StackBranch[], [] as [StackBranch, string, string[]][]]
  for (const branch of stack.branches) {
    if (branch.ref === stack.headRef || !affected.has(branch.tip) || only?.has(branch.ref) === false) continue
    const line = lineOf(affected, branch.tip)
    const reason = whyLeft(stack, branch, line)
    if (reason) left.push([branch, reason, line])
    else branches.push(branch)
    if (!reason) line.forEach((oid) => needed.add(oid))
  }
  // Half of an edit would lose changes. A move to another base is whole for each branch that makes it.
  const required = parents?.size ? (needed.size > 0 ? [] : [...parents.keys()]) : [...(steps?.keys() ?? [])]
  const missed = required.find((oid) => !needed.has(oid))
  if (missed !== undefined) {
    const [branch, reason] = left.find(([, , line]) => line.includes(missed)) ?? []
    const cause = branch ? `is on ${visible(shortRef(branch.ref))}, and ${reason}` : 'is on no local branch'
    throw new Refused('rejected', `The commit ${describeCommit(stack.commits.get(missed)!)} ${cause}.`)
  }
  const cutOff = stack.cutOff.find((oid) => needed.has(oid))
  if (cutOff) {
    const message = `This shallow clone lacks the parent of ${describeCommit(stack.commits.get(cutOff)!)}.`
    throw new Refused('rejected', message, 'Get it first, with git fetch --deepen=1')
  }
  advice.push(...left.map(([branch, reason]) => leftBehind(branch, reason)))
  return { branches, parents: new Map([...affected].filter(([oid]) => needed.has(oid))) }
}

export async function rewrite(request: Request, edit: Rewrite): Promise<Prediction> {
  const { stack, steps, parts, keepsFiles } = edit
  const { branches, parents } = whatFollows(request, edit)
  if (parents.size === 0) return { commands: [] }
  const [start, ...todo] = layOut({ stack, parents, steps, branches })
  const oldest = lineOf(parents, stack.head).at(-1)
  if (oldest === undefined) todo.push({ step: 'reset', target: stack.head })
  else if ([...parents.values()].includes(stack.head)) todo.push({ step: 'reset', target: labelOf(stack.head) })

  // The list replaces the one that Git makes, so the upstream only tells the reader and the pre-rebase hook what changes.
  const upstream = oldest === undefined ? stack.head : (stack.commits.get(oldest)!.parents[0] ?? null)
  const onto = start?.step === 'reset' && start.target !== NEW_ROOT ? start.target : null
  const startsByItself = !keepsFiles && (onto !== null || upstream === null)
  return runTodo(request, {
    todo: startsByItself ? todo : [start!, ...todo],
    upstream,
    onto: (startsByItself ? onto : stack.head) ?? undefined,
    options: ['--empty=drop'],
    rewritten: [...parents.keys()],
    stopsOnlyAtConflicts: true,
    parts,
    keepsFiles,
  })
}
