// The commits that absorb may put a hunk into.
import { visible } from '../../../../shared/util/bytes'
import { overLimit } from '../../../../shared/util/limits'
import { MAX_COMMITS, type GraphCommit } from '../../../git/history/graph'
import { Refused } from '../../../plan/refusal'
import type { RepositoryState } from '../../../state/state'
import { commitNamed } from '../../refs/commit-named'
import { describeCommit } from '../core/checks'

/** With no remote, the whole history is unpushed. */
const MAX_WITHOUT_BASE = 100

export interface Range {
  /** Newest first. Each is the only parent of the one before it. */
  commits: GraphCommit[]
  /** Ends a sentence about the commits that are not in the range: "last changed by a commit that is already pushed". */
  outside: string
}

const isMerge = ({ parents }: GraphCommit) => parents.length > 1

async function rangeAfter(state: RepositoryState, base: string): Promise<Range> {
  const commits = await state.reader.ownCommits(state.branch.commit!, await commitNamed(state, base), MAX_COMMITS)
  const [merge, name] = [commits.find(isMerge), visible(base)]
  if (merge)
    throw new Refused(
      'rejected',
      `The commit ${describeCommit(merge)} is a merge.`,
      'Choose it as the base, or a later commit.',
    )
  if (commits.length === 0)
    throw new Refused('rejected', `This branch has no commits after ${name}.`, 'Choose an earlier base.')
  if (commits.length >= MAX_COMMITS)
    throw new Refused(
      'rejected',
      `What follows ${name} is ${overLimit(MAX_COMMITS - 1, 'commits')}.`,
      'Choose a later base.',
    )
  return { commits, outside: `is not after the base ${name}` }
}

async function unpushedRange({ reader, branch }: RepositoryState): Promise<Range> {
  const commits = await reader.ownCommits(branch.commit!, null, MAX_WITHOUT_BASE + 1)
  if (commits.length === 0)
    throw new Refused(
      'rejected',
      'Every commit of this branch is already pushed.',
      'To rewrite pushed commits, give a base.',
    )
  const mergeAt = commits.findIndex(isMerge)
  if (mergeAt === 0)
    throw new Refused(
      'rejected',
      `The last commit, ${describeCommit(commits[0]!)}, is a merge.`,
      'Make a new commit instead.',
    )
  if (mergeAt > 0)
    return {
      commits: commits.slice(0, mergeAt),
      outside: `is not after the merge ${describeCommit(commits[mergeAt]!)}`,
    }
  if (commits.length <= MAX_WITHOUT_BASE) return { commits, outside: 'is already pushed' }
  return { commits: commits.slice(0, -1), outside: `is not among the last ${MAX_WITHOUT_BASE}` }
}

export const rangeFor = (state: RepositoryState, base: string | undefined): Promise<Range> =>
  base === undefined ? unpushedRange(state) : rangeAfter(state, base)
