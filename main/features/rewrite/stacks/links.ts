// Git does not record which branch is stacked on which. Once a parent has moved, only its reflog tells.
import type { LoggedTip } from '../../../git/rebase/branch-history'
import { childrenAmong, reach, type BranchGraph } from './branch-graph'

export type Reflogs = ReadonlyMap<string, LoggedTip[]>

/** A reset is no rewrite: it is also how commits are moved to another branch, which must then keep them. */
const REWRITE = /^(commit \(amend\)|[^:]*\(finish\)|rebase.* finished):|^rewritten during rebase|: forced-update$/
/** After these, the branch is at a commit that was made elsewhere. */
const TAKEOVER = /^(branch: Created|reset|clone)|: Fast-forward$/

/** Where a ref was right before each of its rewrites. */
export const tipsBeforeRewrites = (log: LoggedTip[]): string[] =>
  log.filter((_, at) => REWRITE.test(log[at - 1]?.message ?? '')).map(({ oid }) => oid)

/** A commit that other branches still have, though the branch `ref` has since been rewritten. */
export interface Replacement {
  ref: string
  /** Where the commits on top of it belong now. */
  target: string
  /** The branch was at this very commit before. Another branch that is there is a backup, and no part of the stack. */
  wasTip: boolean
}

export class Links {
  /** The commits that some branch has. */
  readonly live: Set<string>
  private readonly tips: Map<string, string>
  /** For each commit, the branches that had it as their own tip. */
  private readonly makers = new Map<string, Set<string>>()
  private readonly reached = new Map<string, Set<string>>()

  constructor(
    private readonly graph: BranchGraph,
    private readonly logs: Reflogs,
  ) {
    const { branches, base } = graph
    this.tips = new Map([...branches, base].map(({ fullName, oid }) => [fullName, oid]))
    this.live = reach(graph, this.tips.values())
    for (const [ref, log] of logs)
      for (const { oid, message } of log)
        if (!TAKEOVER.test(message)) this.makers.set(oid, (this.makers.get(oid) ?? new Set<string>()).add(ref))
  }

  commitsOf(ref: string): Set<string> {
    if (!this.reached.has(ref)) this.reached.set(ref, reach(this.graph, [this.tips.get(ref)!]))
    return this.reached.get(ref)!
  }

  /** What an old commit has become on a branch. It is known by its subject or, if it was reworded, by its authorship. */
  counterpartOf(oid: string, ref: string): string | undefined {
    const commitOf = (each: string) => this.graph.commits.get(each)!
    const [old, own] = [commitOf(oid), this.commitsOf(ref)]
    const present = [...own].map(commitOf)
    const sameSubject = present.filter(({ subject }) => subject === old.subject)
    const sameAuthorship = present.filter(({ authorship }) => authorship === old.authorship)
    // Commits that are made within one second share their authorship.
    const isOfAnother = (subject: string) =>
      [...this.live].some((each) => !own.has(each) && commitOf(each).subject === subject)
    const reworded = sameSubject.length > 0 ? [] : sameAuthorship.filter(({ subject }) => !isOfAnother(subject))
    const tiers = [sameSubject.filter((commit) => sameAuthorship.includes(commit)), sameSubject, reworded]
    return tiers.find((tier) => tier.length === 1)?.[0]!.oid
  }

  /** By the id of the old commit. */
  replacements(): Map<string, Replacement> {
    const { base } = this.graph
    const [found, tipsNow] = [new Map<string, Replacement>(), new Set(this.tips.values())]
    for (const [ref, log] of this.logs) {
      const before = tipsBeforeRewrites(log)
      const old = [...reach(this.graph, before)].filter((oid) => this.live.has(oid) && !this.commitsOf(ref).has(oid))
      for (const oid of old) {
        const wasTip = before.includes(oid)
        // A branch that was started from another one and then amended is a variant of it, and does not replace it.
        if (wasTip && this.ownersOf(oid).length > 0) continue
        const goesOnTip = ref === base.fullName || wasTip || (this.makers.get(oid)?.has(ref) && !tipsNow.has(oid))
        const target = goesOnTip ? this.tips.get(ref)! : this.counterpartOf(oid, ref)
        if (target && (goesOnTip || !found.has(oid))) found.set(oid, { ref, target, wasTip })
      }
    }
    return found
  }

  /** The first commits of branches whose parent branch has gained commits since, each with that branch and its tip. */
  overtaken(): Map<string, { ref: string; target: string }> {
    const [found, tipsNow] = [new Map<string, { ref: string; target: string }>(), new Set(this.tips.values())]
    for (const [fork, children] of childrenAmong(this.live, (oid) => this.graph.commits.get(oid)!.parents)) {
      const [ref, ...others] = children.length > 1 && !tipsNow.has(fork) ? this.ownersOf(fork) : []
      if (ref === undefined || others.length > 0) continue
      for (const child of children)
        if (!this.commitsOf(ref).has(child)) found.set(child, { ref, target: this.tips.get(ref)! })
    }
    return found
  }

  /** The branches that made this commit and still have it. */
  private ownersOf(oid: string): string[] {
    return [...(this.makers.get(oid) ?? [])].filter((ref) => this.commitsOf(ref).has(oid))
  }
}
