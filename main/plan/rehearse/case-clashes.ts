// A rehearsal shows nothing true about names that differ only in case, unless both disks keep them apart.
import type { GitCommand } from '../../../shared/command/command'
import { readInvocation } from '../../../shared/command/invocation'
import { optionsOf } from '../../../shared/command/value-options'
import type { RepositoryReport } from '../../git/scratch/scratch-repository'
import { caseFoldingOf, declineClashes, declineClashesInScratch } from '../simulate/case-clashes'
import type { CopiedPaths } from './copied-paths'

/** The others go through the index in order, and may remove a file just after writing it under its new name. */
const REMOVES_FIRST = /^(switch|checkout|merge|rebase|cherry-pick|revert|pull|fetch|reset|mv|commit)$/

const removesFirst = ({ argv }: GitCommand) => {
  const invocation = readInvocation(argv)
  return REMOVES_FIRST.test(invocation.name) && optionsOf(invocation, 'no-overlay').length === 0
}

/** Before an attempt: throws `cannotPredict` if two copies would be written over each other. */
export async function declineClashingCopies(copied: CopiedPaths): Promise<void> {
  const { worktree, scratch } = await caseFoldingOf(copied.state)
  if (scratch && !worktree) declineClashesInScratch([...copied.paths])
  for (const inner of copied.submodules.values()) await declineClashingCopies(inner)
}

/** After the last attempt: throws `cannotPredict` if it has touched two paths that are one on either disk. */
export async function declineClashingResult(
  copied: CopiedPaths,
  { worktree, refs }: RepositoryReport,
  commands: readonly GitCommand[],
): Promise<void> {
  const { state } = copied
  const folding = await caseFoldingOf(state)
  if (!folding.worktree && !folding.scratch) return
  const { entries, written, passed, submodules } = worktree!
  const touched = [...new Set([...[...entries, ...written].map(({ path }) => path), ...passed, ...refs.visited])]
  if (folding.worktree) {
    const removed = new Set(entries.filter(({ to }) => to.length === 0).map(({ path }) => path))
    const mayRename = commands.every(removesFirst)
    // Git may have stopped at the copy of a tracked file under another spelling, before it touched anything.
    const respelled = touched.length === 0 ? [...copied.paths].filter((path) => !state.table.has(path)) : []
    declineClashes(state, [...touched, ...respelled], {
      mayReach: () => true,
      isRename: (from, to) => mayRename && removed.has(from) && !state.entry(to),
    })
  } else declineClashesInScratch([...copied.paths, ...touched])
  for (const [path, report] of submodules) await declineClashingResult(copied.submodules.get(path)!, report, commands)
}
