// Which commits a rehearsed command has replaced, and which branches that concerns.
import type { RefReport } from '../../../git/scratch/ref-report'
import { Refused } from '../../../plan/refusal'
import type { RepositoryState } from '../../../state/state'
import { loadStack } from '../core/stack'

/**
 * The commits that the moved branches lose, with every local branch that has some of them. Null unless the command is a
 * rewrite. One that stops halfway counts as if HEAD's branch had moved to there.
 */
export async function rewrittenIn(state: RepositoryState, report: RefReport | undefined) {
  if (!report) return null
  const isHalfway = report.operation.to === 'rebase' && report.operation.from === null
  const branches = report.refs.filter(({ name }) => name.startsWith('refs/heads/'))
  const moves = [...branches, ...(isHalfway ? [report.commit] : [])].flatMap(({ from, to }) =>
    from && to && !(from + to).includes('refs/') ? { from, to } : [],
  )
  if (moves.length === 0 || (moves.length === 1 && report.newCommits.length === 0 && !isHalfway)) return null
  const made = new Set(report.made)
  const below = new Set([...moves.map(({ to }) => to), ...report.newCommits.flatMap(({ parents }) => parents)])
  const kept = [...below].filter((oid) => !made.has(oid)).map((oid) => `^${oid}`)
  const lost = (await state.reader.commitsBetween([...moves.map(({ from }) => from), ...kept])).map(({ oid }) => oid)
  if (lost.length === 0) return null
  try {
    return { commits: new Set(lost), branches: (await loadStack(state, lost)).branches, isHalfway }
  } catch (error) {
    // There is too much on top to list.
    if (error instanceof Refused) return null
    throw error
  }
}
