import type { GraphCommit } from '../../git/history/graph'

interface Condensed extends GraphCommit {
  /** Set on a row that replaces several commits: how many. */
  hidden?: number
}

/** The commits that are reachable from `tips`, in the order of `commits`. */
export function reachable(commits: readonly GraphCommit[], tips: Iterable<string>): GraphCommit[] {
  const reached = new Set(tips)
  return commits.filter(({ oid, parents }) => reached.has(oid) && parents.every((parent) => reached.add(parent)))
}

/**
 * Collapses each run of commits that are ancestors of the same marked commits into one row. Children must come before
 * parents. The newest commit of a run keeps its own row, because lines fork there.
 */
export function condense(commits: readonly GraphCommit[], marked: ReadonlySet<string>): Condensed[] {
  const above = new Map<string, bigint>()
  const runs = new Map<bigint, GraphCommit[]>()
  let bit = 1n
  for (const commit of commits) {
    const mask = (above.get(commit.oid) ?? 0n) | (marked.has(commit.oid) ? (bit <<= 1n) : 0n)
    for (const parent of commit.parents) above.set(parent, (above.get(parent) ?? 0n) | mask)
    runs.set(mask, [...(runs.get(mask) ?? []), commit])
  }
  const rowOf = new Map<string, Condensed>()
  for (const run of runs.values()) {
    const folded = run.length > 3 ? run.slice(1) : []
    const inside = new Set(folded.map(({ oid }) => oid))
    const parents = folded.flatMap((commit) => commit.parents).filter((parent) => !inside.has(parent))
    const gap = { oid: folded[0]?.oid ?? '', parents, subject: '', hidden: folded.length }
    for (const commit of run) rowOf.set(commit.oid, inside.has(commit.oid) ? gap : commit)
  }
  const rows = [...new Set(commits.map(({ oid }) => rowOf.get(oid)!))].map((row) => ({
    ...row,
    parents: [...new Set(row.parents.map((parent) => rowOf.get(parent)?.oid ?? parent))],
  }))
  // Sort children first again. A collapsed row takes the place of its newest commit, which can be above one of the
  // row's children.
  const ordered: Condensed[] = []
  while (rows.length > 0) {
    const free = rows.findIndex(({ oid }) => !rows.some(({ parents }) => parents.includes(oid)))
    ordered.push(...rows.splice(Math.max(0, free), 1))
  }
  return ordered
}

/**
 * Orders the rows so that the commits of one branch are together, right above the commit that they start from. By date, the
 * branches of a stack are mixed, and in another way after a rewrite than before it. At a fork, new commits come first, and then the longer side.
 */
export function byBranch(rows: readonly Condensed[], isNew: (oid: string) => boolean): Condensed[] {
  const heights = new Map<string, number>()
  for (const { oid, parents } of rows)
    for (const parent of parents) heights.set(parent, Math.max(heights.get(parent) ?? 0, (heights.get(oid) ?? 0) + 1))
  const ranked = rows.toSorted(
    (a, b) =>
      Number(isNew(b.oid)) - Number(isNew(a.oid)) ||
      (heights.get(b.oid) ?? 0) - (heights.get(a.oid) ?? 0) ||
      a.subject.localeCompare(b.subject),
  )
  const ordered = new Set<Condensed>()
  const add = (row: Condensed) => {
    if (ordered.has(row)) return
    ranked.filter(({ parents }) => parents.includes(row.oid)).forEach(add)
    ordered.add(row)
  }
  ranked.forEach(add)
  return [...ordered]
}
