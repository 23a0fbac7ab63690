import type { Git } from '../../../git/git'
import { ofKind, type Item } from '../../../journal/items'
import { listCommits } from '../../../git/history/graph'
import type { TraceEvent } from '../../../journal/trace/trace'

/** The commits and tags that a step made, newest first, each with a revision that names it right afterwards. */
export async function objectsMadeBy(git: Git, { before, after }: TraceEvent, items: readonly Item[]) {
  const hasMoved = after.commit !== null && after.commit !== before.commit
  const range = [after.commit!, ...(before.commit ? [`^${before.commit}`] : [])]
  const line = hasMoved ? await listCommits(git, range, ['--first-parent']).catch(() => []) : []
  const oids = line.length > 0 ? line.map(({ oid }) => oid) : hasMoved ? [after.commit!] : []
  const own = items.filter(({ scope }) => scope === '')
  return [
    ...oids.map((oid, back) => ({ oid, revision: back === 0 ? 'HEAD' : `HEAD~${back}` })),
    ...ofKind(own, 'ref').flatMap(({ name, value }) =>
      value && !oids.includes(value) ? { oid: value, revision: name } : [],
    ),
    ...ofKind(own, 'stash').flatMap(({ value }) => value.slice(-1).map(({ oid }) => ({ oid, revision: 'refs/stash' }))),
  ]
}

/** The author's date and the committer's in the header of a commit or a tag. Null if it has none. */
export function datesIn(header: string): [string, string] | null {
  const dates = [...header.matchAll(/^(?:author|committer|tagger) .* (\d+ [+-]\d{4})$/gm)].map(([, date]) => `@${date}`)
  return dates.length > 0 ? [dates[0]!, dates.at(-1)!] : null
}
