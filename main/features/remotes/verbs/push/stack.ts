// One push for all the branches of a stack. It is an ordinary `git push`, whose plan pins each lease.
import { branchWord } from '../../../../../shared/features/remotes/refspec'
import type { Ref } from '../../../../../shared/features/refs/listing'
import { actionOf, type Action } from '../../../../../shared/model/action'
import { shortRef } from '../../../../../shared/model/ref-names'
import { visible } from '../../../../../shared/util/bytes'
import { ProblemError } from '../../../../../shared/util/problem'
import { listOf } from '../../../../../shared/util/wording'
import type { RepositoryState } from '../../../../state/state'
import { branchNamed, readBranches } from '../../../refs/listing'
import { defaultBase, type Base } from '../../../rewrite/stacks/base'
import { loadBranchGraph, reach } from '../../../rewrite/stacks/branch-graph'
import { defaultRemote } from '../../config'
import { LEASE } from './lease'

/** The branches below and above this one that have work which the base lacks, the lowest first. */
async function stackOf(state: RepositoryState, base: Base, branches: Ref[], chosen: Ref): Promise<Ref[]> {
  const graph = await loadBranchGraph(state, { base, branches })
  const own = reach(graph, [chosen.oid])
  const inLine = branches
    .map((branch) => ({ branch, commits: reach(graph, [branch.oid]) }))
    .filter(({ branch, commits }) => own.has(branch.oid) || commits.has(chosen.oid))
    .sort((a, b) => a.commits.size - b.commits.size)
    .map(({ branch }) => branch)
  const verdicts =
    inLine.length > 0
      ? await state.reader.merged(
          base.oid,
          inLine.map(({ oid }) => oid),
        )
      : []
  const stack = inLine.filter((_, at) => !verdicts[at]!.how)
  if (stack.length > 0) return stack
  throw new ProblemError(`${visible(chosen.name)} is in no stack with commits that ${visible(base.name)} lacks.`)
}

export async function stackPush(state: RepositoryState, name: string): Promise<Action> {
  const [all, config] = await Promise.all([readBranches(state), state.config()])
  const { base, local } = await defaultBase(state, all)
  // The default branch is never forced, even if the stack lies on commits of it that are not pushed.
  const others = all.branches.filter((branch) => branch !== local)
  const stack = await stackOf(state, base, others, branchNamed(all, name))
  const remotes = await Promise.all(stack.map((branch) => defaultRemote(state, 'push', branch.name)))
  const remote = remotes[0]!
  // A branch that follows a local one has the remote ".".
  const named = [...new Set(remotes.filter((each) => each !== '.'))]
  if (named.length > 1) {
    throw new ProblemError(
      `The branches of this stack are pushed to different remotes: ${listOf(named.map((each) => visible(each)))}.`,
      'Push them one by one, or set remote.pushDefault.',
    )
  }
  const there = named[0] ?? (remote === '.' ? await defaultRemote(state, 'push', null) : remote)

  const taken = new Set([base.name.replace(`${there}/`, ''), ...all.branches.map((branch) => branch.name)])
  const pushes = stack.map((branch) => {
    const upstream = config.get(`branch.${branch.name}.merge`)
    const followed = upstream && config.get(`branch.${branch.name}.remote`) === there ? shortRef(upstream) : undefined
    // A branch often follows the one that it was started from, which it must not overwrite.
    const usesUpstream =
      followed && !taken.has(followed) && /^(upstream|tracking)$/.test(config.get('push.default') ?? '')
    const to = usesUpstream ? followed : branch.name
    const word = branchWord(branch.name, branch.revision !== branch.name)
    const isRedirected = to !== branch.name || (followed !== undefined && followed !== to)
    return {
      refspec: isRedirected ? `${word}:refs/heads/${to}` : word,
      isNew: upstream === undefined,
      followsIt: followed === to,
      isBehind: followed === to && branch.upstream?.ahead === 0 && branch.upstream.behind > 0,
    }
  })
  // To force a branch that is only behind would take back what others have pushed.
  const wanted = pushes.filter(({ isBehind }) => !isBehind)
  if (wanted.length === 0)
    throw new ProblemError(`${visible(there)} is ahead of every branch of this stack.`, 'Pull first.')
  const setsUpstream = wanted.some(({ isNew }) => isNew) && wanted.every(({ isNew, followsIt }) => isNew || followsIt)
  const options = { [LEASE]: true, atomic: wanted.length > 1, 'set-upstream': setsUpstream, progress: true }
  return actionOf('push', options, there, ...wanted.map(({ refspec }) => refspec))
}
