// Lays a tree of commits out as the list of one rebase: `label` and `reset` for its forks, `update-ref` for its branches.
import { NEW_ROOT } from '../../../../shared/features/rewrite/todo'
import { shortOid } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import { warning, type Advice } from '../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../shared/util/bytes'
import type { GraphCommit } from '../../../git/history/graph'
import type { StackBranch } from '../../../git/history/stack'
import { Refused } from '../../../plan/refusal'
import { describeCommit } from './checks'
import type { Stack } from './stack'
import { pick, type Step } from './steps'

export interface Layout {
  stack: Stack
  /** The commits to make again, each with its new parent. */
  parents: ReadonlyMap<string, string | null>
  /** What takes a commit's place. By default it is picked. */
  steps?: ReadonlyMap<string, Step[]>
  /** The branches to move, apart from HEAD's. */
  branches: readonly StackBranch[]
  /** The label or the id of a parent that is not among `parents`. */
  nameOf?: (oid: string) => string
}

export const labelOf = (oid: string): string => `new-${shortOid(oid)}`

/** The tip and its ancestors, as far as they are among `parents`. */
export function lineOf(parents: Layout['parents'], tip: string): string[] {
  const line = new Set<string>()
  for (let oid: string | null = tip; oid !== null && parents.has(oid); oid = parents.get(oid)!) {
    if (line.has(oid)) throw new Refused('rejected', 'A commit cannot be put on top of itself.')
    line.add(oid)
  }
  return [...line]
}

const mergeAmong = ({ commits }: Stack, oids: Iterable<string>): GraphCommit | undefined =>
  [...oids].map((oid) => commits.get(oid)!).findLast(({ parents }) => parents.length > 1)

export function refuseMerges(stack: Stack, oids: Iterable<string>): void {
  const merge = mergeAmong(stack, oids)
  if (!merge) return
  const message = `There is a merge among the commits to rewrite: ${describeCommit(merge)}.`
  throw new Refused('rejected', message, 'Choose commits after it, or use the rebase editor, which can keep merges.')
}

/** Why the branch cannot follow the commits of `line`. Null if it can. */
export function whyLeft(stack: Stack, { heldBy }: StackBranch, line: readonly string[]): string | null {
  if (heldBy !== null) return `the worktree at ${visible(heldBy)} is using it`
  const merge = mergeAmong(stack, line)
  return merge ? `it has the merge ${describeCommit(merge)}` : null
}

export const leftBehind = ({ ref }: StackBranch, reason: string): Advice =>
  warning('side-effect', null, `The branch ${visible(shortRef(ref))} stays on the old commits: ${reason}.`)

/** At a new root, HEAD is an empty commit that Git has made up. Only a pick knows to replace it. */
function replacingEmptyRoot(steps: Step[]): Step[] {
  const first = steps.findIndex(({ step }) => step === 'pick' || step === 'run')
  const step = steps[first]
  if (step?.step !== 'run') return steps
  const commit = { argv: step.commands.at(-1)!.argv.toSpliced(2, 0, '--amend') }
  return steps.with(first, { ...step, commands: step.commands.with(-1, commit) })
}

/** Starts with a `reset`. HEAD's line comes last, and its commit gets a label unless the list ends there. */
export function layOut({ stack, parents, steps, branches, nameOf = (oid) => oid }: Layout): Step[] {
  const ownLine = new Set(lineOf(parents, stack.head))
  const children = new Map<string | null, string[]>()
  for (const [oid, parent] of [...parents].sort(([a], [b]) => Number(ownLine.has(a)) - Number(ownLine.has(b)))) {
    const key = parent !== null && parents.has(parent) ? parent : null
    children.set(key, [...(children.get(key) ?? []), oid])
  }
  const list: Step[] = []
  const add = (oid: string, isOnNothing: boolean) => {
    const [own, above] = [steps?.get(oid) ?? [pick(oid)], children.get(oid) ?? []]
    const ending = branches.filter(({ tip }) => tip === oid)
    const isNothing = isOnNothing && own.length === 0
    if (isNothing && (ending.length > 0 || oid === stack.head))
      throw new Refused('rejected', 'This would leave a branch without any commit.')
    list.push(...(isOnNothing ? replacingEmptyRoot(own) : own))
    list.push(...ending.map(({ ref }): Step => ({ step: 'update-ref', ref })))
    if (above.length > (oid === stack.head ? 0 : 1)) list.push({ step: 'label', label: labelOf(oid) })
    for (const [at, child] of above.entries()) {
      if (at > 0) list.push({ step: 'reset', target: labelOf(oid) })
      add(child, isNothing)
    }
  }
  for (const oid of children.get(null) ?? []) {
    const parent = parents.get(oid)!
    list.push({ step: 'reset', target: parent === null ? NEW_ROOT : nameOf(parent) })
    add(oid, parent === null)
  }
  return list
}
