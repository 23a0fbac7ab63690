// Finds the branches that are finished with: merged in any way, or deleted on their remote.
import type { CleanUp, JudgedBranch } from '../../../shared/features/refs/clean-up'
import { allRefs, holderOf, type Ref } from '../../../shared/features/refs/listing'
import type { Merged } from '../../../shared/model/merged'
import { visible } from '../../../shared/util/bytes'
import { Refused } from '../../plan/refusal'
import { perRepository, type RepositoryState } from '../../state/state'
import { readBranches, type Branches } from './listing'

const MAX_VERDICTS_KEPT = 10_000

/** What the remotes call their default branch, or else the usual names for it. */
async function defaultBranches(state: RepositoryState, all: Branches): Promise<Ref[]> {
  const config = await state.config()
  const refs = new Map(allRefs(all).map((ref) => [ref.fullName, ref]))
  const usual = [config.get('init.defaultbranch') ?? 'main', 'main', 'master', 'trunk']
  const remotes = ['upstream', 'origin'].filter((name) => all.remotes.includes(name))
  const named = (remotes.length > 0 ? remotes : all.remotes.slice(0, 1)).flatMap((remote) => {
    const prefix = `refs/remotes/${remote}/`
    const name = [all.remoteHeads.get(`${prefix}HEAD`)?.slice(prefix.length), ...usual].find((name) =>
      refs.has(prefix + name),
    )
    return name === undefined ? [] : [{ name, ref: refs.get(prefix + name)! }]
  })
  const local = [...named.map(({ name }) => name), ...(named.length > 0 ? [] : [...usual, state.branch.name])]
    .map((name) => refs.get(`refs/heads/${name}`))
    .find((ref) => ref !== undefined)
  return [...named.map(({ ref }) => ref), ...(local ? [local] : [])]
}

/** The branches to look for merged work in: the one that the user has named, or the default ones. */
export async function targetsOf(state: RepositoryState, all: Branches, named: string | undefined): Promise<Ref[]> {
  if (!named) {
    const found = await defaultBranches(state, all)
    if (found.length > 0) return found
    throw new Refused('incomplete', 'There is no default branch here.', 'Name the branch that work is merged into.')
  }
  const target = allRefs(all).find(({ revision, fullName }) => revision === named || fullName === named)
  if (!target) throw new Refused('incomplete', `There is no branch or tag named ${visible(named)}.`)
  return [target]
}

/** By the ids of the target and the tip, so a verdict never goes out of date. */
const verdictsOf = perRepository(() => new Map<string, Merged>())

async function mergedInto(state: RepositoryState, target: Ref, branches: Ref[]): Promise<Merged[]> {
  const kept = verdictsOf(state)
  const known = branches.map(({ oid }) => kept.get(target.oid + oid))
  const missing = [...new Set(branches.filter((_, at) => !known[at]).map(({ oid }) => oid))]
  const found = missing.length > 0 ? await state.reader.merged(target.oid, missing) : []
  if (kept.size > MAX_VERDICTS_KEPT) kept.clear()
  missing.forEach((oid, at) => kept.set(target.oid + oid, found[at]!))
  return branches.map(({ oid }, at) => known[at] ?? kept.get(target.oid + oid)!)
}

function obstacleTo(state: RepositoryState, all: Branches, branch: Ref): string | null {
  const holder = holderOf(all, branch)
  if (holder) return `It is checked out in ${visible(holder.path)}`
  return branch.name === state.branch.name ? 'It is the current branch' : null
}

/** Each branch is judged against the first target that has all its work, or else against the first. */
export async function judgeBranches(state: RepositoryState, all: Branches, targets: Ref[], branches: Ref[]) {
  const judged = new Map<Ref, JudgedBranch>()
  for (const [at, target] of targets.entries()) {
    if (targets.slice(0, at).some(({ oid }) => oid === target.oid)) continue
    const open = branches.filter((branch) => !judged.get(branch)?.merged.how)
    for (const [index, merged] of (await mergedInto(state, target, open)).entries()) {
      const branch = open[index]!
      const { name, oid, upstream } = branch
      if (at > 0 && !merged.how) continue
      judged.set(branch, {
        name,
        oid,
        target: { name: target.name, oid: target.oid },
        merged,
        goneUpstream: upstream?.isGone ? upstream.name : null,
        obstacle: obstacleTo(state, all, branch),
      })
    }
  }
  return [...judged.values()]
}

export async function findCleanUp(state: RepositoryState, named: string): Promise<CleanUp> {
  const all = await readBranches(state)
  const targets = await targetsOf(state, all, named)
  // Whatever the target is, the default branch is never finished with. Nor is the target's local twin.
  const staying = [...targets, ...(await defaultBranches(state, all))]
  const stays = ({ fullName, name, upstream }: Ref) =>
    staying.some(
      (each) => each.fullName === fullName || (each.fullName === upstream?.fullName && each.name.endsWith(`/${name}`)),
    )
  const judged = await judgeBranches(
    state,
    all,
    targets,
    all.branches.filter((branch) => !stays(branch)),
  )
  return {
    targets: targets.map(({ name }) => name),
    branches: judged.filter(({ merged, goneUpstream }) => merged.how ?? goneUpstream),
  }
}
