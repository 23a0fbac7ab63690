// Finds out whether a branch's work is in another branch, also where that has other commits for it. Nothing is written to
// the repository, and the number of processes does not grow with the number of branches.
import { sameEntry } from '../../../shared/model/entry'
import type { Merged, MergedHow } from '../../../shared/model/merged'
import { reachable } from '../../../shared/util/reachable'
import { Git } from '../git'
import { readCommitDifferences, readEntriesAt } from '../objects/diff-tree'
import { OFFLINE } from '../refs/rev-parse'
import { ChangeComparer, invertChange, joinChanges, type TreeChange } from './tree-changes'

/** Copies are looked for among this many of the target's newest commits. */
const MAX_SEARCHED = 20_000
/** A branch with more commits of its own counts as merged only if the target has those very commits. */
const MAX_OWN_COMMITS = 1000

const OLDEST_BASES = 20

/** The parents of each commit. Children come before their parents. */
type Graph = Map<string, string[]>

const noChange = (): TreeChange => new Map()

const linesOf = (words: string[]) => words.map((word) => `${word}\n`).join('')

async function readGraph(git: Git, revisions: string[], ...options: string[]): Promise<Graph> {
  const args = ['rev-list', '--parents', '--date-order', ...options, '--stdin']
  const rows = (await git.output(args, { input: linesOf(revisions) })).toString().split('\n').slice(0, -1)
  return new Map(rows.map((row) => row.split(' ')).map(([oid, ...parents]) => [oid!, parents]))
}

/** The commits of `graph` that these lead to. */
const reachedFrom = (graph: Graph, starts: string[]) => reachable(starts, (oid) => graph.get(oid))

/** The commits that a message says are reverted, unless that revert was itself reverted. */
async function readReverted(git: Git, revisions: string[]): Promise<Set<string>> {
  const args = [
    'rev-list',
    '--date-order',
    `--max-count=${MAX_SEARCHED}`,
    '--grep=This reverts commit',
    '--format=%B%x00',
  ]
  const listing = (await git.output([...args, '--stdin'], { input: linesOf(revisions) })).toString()
  const reverted = new Set<string>()
  for (const [, oid, message] of listing.matchAll(/commit (\w+)\n([^\0]*)\0/g)) {
    if (reverted.has(oid!.slice(0, 7))) continue
    for (const [, named] of message!.matchAll(/This reverts commit ([0-9a-f]{7})/g)) reverted.add(named!)
  }
  return reverted
}

const pathsOf = (change: TreeChange) => [...change.keys()].sort().join('\0')

/** The commits that the target has gained since the oldest of the branches left it, by the paths that they change. */
async function readGained(git: Git, target: string, bases: string[]) {
  // A copy is younger than its branch's base, so only the oldest bases decide how far back to look.
  const byDate = await git.output(['rev-list', '--no-walk', '--stdin'], { input: linesOf(bases) })
  const start = await git.line([
    'merge-base',
    '--octopus',
    ...byDate.toString().trimEnd().split('\n').slice(-OLDEST_BASES),
  ])
  const range = start ? [target, `^${start}`] : [target]
  const [graph, reverted] = await Promise.all([
    readGraph(git, range, `--max-count=${MAX_SEARCHED}`),
    readReverted(git, range),
  ])
  const plain = [...graph].filter(([, parents]) => parents.length === 1).map(([oid]) => oid)
  const byPaths = new Map<string, { oid: string; change: TreeChange }[]>()
  for (const [oid, change] of await readCommitDifferences(git, plain)) {
    const paths = pathsOf(change)
    if (!byPaths.has(paths)) byPaths.set(paths, [])
    byPaths.get(paths)!.push({ oid, change })
  }
  const places = new Map([...graph.keys()].map((oid, at) => [oid, at]))
  // A commit that is listed before another is no ancestor of it, which spares most walks.
  const leadsTo = (base: string, oid: string) =>
    places.get(oid)! >= (places.get(base) ?? Infinity) && reachedFrom(graph, [base]).has(oid)
  return { byPaths, leadsTo, isReverted: (oid: string) => reverted.has(oid.slice(0, 7)) }
}

/** A commit of a branch, and what its change is measured from. */
interface Step {
  oid: string
  from: string
  /** It merges the target into the branch. `from` is then that side, so its change is all that the branch has changed. */
  mergesTarget: boolean
}

/** The first parents from `tip` down to the target, oldest first. None if they never reach it, or are too many. */
function stepsTo(own: Graph, tip: string): Step[] {
  const steps: Step[] = []
  for (let oid = tip; own.has(oid); oid = own.get(oid)![0]!) {
    const [first, ...others] = own.get(oid)!
    if (!first || steps.length === MAX_OWN_COMMITS) return []
    const side = others.length === 1 && !own.has(others[0]!) ? others[0] : undefined
    steps.push({ oid, from: side ?? first, mergesTarget: side !== undefined })
  }
  return steps.reverse()
}

/** A commit up to which the branch's work came into the target. */
interface Point {
  oid: string
  how: MergedHow
  as: string | null
  /** All that the branch has changed by then. */
  net: TreeChange
}

class Search {
  private readonly comparer: ChangeComparer

  constructor(
    git: Git,
    private readonly own: Graph,
    private readonly changes: Map<string, TreeChange>,
    private readonly gained: Awaited<ReturnType<typeof readGained>>,
    private readonly files: Awaited<ReturnType<typeof readEntriesAt>>,
  ) {
    this.comparer = new ChangeComparer(git)
  }

