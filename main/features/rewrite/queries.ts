import type { RebaseRange } from '../../../shared/features/rewrite/range'
import { ProblemError } from '../../../shared/util/problem'
import { formatNumber } from '../../../shared/util/wording'
import type { RepositoryState } from '../../state/state'
import type { QueryContext } from '../../plan/query-context'

const MAX_REBASED = 1000

async function rangeOf({ reader, branch }: RepositoryState, base: string | null): Promise<RebaseRange> {
  if (!branch.commit) throw new ProblemError('This branch has no commits to rebase.')
  const baseOid = base === null ? null : await reader.resolve(base, 'commit')
  if (base !== null && !baseOid) throw new ProblemError(`${base} is not a commit.`, 'Name a branch, a tag or a commit.')
  const all = await reader.commitsAfter(baseOid, branch.commit, MAX_REBASED + 1)
  if (all.length > MAX_REBASED) {
    throw new ProblemError(
      `This would rewrite more than ${formatNumber(MAX_REBASED)} commits.`,
      'Start from a later commit.',
    )
  }
  const oids = all.map(({ oid }) => oid)
  const unpushed = new Set(await reader.unreachedAmong(oids, ['remotes']))
  const commits = all
    .filter(({ isMerge }) => !isMerge)
    .map(({ oid, message, author }) => ({ oid, message, author, isPushed: !unpushed.has(oid) }))
  return { commits, merges: all.length - commits.length }
}

export const rewriteQueries = ({ state }: QueryContext) => ({
  rebaseRange: async (base: string | null) => rangeOf(await state(), base),
})
