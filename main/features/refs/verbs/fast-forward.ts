import { actionOf } from '../../../../shared/model/action'
import { holderOf, type Ref } from '../../../../shared/features/refs/listing'
import { note } from '../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../shared/util/bytes'
import { countOf, listOf } from '../../../../shared/util/wording'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { branchNamed, readBranches, type Branches } from '../listing'

/** The refspec that moves the branch to its upstream. Null if it has all that its upstream has. */
function refspecFor({ state }: Request, all: Branches, branch: Ref): string | null {
  const { upstream } = branch
  const name = visible(branch.name)
  if (!upstream) throw new Refused('rejected', `${name} has no upstream to move to.`, 'Set one from its menu.')
  const there = visible(upstream.name)
  if (upstream.isGone) throw new Refused('rejected', `The upstream of ${name}, ${there}, is gone.`, 'Set another.')
  if (upstream.behind === 0) return null
  if (upstream.ahead > 0) {
    const message = `${name} has diverged: it has ${countOf(upstream.ahead, 'commit')} that ${there} lacks, and lacks ${upstream.behind}.`
    throw new Refused('rejected', message, 'Switch to it, and merge or rebase.')
  }
  const holder = holderOf(all, branch)
  if (holder) {
    const message = `${name} is checked out in ${visible(holder.path)}, whose files would be left behind.`
    throw new Refused('rejected', message, holder.isMissing ? 'Prune that worktree first.' : 'Pull in that worktree.')
  }
  if (branch.name === state.branch.name) {
    const action = actionOf('merge', { 'ff-only': true }, upstream.fullName)
    throw new Refused('rejected', `${name} is the current branch, so its files have to move with it.`).with({
      offers: [{ label: 'Fast-forward it with its files', action }],
    })
  }
  return `${upstream.fullName}:${branch.fullName}`
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, advice } = request
  const all = await readBranches(state)
  const refspecs = (action.operands ?? []).flatMap((name) => refspecFor(request, all, branchNamed(all, name)) ?? [])
  if (refspecs.length === 0) {
    advice.push(note('side-effect', null, 'As of the last fetch, the upstream has nothing new.'))
    return { commands: [] }
  }
  // Git would go on to fetch in each submodule, from its remote.
  const staysHere = state.submodules.size > 0 ? ['--no-recurse-submodules'] : []
  return rehearse(request, [{ argv: ['git', 'fetch', ...staysHere, '.', ...refspecs] }], { refsOnly: true })
}

/** Moves branches to their upstreams. Git has no command of its own for that, but a fetch from `.` does it safely. */
export const fastForward: Verb<'fast-forward'> = {
  name: 'fast-forward',
  typable: false,
  takesOperands: true,
  options: [],
  unsupported: [],
  title: () => 'Fast-forward',
  explain: ({ operands = [] }) =>
    `Moves ${listOf(operands.map((name) => visible(name)))} up to the upstream, without switching. The dot is this repository, so no remote is asked.`,
  predict,
}
