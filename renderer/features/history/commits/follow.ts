import type { CommitSummary, Head } from '../../../../shared/features/history/commits'
import { currentBranch, headCommit } from '../../../data/app'
import { api } from '../../../data/bridge'
import type { CommitRef } from '../commit-ref'
import { useHistory } from '../store'

export const currentHead = (): Head => ({ name: currentBranch(), commit: headCommit() })

/** Commits that were squashed have one successor, which is listed once. */
function replaced<Commit extends CommitRef>(commits: Commit[], successors: (CommitSummary | null)[]): Commit[] {
  const now = commits.map((commit, at) => {
    const { oid, parents, subject } = successors[at] ?? commit
    return { ...commit, oid, parents, subject }
  })
  return [...new Map(now.map((commit) => [commit.oid, commit])).values()]
}

/** What these commits have become since HEAD was at `since`. */
export async function followed<Commit extends CommitRef>(commits: Commit[], since: Head) {
  const { head, successors } = await api.followCommits(
    since,
    commits.map(({ oid }) => oid),
  )
  return { head, commits: successors.some(Boolean) ? replaced(commits, successors) : commits }
}

/** Moves the selection from commits that have been rewritten to the new ones. */
export async function followSelection(): Promise<void> {
  const { selected, head: since } = useHistory.getState()
  if (!since || selected.length === 0) return useHistory.setState({ head: currentHead() })
  if (since.commit === headCommit() && since.name === currentBranch()) return
  const { head, commits } = await followed(selected, since)
  const state = useHistory.getState()
  if (state.selected !== selected || state.head !== since) return followSelection()
  useHistory.setState({ head, selected: commits, ...(commits !== selected && { isPinned: false }) })
}
