import { isSquashOrFixup, type Todo } from '../../../../shared/features/rewrite/todo'
import { labelOf, layOut, lineOf } from './layout'
import { reachedFrom, type Stack } from './stack'

const OWN_TIP = 'own-tip'

/**
 * The position in the list from which the commits on top of `fork` go on. If a branch is at that commit, they stay on that
 * branch. Otherwise they keep all that was below them, however it is reordered, with whatever is squashed into it.
 */
function placeOf(stack: Stack, todo: readonly Todo[], fork: string): number {
  const refs = stack.branches.filter(({ tip }) => tip === fork).map(({ ref }) => ref)
  const branch = todo.findLastIndex((entry) => entry.step === 'update-ref' && refs.includes(entry.ref))
  if (branch >= 0) return branch + 1
  const below = reachedFrom(stack, fork)
  let end = todo.findLastIndex((entry) => 'commit' in entry && entry.step !== 'drop' && below.has(entry.commit)) + 1
  for (const [at, entry] of [...todo.entries()].slice(end)) {
    if (isSquashOrFixup(entry)) end = at + 1
    else if (!/^(drop|break|exec)$/.test(entry.step)) break
  }
  return end
}

/**
 * Extends a list for HEAD's own commits, which it names by their full ids, so that the stack's branches on top of those
 * commits come along. None of them may have a merge of its own.
 */
export function bringAlong(stack: Stack, todo: readonly Todo[]): Todo[] {
  const own = reachedFrom(stack, stack.head)
  const branches = stack.branches.filter(({ tip }) => !own.has(tip))
  if (branches.length === 0) return [...todo]

  const above = new Map(
    [...stack.commits.values()].flatMap(({ oid, parents }) => (own.has(oid) ? [] : [[oid, parents[0]!]])),
  )
  const needed = new Set(branches.flatMap(({ tip }) => lineOf(above, tip)))
  const parents = new Map([...above].filter(([oid]) => needed.has(oid)))
  // What lies on HEAD's commit goes on top of the whole list, wherever that commit has been moved.
  const nameOf = (oid: string) => (oid === stack.head ? OWN_TIP : labelOf(oid))
  const list = [...todo]
  const forks = [...new Set(parents.values())].filter((fork) => own.has(fork) && fork !== stack.head)
  const places = forks.map((fork) => ({ fork, at: placeOf(stack, todo, fork) })).sort((a, b) => b.at - a.at)
  for (const { fork, at } of places) list.splice(at, 0, { step: 'label', label: labelOf(fork) })
  // With no steps of our own, the layout has only Git's.
  const others = layOut({ stack, parents, branches, nameOf }) as Todo[]
  return [...list, { step: 'label', label: OWN_TIP }, ...others, { step: 'reset', target: OWN_TIP }]
}
