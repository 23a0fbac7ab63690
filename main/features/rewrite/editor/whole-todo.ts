// The editor's list has the rebased branch's own commits. The branches on top of those add to it.
import type { RebaseRange } from '../../../../shared/features/rewrite/range'
import { isSquashOrFixup, ONTO, type Todo } from '../../../../shared/features/rewrite/todo'
import type { ActionOf } from '../../../../shared/model/action'
import { shortRef } from '../../../../shared/model/ref-names'
import type { RepositoryState } from '../../../state/state'
import { bringAlong } from '../core/along'
import { leftBehind } from '../core/layout'
import { rangeOf } from './range'

const REMAKING_OPTIONS = ['force-rebase', 'no-ff', 'signoff', 'committer-date-is-author-date', 'reset-author-date']

/** The commits that keep their ids, because Git finds them already in their place. */
function untouchedBy(todo: readonly Todo[], { commits, onto }: RebaseRange): Set<string> {
  const parentsOf = new Map(commits.map(({ oid, parents }) => [oid, parents.join()]))
  const [untouched, labels] = [new Set<string>(), new Map<string, string | undefined>([[ONTO, onto ?? '']])]
  const named = (name: string) => (labels.has(name) ? labels.get(name) : name)
  /** Undefined at a new commit. */
  let head: string | undefined = onto ?? ''
  for (const entry of todo) {
    if (entry.step === 'label') labels.set(entry.label, head)
    else if (entry.step === 'reset') head = named(entry.target)
    else if ('commit' in entry && entry.step !== 'drop') {
      if (isSquashOrFixup(entry)) untouched.delete(head!)
      const parents = [head, ...(entry.step === 'merge' ? entry.parents.map(named) : [])]
      const stays =
        /^(pick|merge)$/.test(entry.step) &&
        !parents.includes(undefined) &&
        parents.join() === parentsOf.get(entry.commit)
      head = stays ? entry.commit : undefined
      if (stays) untouched.add(entry.commit)
    }
  }
  return untouched
}

/** For an action of the editor. The advice names each branch that stays on commits which are replaced. */
export async function wholeTodoOf(state: RepositoryState, action: ActionOf<'rebase'>) {
  const { options, operands = [], todo: own = [], along = [] } = action
  const { range, stack, upstream } = await rangeOf(state, options, operands)
  const untouched = REMAKING_OPTIONS.some((name) => options[name]) ? new Set() : untouchedBy(own, range)
  const concerned = new Map(
    range.branches.filter(({ at }) => !untouched.has(at)).map((branch) => [branch.name, branch]),
  )
  const movable = range.branches.filter(({ name, staysBecause }) => along.includes(name) && !staysBecause)
  const comes = (ref: string) => movable.some(({ name }) => name === shortRef(ref))
  const advice = stack.branches.flatMap((branch) => {
    const found = concerned.get(shortRef(branch.ref))
    return found && !comes(branch.ref) ? leftBehind(branch, found.staysBecause ?? 'it is not chosen to come along') : []
  })
  const branches = stack.branches.filter(({ ref }) => comes(ref) && concerned.has(shortRef(ref)))
  const todo = bringAlong(
    { ...stack, branches },
    own.filter((entry) => entry.step !== 'update-ref' || comes(entry.ref)),
  )
  const listed = todo.flatMap((entry) => ('commit' in entry ? entry.commit : []))
  const rewritten = [...new Set([...range.commits.map(({ oid }) => oid), ...listed])].filter(
    (oid) => !untouched.has(oid),
  )
  return {
    todo,
    advice,
    rewritten,
    range,
    upstream,
    isOfHead: stack.headRef === (state.branch.name && `refs/heads/${state.branch.name}`),
  }
}
