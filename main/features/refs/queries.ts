import type { Action } from '../../../shared/model/action'
import { formatCommands, type Shell } from '../../../shared/command/shell'
import { ProblemError } from '../../../shared/util/problem'
import type { RebaseRange, ReflogEntry } from '../../../shared/features/refs/details'
import { formatNumber } from '../../../shared/util/wording'
import type { QueryContext } from '../../plan/query-context'
import type { RepositoryState } from '../../state/state'
import { verbOf } from '../../plan/planner'
import { spell } from '../../plan/spell'
import { otherSpelling } from '../../plan/spellings'
import { createLister } from './listing'
import { describeOperation } from './operation'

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

export function refQueries({ state, place }: QueryContext) {
  const listingOf = createLister()
  return {
    async refListing(knownDigest: string) {
      const listing = await listingOf(await state())
      return listing.digest === knownDigest ? null : listing
    },

    reflogLength: async (ref: string) => (await state()).reader.reflogLength(ref),

    async reflogEntries(ref: string, start: number, count: number): Promise<ReflogEntry[]> {
      const { reader } = await state()
      const moves = await reader.reflogPage(ref, start, count)
      const oids = moves.map(({ oid }) => oid)
      const unreached = new Set(await reader.unreachedAmong(oids, ['branches', 'remotes', 'tags']))
      return moves.map((move) => ({ ...move, isUnreached: unreached.has(move.oid) }))
    },

    parentsOf: async (oid: string) => (await (await state()).commit(oid)).parents,

    async operationDetails() {
      const now = await state()
      return describeOperation(now, await listingOf(now))
    },

    rebaseRange: async (base: string | null) => rangeOf(await state(), base),

    async spellAction(given: Action, shell: Shell) {
      const action = otherSpelling(await state(), given)?.action ?? given
      const verb = verbOf(action)
      return verb.typable === false ? null : formatCommands([spell(verb, { place, action })], shell)
    },
  }
}
