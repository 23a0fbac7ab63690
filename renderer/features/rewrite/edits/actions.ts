import { actionOf, NO_PATHS, type Action, type Selection } from '../../../../shared/model/action'
import { shortOid } from '../../../../shared/model/entry'
import type { Bytes } from '../../../../shared/util/bytes'
import { ProblemError } from '../../../../shared/util/problem'
import { countOf } from '../../../../shared/util/wording'
import { headName, summaryOf, useApp } from '../../../data/app'
import { api } from '../../../data/bridge'
import type { PickedLines } from '../../../diff/props'
import type { CommitRef } from '../../history/commit-ref'

/** Some of the local changes, or of a commit's. */
export interface Part {
  selection: Selection
  picks?: PickedLines[]
  unstaged?: boolean
}

export const filesPart = (names: Bytes[]): Part => ({ selection: { kind: 'names', names } })
export const linesPart = (lines: PickedLines): Part => ({ selection: NO_PATHS, picks: [lines] })

export const hasStaged = (): boolean => Boolean(summaryOf(useApp.getState())?.stagedFiles)

/** What is staged, or if nothing is, what could be. */
export const localChanges = (): Part => ({ selection: NO_PATHS, unstaged: !hasStaged() })

export const describeLocalChanges = (): string => `the ${hasStaged() ? 'staged' : 'unstaged'} changes`

export const idsOf = (commits: CommitRef[]): string[] => commits.map(({ oid }) => oid).reverse()

export const nameOf = (commits: CommitRef[]): string =>
  commits.length === 1 ? shortOid(commits[0]!.oid) : countOf(commits.length, 'commit')

export const fixupAction = ({ oid }: CommitRef, part: Part): Action => ({ ...actionOf('fixup'), ...part, commit: oid })

/** With null, to the working tree. */
export const moveAction = (from: CommitRef, to: string | null, part: Part): Action => ({
  ...actionOf('move'),
  ...part,
  from: from.oid,
  to,
})

export const dropAction = (commits: CommitRef[]): Action => ({ ...actionOf('drop'), commits: idsOf(commits) })

export function reorderAction(commits: CommitRef[], target: string, side: 'before' | 'after'): Action {
  return { ...actionOf('reorder'), commits: idsOf(commits), target, side }
}

function parentOf({ oid, parents: [parent] }: CommitRef): string {
  if (!parent) throw new ProblemError(`${shortOid(oid)} is the first commit, so there is none before it.`)
  return parent
}

/** One commit goes into its parent, and several into the oldest of them. */
export async function squashAction(commits: CommitRef[], keepsOneMessage = false): Promise<Action> {
  const oids = commits.length > 1 ? idsOf(commits) : [parentOf(commits[0]!), commits[0]!.oid]
  const message = keepsOneMessage && { message: await api.commitMessage(oids[0]!) }
  return { ...actionOf('squash'), commits: oids, ...message }
}

export function squashIntoAction(commits: CommitRef[], { oid }: CommitRef): Action {
  return { ...actionOf('squash'), commits: [oid, ...idsOf(commits)], into: oid }
}

/** Past the next commit of the branch, which need not be the next row of the graph. */
export async function stepAction(commits: CommitRef[], towards: 'newer' | 'older'): Promise<Action> {
  if (towards === 'older') return reorderAction(commits, parentOf(commits.at(-1)!), 'before')
  const { oid } = commits[0]!
  const branch = await api.targetCommits([])
  const at = branch.findIndex((commit) => commit.oid === oid)
  if (at === 0) throw new ProblemError(`${shortOid(oid)} is already the newest commit of ${headName()}.`)
  if (at < 0)
    throw new ProblemError(
      `${shortOid(oid)} is not among the commits of ${headName()} since its last merge.`,
      'Switch to a branch that has it, or use the rebase editor.',
    )
  return reorderAction(commits, branch[at - 1]!.oid, 'after')
}
