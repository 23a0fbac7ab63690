import type { Options } from '../../../shared/model/action'
import type { RebaseRange, TypedRange } from '../../../shared/features/rewrite/range'
import { ProblemError } from '../../../shared/util/problem'
import { formatNumber } from '../../../shared/util/wording'
import type { RepositoryState } from '../../state/state'
import type { QueryContext } from '../../plan/query-context'

const MAX_REBASED = 1000
const UPSTREAM = '@{upstream}'

async function commitNamed({ reader }: RepositoryState, name: string): Promise<string> {
  const oid = await reader.resolve(name, 'commit')
  if (oid) return oid
  if (!name.endsWith(UPSTREAM)) throw new ProblemError(`${name} is not a commit.`, 'Name a branch, a tag or a commit.')
  throw new ProblemError('This branch has no upstream.', 'Name the commit to start after, as in: git rebase -i HEAD~3')
}

async function rangeOf(state: RepositoryState, base: string | null, tip = state.branch.commit): Promise<RebaseRange> {
  const { reader } = state
  if (!tip) throw new ProblemError('This branch has no commits to rebase.')
  const all = await reader.commitsAfter(base === null ? null : await commitNamed(state, base), tip, MAX_REBASED + 1)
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

/** What Git would list for `git rebase -i` with these options and operands, and with the user's config. */
async function typedRangeOf(state: RepositoryState, options: Options, operands: string[]): Promise<TypedRange> {
  const config = await state.config()
  const [named, branch] = options.root ? [undefined, operands[0]] : operands
  const upstream = options.root ? null : named === '-' ? '@{-1}' : (named ?? UPSTREAM)
  const tip = branch === undefined ? state.branch.commit : await commitNamed(state, branch)
  const range = await rangeOf(state, upstream, tip)
  const settings = { branch, autosquash: Boolean(options.autosquash ?? config.flag('rebase.autosquash')) }
  if (upstream === null) return { ...range, ...settings }
  const keepsBase = Boolean(options['keep-base'])
  const usesForkPoint = options['fork-point'] ?? (!named && !keepsBase && config.flag('rebase.forkpoint', true))
  const replayed = new Set(
    await state.reader.commitsToReplay({
      upstream: await commitNamed(state, upstream),
      tip: tip!,
      forkPointOf: usesForkPoint ? upstream : null,
      keepsCherryPicks: Boolean(options['reapply-cherry-picks'] ?? keepsBase),
    }),
  )
  return { ...range, ...settings, commits: range.commits.filter(({ oid }) => replayed.has(oid)) }
}

export const rewriteQueries = ({ state }: QueryContext) => ({
  rebaseRange: async (base: string | null) => rangeOf(await state(), base),
  typedRebaseRange: async (options: Options, operands: string[]) => typedRangeOf(await state(), options, operands),
})
