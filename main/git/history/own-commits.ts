import type { Git } from '../git'
import { listCommits, type GraphCommit } from './graph'

/** At most `max` of the tip's first parents that `base` lacks or, without one, that no remote-tracking branch has. */
export function readOwnCommits(git: Git, tip: string, base: string | null, max: number): Promise<GraphCommit[]> {
  // The second --not keeps the first from reaching the revisions on standard input.
  const unpushed = base === null ? ['--not', '--remotes', '--not'] : []
  return listCommits(git, [tip, ...(base === null ? [] : [`^${base}`])], ['--first-parent', `-n${max}`, ...unpushed])
}
