import type { RevisionComparison } from '../../../shared/features/history/files'
import type { RepositoryState } from '../../state/state'
import { commitNamed } from '../refs/commit-named'

export async function compareRevisions(state: RepositoryState, a: string, b: string): Promise<RevisionComparison> {
  const [from, to] = [await commitNamed(state, a), await commitNamed(state, b)]
  const { reader } = state
  const [base, [onlyFrom = 0, onlyTo = 0]] = await Promise.all([
    reader.commonAncestor(from, to),
    reader.countApart(from, to),
  ])
  return { from, to, base, onlyFrom, onlyTo }
}
