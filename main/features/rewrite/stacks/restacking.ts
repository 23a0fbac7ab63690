// Where each commit of a stack belongs, now that its base or one of its branches has moved.
import type { Ref } from '../../../../shared/features/refs/listing'
import type { Merged } from '../../../../shared/model/merged'
import { mapLimited } from '../../../../shared/util/concurrency'
import type { RepositoryState } from '../../../state/state'
import type { Base } from './base'
import { childrenAmong, loadBranchGraph, reach, type BranchGraph } from './branch-graph'
import { Links, tipsBeforeRewrites, type Replacement } from './links'

/** Why a commit is dropped. `by` is the branch that has been rewritten without it. */
export type Drop = { why: 'merged' | 'copied' } | { why: 'replaced' | 'removed'; by: string }

export interface Member extends Ref {
  merged: Merged
  /** The commits that it has afterwards, and the base lacks. */
  kept: string[]
  /** The branch that it is put back on, because that has moved. */
  follows: string | undefined
}

export interface Restacking {
  graph: BranchGraph
  /** The branches that can follow, whether or not they have to move. */
  members: Member[]
  /** The branches of the stack that stay, each with the cause. */
  left: { branch: Ref; because: string }[]
  /** The commits that get another parent. A dropped commit stands for its parent. */
  parents: Map<string, string>
  /** The commits that no member has afterwards. */
  dropped: Map<string, Drop>
  /** Those of them that the members still lie on, with the new parents. */
  skipped: string[]
}

class Arrangement {
  readonly parents = new Map<string, string>()
  /** For a commit that goes onto a branch which has moved: that branch. */
  readonly followed = new Map<string, string>()

  constructor(private readonly graph: BranchGraph) {}

  readonly parentsOf = (oid: string): string[] =>
    this.parents.has(oid) ? [this.parents.get(oid)!] : this.graph.commits.get(oid)!.parents

  below = (oids: string[]): Set<string> => reach(this.graph, oids, this.parentsOf)

  /** False if reflogs contradict each other, so that a commit would come to lie on itself. */
  follow(oid: string, { ref, target }: Pick<Replacement, 'ref' | 'target'>): boolean {
    if (this.below([target]).has(oid)) return false
    this.parents.set(oid, target)
    this.followed.set(oid, ref)
    return true
  }

  /** The commits that hang together with the branch's own. For a branch with none, with those that start at it. */
  connectedTo({ oid }: Ref, live: Set<string>): Set<string> {
    const children = childrenAmong(live, this.parentsOf)
    const starts = live.has(oid) ? [oid] : (children.get(oid) ?? [])
    return reach(this.graph, starts, (each) =>
      [...this.parentsOf(each), ...(children.get(each) ?? [])].filter((other) => live.has(other)),
    )
  }
}

/** Those of the commits that the base has an equal copy of, as `git rebase` finds them. */
async function findCopied(state: RepositoryState, graph: BranchGraph, tips: string[]): Promise<string[]> {
  const inner = reach(
    graph,
    tips.flatMap((tip) => graph.commits.get(tip)!.parents),
  )
  const found = await mapLimited(
    [...new Set(tips)].filter((tip) => !inner.has(tip)),
    async (tip) => {
      const range = { upstream: graph.base.oid, tip, forkPointOf: null, keepsCherryPicks: false }
      const replayed = new Set(await state.reader.commitsToReplay(range))
      return [...reach(graph, [tip])].filter(
        (oid) => !replayed.has(oid) && graph.commits.get(oid)!.parents.length === 1,
      )
    },
  )
  return found.flat()
}

function obstacleIn({ commits, base }: BranchGraph, kept: string[]): string | undefined {
  const odd = kept.map((oid) => commits.get(oid)!).find(({ parents }) => parents.length !== 1)
  return (
    odd &&
    (odd.parents.length > 1 ? `it has the merge "${odd.subject}"` : `it has no commit in common with ${base.name}`)
  )
}

export interface Wanted {
  base: Base
  branches: Ref[]
  /** A branch of the stack. Null for every local branch that has commits of its own. */
  chosen: Ref | null
  /** Commits whose history is no part of any stack, besides the base's. */
  shared: string[]
}

