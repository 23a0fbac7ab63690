import { mapLimited } from '../../../../shared/util/concurrency'
import { overLimit } from '../../../../shared/util/limits'
import { reachable } from '../../../../shared/util/reachable'
import { MAX_COMMITS, type GraphCommit } from '../../../git/history/graph'
import type { StackBranch } from '../../../git/history/stack'
import { Refused } from '../../../plan/refusal'
import type { Request } from '../../../plan/verb'
import type { RepositoryState } from '../../../state/state'
import { commitNamed } from '../../refs/commit-named'
import { describeCommit, requireEditable } from './checks'

/** Some commits, and all that lies on top of them in HEAD and the local branches. */
export interface Stack {
  /** Parents come before their children. */
  commits: ReadonlyMap<string, GraphCommit>
  /** The commits that only seem to have no parent, since the clone is shallow. */
  cutOff: string[]
  /** Those whose tip is among the commits. */
  branches: StackBranch[]
  /** HEAD's commit, which may lie outside the stack. */
  head: string
  /** Null if HEAD is detached. */
  headRef: string | null
}

function parentsFirst(listed: GraphCommit[]): Map<string, GraphCommit> {
  const [known, sorted] = [new Map(listed.map((commit) => [commit.oid, commit])), new Map<string, GraphCommit>()]
  const add = (oid: string) => {
    const commit = known.get(oid)
    if (!commit || sorted.has(oid)) return
    commit.parents.forEach(add)
    sorted.set(oid, commit)
  }
  for (const { oid } of listed.toReversed()) add(oid)
  return sorted
}

export async function loadStack(state: RepositoryState, oids: readonly string[]): Promise<Stack> {
  const found = await state.reader.stack([...new Set(oids)])
  if (!found) {
    const message = `What would have to be rewritten is ${overLimit(MAX_COMMITS, 'commits')}.`
    throw new Refused('rejected', message, 'Choose a later commit.')
  }
  return { ...found, commits: parentsFirst(found.commits), head: state.branch.commit! }
}

/** The first step of each verb: the commits that the revisions name, in that order, and their stack. */
export async function openStack(request: Request, revisions: readonly string[]) {
  await requireEditable(request)
  if (revisions.length === 0) throw new Refused('incomplete', 'No commits are picked.')
  const oids = await mapLimited(revisions, (revision) => commitNamed(request.state, revision))
  const stack = await loadStack(request.state, oids)
  return { stack, commits: oids.map((oid) => stack.commits.get(oid)!) }
}

/** The tip and its ancestors, as far as they are in the stack. */
export const reachedFrom = ({ commits }: Stack, tip: string): Set<string> =>
  reachable([tip], (oid) => commits.get(oid)?.parents)

/** Each of these commits once, with the oldest first. */
export function inOrder({ commits }: Stack, some: readonly GraphCommit[]): GraphCommit[] {
  const wanted = new Set(some.map(({ oid }) => oid))
  return [...commits.values()].filter(({ oid }) => wanted.has(oid))
}

/** For an edit that leaves changes in the working tree, which has only HEAD's. */
export function requireInHead(stack: Stack, commit: GraphCommit): void {
  if (reachedFrom(stack, stack.head).has(commit.oid)) return
  throw new Refused(
    'rejected',
    `The commit ${describeCommit(commit)} is not on this branch.`,
    'Switch to its branch first.',
  )
}
