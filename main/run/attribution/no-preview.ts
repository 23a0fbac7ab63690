// All that changes during a run without a preview is taken to be its own. After a long one, undo asks about the changes
// that look like the work of an editor or a terminal.
import { isGitCommand, type Command } from '../../../shared/command/command'
import { displayPath } from '../../../shared/util/bytes'
import type { Git } from '../../git/git'
import { fullPathOf, keyOf, type Difference } from '../../journal/checkpoint/difference'
import { nameOf } from '../../journal/effects'
import { byId, idOf, ofKind, type Item } from '../../journal/items'
import { lastMoveOf } from '../../journal/no-preview/observe'

/** Longer than for a hook, since a script that starts a few Git commands often takes a second. */
const SHORT_MS = 2000
const MAX_BRANCHES_CHECKED = 20

/** `before` are the earlier values of what undo takes back. */
export async function doubtsWithoutPreview(
  git: Git,
  run: { commands: readonly Command[]; start: number; end: number },
  { difference, before }: { difference: Difference; before: Item[] },
): Promise<string[]> {
  if (run.end - run.start <= SHORT_MS) return []
  const undone = byId(before)
  // A clean file was checked out by Git, and to bring back a deleted one overwrites nothing.
  const doubtful = difference.paths
    .filter((change) => undone.has(idOf(keyOf('file', change))) && !['clean', 'missing'].includes(change.to.file.is))
    .map((change) => displayPath(fullPathOf(change)))
  const words = new Set(run.commands.flatMap((command) => (isGitCommand(command) ? command.argv : [])))
  const branches = ofKind(before, 'ref').filter(({ scope, name }) => scope === '' && name.startsWith('refs/heads/'))
  for (const branch of branches.slice(0, MAX_BRANCHES_CHECKED)) {
    // The reflog names the command that moved the branch, as in "filter-branch: rewrite".
    const mover = /^[\w-]+/.exec(await lastMoveOf(git, branch.name))?.[0]
    if (mover && !words.has(mover)) doubtful.push(nameOf(branch))
  }
  return doubtful
}
