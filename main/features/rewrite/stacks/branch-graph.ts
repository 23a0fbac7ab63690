// The local branches, and those of their commits that a base lacks.
import type { Ref } from '../../../../shared/features/refs/listing'
import { reachable } from '../../../../shared/util/reachable'
import type { AuthoredCommit } from '../../../git/rebase/branch-history'
import type { RepositoryState } from '../../../state/state'
import type { Base } from './base'

export interface BranchGraph {
  base: Base
  branches: Ref[]
  /** Children come before their parents. */
  commits: ReadonlyMap<string, AuthoredCommit>
}

/** `alsoFrom` are commits to take in although no branch may have them. Those of `alsoWithout` are left out. */
export async function loadBranchGraph(
  state: RepositoryState,
  { base, branches }: Omit<BranchGraph, 'commits'>,
  { alsoFrom = [] as string[], alsoWithout = [] as string[] } = {},
): Promise<BranchGraph> {
  const tips = [...branches.map(({ oid }) => oid), ...alsoFrom]
  const commits = await state.reader.commitsOutside(tips, [base.oid, ...alsoWithout])
  return { base, branches, commits: new Map(commits.map((commit) => [commit.oid, commit])) }
}

/** The commits of the graph that these lead to, by the real parents or by those of `next`. */
export function reach(
  { commits }: BranchGraph,
  starts: Iterable<string>,
  next = (oid: string) => commits.get(oid)!.parents,
): Set<string> {
  return reachable(starts, (oid) => (commits.has(oid) ? next(oid) : undefined))
}

/** For each parent of these commits, those of them that are its children. */
export function childrenAmong(oids: Iterable<string>, parentsOf: (oid: string) => string[]): Map<string, string[]> {
  const children = new Map<string, string[]>()
  for (const oid of oids)
    for (const parent of parentsOf(oid)) children.set(parent, [...(children.get(parent) ?? []), oid])
  return children
}
