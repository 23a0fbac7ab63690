import { isSubmodule, sameEntry } from '../../../shared/model/entry'
import { Failure } from '../call'
import { editWorktree } from '../guards'
import { filesAt } from '../history/commits'
import type { Repo } from '../store/repo'
import { PATHSPEC_OPTIONS, Selection } from '../worktree/selection'
import type { Worktree } from '../worktree/worktree'
import { isASubmodule, writeFiles } from '../worktree/write'

async function requireNothingLost(tree: Worktree, paths: string[], cached: boolean): Promise<void> {
  const head = await filesAt(tree.repo, tree.repo.refs.oid('HEAD'))
  for (const path of paths) {
    const entry = tree.index.entry(path)
    if (!entry || tree.stat(path)?.isDirectory() !== false || (cached && entry.intentToAdd)) continue
    const [isStaged, isEdited] = [!sameEntry(entry, head.get(path)), !(await tree.holds(path, entry))]
    if (cached ? isStaged && isEdited : isStaged || isEdited)
      throw new Failure(`${path} has changes that would be lost`, 1)
  }
}

export function rm(repo: Repo): Promise<void> {
  const args = repo.call.parse(`cached r force|f ignore-unmatch quiet|q ${PATHSPEC_OPTIONS}`)
  const selection = Selection.of(repo, args, args.operands, 'folder')
  if (selection.isEmpty) throw new Failure('no path was named')
  return editWorktree(repo, args, async (tree) => {
    const { index } = tree
    const submodules = index.paths.filter((path) => index.stages(path).some(isSubmodule))
    const paths = await selection.among(index.paths, submodules)
    if (!args.has('ignore-unmatch')) selection.requireMatched()
    const submodule = paths.find((path) => submodules.includes(path))
    if (submodule) throw isASubmodule(submodule)
    const isFolder = (name: string) => name === '' || (!index.has(name) && index.hasBelow(name))
    const folder = selection.pathspec.elements.find(
      ({ exclude, pattern, headLength }) =>
        !exclude && headLength === pattern.length && isFolder(pattern.replace(/\/$/, '')),
    )
    if (folder && !args.has('r')) throw new Failure(`not removing '${folder.pattern || '.'}' recursively without -r`)
    if (!args.has('force')) await requireNothingLost(tree, paths, args.has('cached'))

    if (args.has('cached')) for (const path of paths) index.remove(path)
    else await writeFiles(tree, new Map(paths.map((path) => [path, null])))
    if (!args.has('quiet')) for (const path of paths) repo.call.print(`rm '${path}'\n`)
  })
}
