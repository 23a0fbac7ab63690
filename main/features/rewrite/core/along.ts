import { isCommitTodo, isSquashOrFixup, type Todo } from '../../../../shared/features/rewrite/todo'
import type { Request } from '../../../plan/verb'
import { labelOf, layOut, leftBehind, lineOf, whyLeft } from './layout'
import { reachedFrom, type Stack } from './stack'

const OWN_TIP = 'own-tip'

/** The position after the commit's step, and after whatever is squashed into the same commit. */
function endOfCommit(todo: readonly Todo[], oid: string): number {
  const at = todo.findIndex((entry) => 'commit' in entry && oid.startsWith(entry.commit))
  if (at < 0) return -1
  let end = at + 1
  for (let next = end; next < todo.length; next++) {
    if (isSquashOrFixup(todo[next]!)) end = next + 1
    else if (!isCommitTodo(todo[next]!) || todo[next]!.step !== 'drop') break
  }
  return end
}

/**
 * Extends a list for HEAD's own commits, so that the branches on top of those commits come along. Names in the advice the
 * branches that cannot.
 */
export function bringAlong({ advice }: Pick<Request, 'advice'>, stack: Stack, todo: readonly Todo[]): Todo[] {
  const own = reachedFrom(stack, stack.head)
  const above = new Map<string, string>()
  for (const { oid, parents } of stack.commits.values()) {
    const parent = parents.find((each) => above.has(each) || (own.has(each) && endOfCommit(todo, each) >= 0))
    if (parent && !own.has(oid)) above.set(oid, parent)
  }
  const isListed = (ref: string) => todo.some((entry) => entry.step === 'update-ref' && entry.ref === ref)
  const left = new Set<string>()
  for (const branch of stack.branches.filter(({ ref, tip }) => above.has(tip) || isListed(ref))) {
    const reason = whyLeft(stack, branch, lineOf(above, branch.tip))
    if (!reason) continue
    left.add(branch.ref)
    advice.push(leftBehind(branch, reason))
  }
  const list = todo.filter((entry) => entry.step !== 'update-ref' || !left.has(entry.ref))
  const branches = stack.branches.filter(({ ref, tip }) => above.has(tip) && !left.has(ref))
  if (branches.length === 0) return list

  const needed = new Set(branches.flatMap(({ tip }) => lineOf(above, tip)))
  const parents = new Map([...above].filter(([oid]) => needed.has(oid)))
  // What lies on HEAD's commit goes on top of the whole list, wherever that commit has been moved.
  const nameOf = (oid: string) => (oid === stack.head ? OWN_TIP : labelOf(oid))
  for (const fork of new Set(parents.values()))
    if (own.has(fork) && fork !== stack.head)
      list.splice(endOfCommit(list, fork), 0, { step: 'label', label: labelOf(fork) })
  // With no steps of our own, the layout has only Git's.
  const others = layOut({ stack, parents, branches, nameOf }) as Todo[]
  return [...list, { step: 'label', label: OWN_TIP }, ...others, { step: 'reset', target: OWN_TIP }]
}