  async judge(tip: string, steps: Step[]): Promise<Merged> {
    const { points, net, wasReverted } = await this.findPoints(steps)
    let found: Point | undefined
    for (const point of points.toReversed()) if (!found && !(await this.isUndone(point.net))) found = point
    const isReverted = wasReverted || found !== points.at(-1)
    // Where the tip's change equals an earlier one, later commits cancel out, and are work that the target never saw.
    if (found?.oid !== tip && this.hasFiles(net) && !(found && this.hasFiles(found.net) && found.net.size === net.size))
      found = { oid: tip, how: 'same-files', as: null, net }
    const isWhole = found?.oid === tip
    return {
      how: isWhole ? found!.how : null,
      upTo: found?.oid ?? null,
      as: found?.as ?? null,
      unmerged: reachedFrom(this.own, [tip]).size - reachedFrom(this.own, found ? [found.oid] : []).size,
      isReverted: isReverted && !isWhole,
    }
  }

  /** Goes up the branch, and looks in the target for what has changed since the last point, or since the start. */
  private async findPoints(steps: Step[]) {
    const base = this.own.get(steps[0]!.oid)![0]!
    const points: Point[] = []
    let [net, pending, count, wasReverted] = [noChange(), noChange(), 0, false]
    // Asked ahead, so that the copies of a long branch are compared in one batch and not one after the other.
    await Promise.all(steps.map(({ oid }) => this.findCopy(this.changes.get(oid) ?? noChange(), base)))
    for (const { oid, mergesTarget } of steps) {
      const change = this.changes.get(oid) ?? noChange()
      const last = points.at(-1)
      if (mergesTarget && change.size === 0 && last && count === 0) {
        points.push({ ...last, oid })
        continue
      }
      net = mergesTarget ? change : joinChanges(net, change)
      pending = mergesTarget ? change : joinChanges(pending, change)
      count++
      const next = await this.findCopy(pending, base)
      const copy = next ?? (last && (await this.findCopy(net, base)))
      if (copy?.isReverted) wasReverted = true
      // One commit of the target stands for one point, so a commit that was added after a squash is never part of it.
      const isTaken = points.some(({ as }) => as === copy?.oid) && !(mergesTarget && count === 1)
      if (!copy || copy.isReverted || isTaken) continue
      const isCopied = next && count === 1 && this.own.get(oid)!.length === 1 && last?.how !== 'squashed'
      // Several commits that were copied one by one may have been reverted as one.
      if (last && (await this.findCopy(net, base))?.isReverted) {
        points.length = 0
        wasReverted = true
        continue
      }
      points.push({ oid, how: isCopied ? 'rebased' : 'squashed', as: copy.oid, net })
      ;[pending, count] = [noChange(), 0]
    }
    return { points, net, wasReverted }
  }

  /** The target's newest commit that makes this change or takes it back, but for those that the branch has too. */
  private async findCopy(change: TreeChange, base: string) {
    const alike = this.gained.byPaths.get(pathsOf(change))
    if (!alike || change.size === 0) return null
    const inverse = invertChange(change)
    const verdicts = await Promise.all(
      alike.map(async ({ oid, change: other }) => {
        const [makes, undoes] = await Promise.all([change, inverse].map((one) => this.comparer.areSame(one, other)))
        return makes || undoes ? { oid, isReverted: !makes || this.gained.isReverted(oid) } : null
      }),
    )
    return verdicts.find((verdict) => verdict && !this.gained.leadsTo(base, verdict.oid)) ?? null
  }

  private hasFiles(net: TreeChange): boolean {
    return net.size > 0 && [...net].every(([path, [, after]]) => sameEntry(after, this.files.get(path)))
  }

  private async isUndone(net: TreeChange): Promise<boolean> {
    const undone = [...net].map(([path, file]) => this.comparer.isUndone(file, this.files.get(path) ?? null))
    return (await Promise.all(undone)).some(Boolean)
  }
}

/**
 * For each of `tips`, how much of its work `target` has. All are ids of commits. In doubt, work counts as not merged: so
 * does a copy whose conflicts were resolved, and one of which the target has since taken back any part.
 */
export async function readMerged(repository: Git, target: string, tips: string[]): Promise<Merged[]> {
  const git = new Git(repository.folder, { ...repository.env, ...OFFLINE.env })
  const own = await readGraph(git, [...tips, `^${target}`])
  const steps = tips.map((tip) => stepsTo(own, tip))
  const all = new Map(steps.flat().map((step) => [step.oid, step]))
  const unsearched = (tip: string): Merged => {
    const unmerged = reachedFrom(own, [tip]).size
    return { how: unmerged === 0 ? 'merged' : null, upTo: null, as: null, unmerged, isReverted: false }
  }
  if (all.size === 0) return tips.map(unsearched)

  const bases = [...new Set(steps.flatMap(([first]) => (first ? [own.get(first.oid)![0]!] : [])))]
  const pairs = [...all.values()].map(({ oid, from }) => `${oid} ${from}`)
  const [changes, gained] = await Promise.all([readCommitDifferences(git, pairs), readGained(git, target, bases)])
  const paths = new Set([...changes.values()].flatMap((change) => [...change.keys()]))
  const search = new Search(git, own, changes, gained, await readEntriesAt(git, target, paths))
  return Promise.all(
    tips.map(async (tip, at) => (steps[at]!.length > 0 ? search.judge(tip, steps[at]!) : unsearched(tip))),
  )
}
