import { asBytes, lowerCaseAscii } from '../../../shared/util/bytes'
import { isSubmodule } from '../../../shared/model/entry'
import { baseName } from '../../../shared/util/paths'
import { resolvePath } from '../../../shared/pathspec/normalize'
import { Failure } from '../call'
import { editWorktree } from '../guards'
import { native } from '../../fs/sync'
import { renameSync } from '../../fs/rename'
import { staged } from '../store/staging-area'
import type { Repo } from '../store/repo'
import { parentOf } from '../worktree/ignores'
import type { Worktree } from '../worktree/worktree'
import { isASubmodule, requireSafePath } from '../worktree/write'

function fromRoot({ prefix, root }: Repo, word: string): string {
  const resolved = resolvePath(asBytes(word), asBytes(prefix), [asBytes(root ?? '')])
  if (!resolved) throw new Failure(`'${word}' is outside the repository`)
  return resolved.path.replace(/\/$/, '')
}

/** Throws if the move is not allowed. Returns the tracked paths that move with `source`. */
function checkMove(tree: Worktree, source: string, target: string, overwrites: boolean): string[] {
  const { index } = tree
  const refuse = (reason: string) => new Failure(`${source} cannot be moved to ${target}: ${reason}`)
  const paths = index.paths.filter((path) => `${path}/`.startsWith(`${source}/`))
  const [from, to, folder] = [tree.stat(source), tree.stat(target), parentOf(target).slice(0, -1)]
  requireSafePath(target)
  if (!from || paths.length === 0) throw refuse('it is missing, or is not tracked')
  if (paths.some((path) => !index.entry(path))) throw refuse('it is in conflict')
  if (paths.some((path) => isSubmodule(index.entry(path)))) throw isASubmodule(source)
  if (`${target}/`.startsWith(`${source}/`)) throw refuse('that is inside itself')
  // Where the disk ignores case, the source is also found under its new name.
  const changesCase = tree.repo.config.flag('core.ignorecase') && lowerCaseAscii(source) === lowerCaseAscii(target)
  if (to && !changesCase && (!overwrites || to.isDirectory() || from.isDirectory())) throw refuse('that exists')
  if (folder !== '' && !tree.stat(folder)?.isDirectory()) throw refuse('there is no such folder')
  return paths
}

export function mv(repo: Repo): Promise<void> {
  const args = repo.call.parse('force|f verbose|v')
  const sources = args.operands.map((word) => fromRoot(repo, word))
  const destination = sources.pop()
  return editWorktree(repo, args, async (tree) => {
    const isFolder = destination === '' || tree.stat(destination ?? '')?.isDirectory()
    if (sources.length === 0 || (sources.length > 1 && !isFolder)) throw new Failure('name what to move, and where to')
    const moves = sources.map((source) => {
      const target = isFolder ? `${destination}/${baseName(asBytes(source))}`.replace(/^\//, '') : destination!
      return { source, target, paths: checkMove(tree, source, target, args.has('force')) }
    })
    if (new Set(moves.map(({ target }) => target)).size < moves.length) throw new Failure('two would get the same name')
    repo.call.beforeWrite()
    for (const { source, target, paths } of moves) {
      renameSync(native(repo.at(source)), native(repo.at(target)))
      for (const path of paths) {
        const entry = tree.index.entry(path)!
        tree.index.remove(path)
        tree.index.set(target + path.slice(source.length), staged(entry, { intentToAdd: entry.intentToAdd }))
      }
    }
    tree.forgetFolders()
    await tree.refresh()
  })
}
