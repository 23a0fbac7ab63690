// What the answers to the troubles have in common.
import type { Remedy } from '../../../../shared/features/learn/troubles'
import { commandAction, type Action } from '../../../../shared/model/action'
import type { Offer } from '../../../../shared/model/plan'
import { visible, type Bytes } from '../../../../shared/util/bytes'
import type { GraphCommit } from '../../../git/history/graph'
import type { RepositoryState } from '../../../state/state'
import { ambiguousNames } from '../../refs/ambiguous-names'

/** How many commits or files an answer offers. */
export const MAX_OFFERS = 5

/** `given` is what the user has typed, if the trouble asks for something. */
export type Answer = (state: RepositoryState, given: string) => Remedy | Promise<Remedy>

export interface LastCommit extends GraphCommit {
  isPushed: boolean
}

export const remedy = (findings: (string | false)[], ...offers: (Offer | false)[]): Remedy => ({
  findings: findings.filter((text) => text !== false),
  offers: offers.filter((offer) => offer !== false),
})

export const titled = ({ subject }: Pick<GraphCommit, 'subject'>): string => `“${visible(subject)}”`

/** Each command is the words after `git`. They run as one step of undo. */
export const commands = (label: string, ...list: string[][]): Offer => ({
  label,
  action: commandAction(list.map((words) => ({ argv: ['git', ...words] }))),
})

export const byNames = (names: Bytes[]): Action['selection'] => ({ kind: 'names', names })

export const NEEDS_FORCE =
  'It is pushed already. Changing it takes a force push afterwards, which is fine only if nobody else has built on it.'

/** For an answer that starts from the last commit, and would be wrong in the middle of a merge or rebase. */
export const withLastCommit =
  (answer: (state: RepositoryState, last: LastCommit, given: string) => Remedy | Promise<Remedy>): Answer =>
  async (state, given) => {
    const { branch, gitFolder, reader } = state
    if (branch.commit === null) return remedy(['There is no commit on this branch yet.'])
    if (gitFolder.operation) return remedy([`A ${gitFolder.operation} is in progress. Finish it or abort it first.`])
    const [[last], unpushed] = await Promise.all([
      reader.newestCommits(branch.commit, 1),
      reader.unreachedAmong([branch.commit], ['remotes']),
    ])
    return answer(state, { ...last!, isPushed: unpushed.length === 0 }, given)
  }

export async function otherBranches({ reader, branch }: RepositoryState): Promise<string[]> {
  return (await reader.refNames('refs/heads/')).filter((ref) => ref !== `refs/heads/${branch.name}`)
}

/** Whether `git switch` knows this name, also from a remote. */
export async function isKnownBranch({ reader }: RepositoryState, name: string): Promise<boolean> {
  const [local, remote] = await Promise.all([reader.refNames('refs/heads/'), reader.refNames('refs/remotes/')])
  return (
    local.includes(`refs/heads/${name}`) || remote.some((ref) => ref.replace(/^refs\/remotes\/[^/]+\//, '') === name)
  )
}

/** This name, with a number after it if a branch has it already. */
export async function freeBranchName(state: RepositoryState, name: string): Promise<string> {
  const taken = await state.reader.refNames('refs/heads/')
  const isFree = (each: string) => !taken.some((ref) => `${ref}/`.startsWith(`refs/heads/${each}/`))
  for (let number = 1; ; number++)
    if (isFree(number === 1 ? name : `${name}-${number}`)) return number === 1 ? name : `${name}-${number}`
}

/** A word for the upstream that Git cannot take for another ref. */
export const upstreamWord = async (state: RepositoryState): Promise<string> =>
  (await ambiguousNames(state)).has(state.branch.upstream!) ? '@{upstream}' : state.branch.upstream!

/** A name that starts with a dash would be read as an option. Git itself judges the rest, in the plan. */
export const isName = (given: string): boolean => /^[^-\s]\S*$/.test(given)