export async function planRestacking(
  state: RepositoryState,
  { base, branches, chosen, shared }: Wanted,
): Promise<Restacking> {
  const refs = [...branches, base].map(({ fullName }) => fullName).filter((name) => name.startsWith('refs/'))
  const logs = await state.reader.reflogs([...new Set(refs)])
  const graph = await loadBranchGraph(
    state,
    { base, branches },
    { alsoFrom: [...logs.values()].flatMap(tipsBeforeRewrites), alsoWithout: shared },
  )
  const { commits } = graph
  const [links, arrangement] = [new Links(graph, logs), new Arrangement(graph)]
  const { parents, followed } = arrangement
  const replaced = new Map([...links.replacements()].filter(([oid, link]) => arrangement.follow(oid, link)))
  for (const [oid, link] of links.overtaken()) if (!replaced.has(oid)) arrangement.follow(oid, link)

  // An old commit of the base does not make one stack of all that lies on it.
  const stacked = new Set([...links.live].filter((oid) => replaced.get(oid)?.ref !== base.fullName))
  const stack = chosen ? arrangement.connectedTo(chosen, stacked) : links.live
  const inStack = branches.filter(({ oid }) => stack.has(oid))
  const isBackup = ({ oid }: Ref) => replaced.get(oid)?.wasTip ?? false
  const candidates = inStack.filter((branch) => !isBackup(branch))
  const tips = candidates.map(({ oid }) => oid)
  const verdicts = tips.length > 0 ? await state.reader.merged(base.oid, tips) : []

  const dropped = new Map<string, Drop>()
  for (const oid of reach(
    graph,
    verdicts.flatMap(({ upTo }) => upTo ?? []),
  )) {
    dropped.set(oid, { why: 'merged' })
    if (!replaced.has(oid)) parents.set(oid, base.oid)
  }
  const open = tips.filter((_, at) => !verdicts[at]!.how)
  // What the base has since reverted is still work to keep.
  const reverted = reach(
    graph,
    tips.filter((_, at) => verdicts[at]!.isReverted),
  )
  for (const oid of await findCopied(state, graph, open))
    if (!dropped.has(oid) && !reverted.has(oid)) dropped.set(oid, { why: 'copied' })
  for (const oid of reach(graph, tips)) {
    const by = replaced.get(oid)?.ref
    if (by === undefined || dropped.has(oid)) continue
    const isReplaced = by === base.fullName || links.counterpartOf(oid, by)
    dropped.set(oid, { why: isReplaced ? 'replaced' : 'removed', by })
  }

  const left = inStack.filter(isBackup).map((branch) => {
    const original = branches.find(({ fullName }) => fullName === replaced.get(branch.oid)!.ref) ?? base
    return { branch, because: `it is where ${original.name} was before that was rewritten` }
  })
  const members = candidates.flatMap((branch, at): Member[] => {
    const below = [...arrangement.below([branch.oid])]
    const kept = below.filter((oid) => !dropped.has(oid))
    const because = obstacleIn(graph, kept)
    if (because) left.push({ branch, because })
    const link = below.find((oid) => followed.has(oid) || (oid !== branch.oid && tips.includes(oid)))
    const follows = link && (link === branch.oid || !tips.includes(link)) ? followed.get(link) : undefined
    return because ? [] : [{ ...branch, merged: verdicts[at]!, kept, follows }]
  })

  const needed = arrangement.below(members.map(({ oid }) => oid))
  for (const oid of needed) if (!commits.has(arrangement.parentsOf(oid)[0]!)) parents.set(oid, base.oid)
  const moves = ([oid, parent]: [string, string]) => needed.has(oid) && parent !== commits.get(oid)!.parents[0]
  const had = reach(
    graph,
    members.map(({ oid }) => oid),
  )
  return {
    graph,
    members,
    left,
    parents: new Map([...parents].filter(moves)),
    dropped: new Map([...dropped].filter(([oid]) => had.has(oid))),
    skipped: [...needed].filter((oid) => dropped.has(oid)),
  }
}
