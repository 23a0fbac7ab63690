// What `git rebase -i` would work on, given its options and operands and the user's config.
import type { RangeBranch, RangeCommit, RebaseRange } from '../../../../shared/features/rewrite/range'
import type { Options } from '../../../../shared/model/action'
import { shortRef } from '../../../../shared/model/ref-names'
import { memoJson } from '../../../../shared/util/memo'
import { formatNumber } from '../../../../shared/util/wording'
import type { Config } from '../../../formats/config/config'
import { Refused } from '../../../plan/refusal'
import { perState, type RepositoryState } from '../../../state/state'
import { commitNamed } from '../../refs/commit-named'
import { whyLeft } from '../core/layout'
import { loadStack, type Stack } from '../core/stack'

const MAX_REBASED = 1000
const UPSTREAM = '@{upstream}'

async function upstreamNamed(state: RepositoryState, name: string): Promise<string> {
  if (!name.endsWith(UPSTREAM)) return commitNamed(state, name)
  const oid = await state.reader.resolve(name, 'commit')
  if (oid) return oid
  const nextStep = 'Name the commit to start after, as in: git rebase -i HEAD~3'
  throw new Refused('rejected', 'This branch has no upstream.', nextStep)
}

async function commitsOf(state: RepositoryState, upstream: string | null, tip: string) {
  const all = await state.reader.commitsAfter(upstream, tip, MAX_REBASED + 1)
  if (all.length > MAX_REBASED) {
    const message = `This would rewrite more than ${formatNumber(MAX_REBASED)} commits.`
    throw new Refused('rejected', message, 'Start from a later commit.')
  }
  const oids = all.map(({ oid }) => oid)
  const unpushed = new Set(await state.reader.unreachedAmong(oids, ['remotes']))
  return all.map((commit) => ({ ...commit, isPushed: !unpushed.has(commit.oid) }))
}

function settingsOf(options: Options, config: Config) {
  const configured = config.get('rebase.rebasemerges')
  const merges =
    options['rebase-merges'] ?? (/cousins$/.test(configured ?? '') ? configured : config.flag('rebase.rebasemerges'))
  return {
    autosquash: Boolean(options.autosquash ?? config.flag('rebase.autosquash')),
    keepsMerges: merges !== false,
    rebasesCousins: merges === 'rebase-cousins',
    // Where nothing is set Git leaves the other branches behind, which is seldom what is wanted.
    updatesRefs: Boolean(options['update-refs'] ?? config.flag('rebase.updaterefs', true)),
  }
}

function branchesIn(stack: Stack, commits: RangeCommit[]): RangeBranch[] {
  const inRange = new Set(commits.map(({ oid }) => oid))
  const order = new Map([...stack.commits.keys()].map((oid, at) => [oid, at]))
  const others = stack.branches.filter(({ ref }) => ref !== stack.headRef)
  return others
    .toSorted((a, b) => order.get(a.tip)! - order.get(b.tip)!)
    .map((branch) => {
      const ownCommits: string[] = []
      let at = branch.tip
      while (!inRange.has(at)) {
        ownCommits.unshift(at)
        at = stack.commits.get(at)!.parents.find((parent) => stack.commits.has(parent))!
      }
      return { name: shortRef(branch.ref), at, ownCommits, staysBecause: whyLeft(stack, branch, ownCommits) }
    })
}

async function load(state: RepositoryState, options: Options, operands: string[]) {
  const config = await state.config()
  const [named, branch] = options.root ? [undefined, operands[0]] : operands
  const word = options.root ? null : named === '-' ? '@{-1}' : (named ?? UPSTREAM)
  const tip = branch === undefined ? state.branch.commit : await commitNamed(state, branch)
  if (!tip) throw new Refused('rejected', 'This branch has no commits to rebase.')
  const upstream = word === null ? null : await upstreamNamed(state, word)
  const keepsBase = Boolean(options['keep-base'])
  const usesForkPoint = options['fork-point'] ?? (!named && !keepsBase && config.flag('rebase.forkpoint', true))
  const keepsCherryPicks = Boolean(options['reapply-cherry-picks'] ?? keepsBase)
  const [all, mergeBase, replayed] = await Promise.all([
    commitsOf(state, upstream, tip),
    upstream && state.reader.commonAncestor(upstream, tip),
    upstream &&
      state.reader.commitsToReplay({ upstream, tip, forkPointOf: usesForkPoint ? word : null, keepsCherryPicks }),
  ])
  const commits = all.map((commit) => ({
    ...commit,
    isUpstream: Array.isArray(replayed) && commit.parents.length < 2 && !replayed.includes(commit.oid),
  }))
  const onto =
    typeof options.onto === 'string' ? await commitNamed(state, options.onto) : keepsBase ? mergeBase : upstream
  const loaded = await loadStack(
    state,
    commits.map(({ oid }) => oid),
  )
  const headRef = branch === undefined || branch === 'HEAD' ? loaded.headRef : `refs/heads/${branch}`
  const stack = { ...loaded, head: tip, headRef }
  const branches = branchesIn(stack, commits)
  const range: RebaseRange = { commits, onto, mergeBase, branch, branches, ...settingsOf(options, config) }
  return { range, stack, upstream }
}

const loaders = perState((state) =>
  memoJson(([options, operands]: [Options, string[]]) => load(state, options, operands), 2),
)

/** Read once for each state, however often the list is rearranged. */
export const rangeOf = (state: RepositoryState, options: Options, operands: string[]) =>
  loaders(state)([options, operands])
