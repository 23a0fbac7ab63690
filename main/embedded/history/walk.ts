import type { Repo } from '../store/repo'
import { readCommit, type Commit } from './commits'

/** Commit dates can be wrong, so a walk goes on for this many commits after the dates say that it could stop. */
const CLOCK_SKEW_MARGIN = 20

/** A queue of commits, newest first. Commits with the same date stay in the order in which they were added. */
class ByDate {
  readonly commits: Commit[] = []

  push(commit: Commit): void {
    let [low, high] = [0, this.commits.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.commits[middle]!.time < commit.time) low = middle + 1
      else high = middle
    }
    this.commits.splice(low, 0, commit)
  }

  pop(): Commit | undefined {
    return this.commits.pop()
  }
}

/** Walks the history, newest first. `narrow` may drop some of a commit's parents, which are then not followed. */
export async function* walk(
  repo: Repo,
  tips: readonly string[],
  narrow: (commit: Commit) => Commit | Promise<Commit> = (commit) => commit,
): AsyncGenerator<Commit> {
  const [queue, seen] = [new ByDate(), new Set<string>()]
  for (let arriving = tips; ;) {
    for (const oid of arriving) if (!seen.has(oid) && seen.add(oid)) queue.push(await readCommit(repo, oid))
    const next = queue.pop()
    if (!next) return
    const commit = await narrow(next)
    yield commit
    await repo.call.yieldIfDue()
    arriving = commit.parents
  }
}

/** The commits that `tips` reach and `known` do not, newest first. Unless `exact`, it trusts their dates, as Git does. */
export async function beyond(repo: Repo, tips: readonly string[], known: readonly string[], exact = false) {
  const hidden = new Set(known)
  const waiting = new Set(tips.filter((oid) => !hidden.has(oid)))
  const visited = new Map<string, Commit>()
  let [oldest, margin] = [Infinity, CLOCK_SKEW_MARGIN]
  if (waiting.size === 0) return []
  for await (const commit of walk(repo, [...tips, ...known])) {
    visited.set(commit.oid, commit)
    waiting.delete(commit.oid)
    if (hidden.has(commit.oid)) {
      for (const hiding = [...commit.parents]; hiding.length > 0;) {
        const oid = hiding.pop()!
        waiting.delete(oid)
        if (!hidden.has(oid) && hidden.add(oid)) hiding.push(...(visited.get(oid)?.parents ?? []))
      }
    } else {
      oldest = Math.min(oldest, commit.time)
      for (const parent of commit.parents) if (!hidden.has(parent) && !visited.has(parent)) waiting.add(parent)
    }
    if (waiting.size > 0 || commit.time >= oldest) margin = CLOCK_SKEW_MARGIN
    else if (!exact && --margin === 0) break
  }
  return [...visited.values()].filter(({ oid }) => !hidden.has(oid))
}

export const isAncestor = async (repo: Repo, older: string, newer: string): Promise<boolean> =>
  (await beyond(repo, [older], [newer])).length === 0 || (await beyond(repo, [older], [newer], true)).length === 0

export const countApart = async (repo: Repo, a: string, b: string): Promise<[number, number]> => [
  (await beyond(repo, [a], [b])).length,
  (await beyond(repo, [b], [a])).length,
]

/** The newest commits that both have. */
export async function mergeBases(repo: Repo, a: string, b: string): Promise<string[]> {
  const own = await beyond(repo, [a], [b], true)
  if (own.length === 0) return [a]
  const isOwn = new Set(own.map(({ oid }) => oid))
  const shared = [...new Set(own.flatMap(({ parents }) => parents))].filter((oid) => !isOwn.has(oid))
  if (shared.length < 2) return shared
  const parents = await Promise.all(shared.map(async (oid) => (await readCommit(repo, oid)).parents))
  return (await beyond(repo, shared, parents.flat(), true)).map(({ oid }) => oid)
}

/** Sorts every commit before its parents. Apart from that, it sorts by date or keeps each line of history together. */
export function childrenFirst(commits: Commit[], byDate: boolean): Commit[] {
  const waiting = new Map(commits.map((commit) => [commit.oid, { commit, children: 0 }]))
  for (const { parents } of commits)
    for (const parent of parents) if (waiting.has(parent)) waiting.get(parent)!.children++
  const tips = commits.filter(({ oid }) => waiting.get(oid)!.children === 0)
  const ready = byDate ? new ByDate() : ([] as Commit[])
  for (const tip of byDate ? tips : tips.reverse()) ready.push(tip)
  const ordered: Commit[] = []
  for (let commit = ready.pop(); commit; commit = ready.pop()) {
    ordered.push(commit)
    for (const parent of commit.parents.map((oid) => waiting.get(oid)))
      if (parent && --parent.children === 0) ready.push(parent.commit)
  }
  return ordered
}
