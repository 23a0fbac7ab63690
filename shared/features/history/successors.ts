import type { CommitSummary } from './commits'

/** A rewrite keeps a commit's date, and changes at most one of its author and its subject. The surest sign is first. */
const SIGNS: ((commit: CommitSummary) => unknown[])[] = [
  ({ time, author, subject }) => [time, author, subject],
  ({ time, subject }) => [time, subject],
  ({ subject }) => [subject],
  ({ time, author }) => [time, author],
]

/**
 * Says which commit took the place of each that left a branch. Git records no such link, so this goes by what they have
 * in common, and serves for an undo or a rebase in a terminal too. Both lists are oldest first. A commit that was
 * dropped or squashed gets what became of its parent.
 */
export function successorsOf(gone: readonly CommitSummary[], come: readonly CommitSummary[]): Map<string, string> {
  const successors = new Map<string, string>()
  const free = new Set(come)
  for (const sign of SIGNS) {
    const alike = new Map<string, CommitSummary[]>()
    for (const commit of free) {
      const key = JSON.stringify(sign(commit))
      alike.set(key, [...(alike.get(key) ?? []), commit])
    }
    for (const commit of gone) {
      const found = successors.has(commit.oid) ? undefined : alike.get(JSON.stringify(sign(commit)))?.shift()
      if (!found) continue
      successors.set(commit.oid, found.oid)
      free.delete(found)
    }
  }
  for (const { oid, parents } of gone) {
    const instead = parents[0] === undefined ? come[0]?.oid : (successors.get(parents[0]) ?? parents[0])
    if (instead && !successors.has(oid)) successors.set(oid, instead)
  }
  return successors
}
