import { MODE, isSubmodule } from '../../../shared/model/entry'
import { Failure } from '../call'
import { editWorktree } from '../guards'
import { isRegular } from '../store/trees'
import { staged } from '../store/staging-area'
import { Repo, gitDirAt } from '../store/repo'
import { findOthers } from '../worktree/others'
import { PATHSPEC_OPTIONS, Selection } from '../worktree/selection'
import { isFlagged, type Worktree } from '../worktree/worktree'
import { isASubmodule, requireSafePath } from '../worktree/write'

/** Those of the tracked paths that staging would change. */
export async function unstagedAmong(tree: Worktree, paths: readonly string[]): Promise<string[]> {
  const { repo } = tree
  const unstaged: string[] = []
  for (const path of paths) {
    const entry = tree.index.entry(path)
    const gitDir = isSubmodule(entry) && gitDirAt(repo.at(`${path}/.git`))
    if (gitDir && new Repo(repo.call, gitDir, repo.at(path)).refs.oid('HEAD') !== entry!.oid) throw isASubmodule(path)
    if (!entry || (!isFlagged(entry) && !(await tree.holds(path, entry)))) unstaged.push(path)
  }
  return unstaged
}

/** Updates the index entries from the files. Every path is checked before the first write. */
export async function stageFiles(tree: Worktree, paths: string[]): Promise<void> {
  const present = paths.filter((path) => tree.modeOf(path))
  for (const path of present) {
    requireSafePath(path)
    await tree.requireStageable(path)
  }
  tree.repo.call.beforeWrite()
  for (const path of paths) if (!tree.modeOf(path)) tree.index.remove(path)
  for (const path of present) tree.index.set(path, await tree.store(path))
}

async function stageIntents(tree: Worktree, paths: string[]): Promise<void> {
  const repository = paths.find((path) => tree.modeOf(path) === MODE.submodule)
  if (repository) throw isASubmodule(repository)
  const oid = await tree.repo.objects.write('blob', Buffer.alloc(0))
  for (const path of paths) {
    const mode = tree.modeOf(path)
    requireSafePath(path)
    if (!mode) tree.index.remove(path)
    else if (!tree.index.entry(path)) tree.index.set(path, staged({ mode, oid }, { intentToAdd: true }))
  }
}

export function add(repo: Repo): Promise<void> {
  const args = repo.call.parse(`update|u all|A intent-to-add|N force|f verbose|v chmod= ${PATHSPEC_OPTIONS}`)
  const selection = Selection.of(repo, args)
  if (selection.isEmpty && !args.has('update', 'all')) throw new Failure('nothing was named, so nothing was added')
  return editWorktree(repo, args, async (tree) => {
    const { index } = tree
    const counts = ({ isIgnored }: { isIgnored: boolean }) => !isIgnored || args.has('force')
    const others = args.has('update')
      ? []
      : findOthers(tree, counts).filter((each) => each.kind !== 'folder' && counts(each))
    const pathsOf = (list: typeof others) => list.map(({ path }) => path)
    const repositories = pathsOf(others.filter(({ kind }) => kind === 'repository'))
    const tracked = await selection.among(
      index.paths,
      index.paths.filter((path) => isSubmodule(index.entry(path))),
    )
    const fresh = await selection.among(pathsOf(others), repositories)
    const isIdle = (path: string) => {
      const stats = tree.stat(path)
      return path === '' || (stats && (args.has('update') || !tree.ignores.has(path, stats.isDirectory())))
    }
    selection.requireMatched(selection.unmatched().filter(({ pattern }) => !isIdle(pattern.replace(/\/$/, ''))))

    const paths = [...(await unstagedAmong(tree, tracked)), ...fresh]
    await (args.has('intent-to-add') ? stageIntents : stageFiles)(tree, paths)
    const mode = args.has('chmod') && (args.text('chmod') === '+x' ? MODE.executable : MODE.file)
    for (const path of mode ? [...tracked, ...fresh] : [])
      if (isRegular(index.entry(path))) index.set(path, { ...index.entry(path)!, mode: mode as string })
    if (args.has('verbose'))
      for (const path of paths) repo.call.print(`${index.has(path) ? 'add' : 'remove'} '${path}'\n`)
  })
}
