import { isSubmodule } from '../../../shared/model/entry'
import { Failure, type Parsed } from '../call'
import { editWorktree, guardHead } from '../guards'
import { filesAt, readCommit } from '../history/commits'
import { Formatter } from '../history/format'
import { commitNamed, findTree, treeNamed } from '../history/revisions'
import { filesOf } from '../store/trees'
import type { Repo } from '../store/repo'
import { PATHSPEC_OPTIONS, Selection } from '../worktree/selection'
import { carryOver, dropStaged, overwrite, resetEntries } from '../worktree/switch-files'

const MODES = ['soft', 'mixed', 'hard', 'keep', 'merge'] as const

export async function resetBranch(repo: Repo, args: Parsed, mode: (typeof MODES)[number], revision: string) {
  guardHead(repo)
  const head = repo.refs.oid('HEAD')
  const target = !head && revision === 'HEAD' ? null : await commitNamed(repo, revision)
  const isMerging = () => repo.state('MERGE_HEAD') !== null || repo.readIndex().conflicts().length > 0
  if ((mode === 'soft' || mode === 'keep') && isMerging())
    throw new Failure(`a ${mode} reset cannot be done during a merge`)
  if (mode !== 'soft') {
    await editWorktree(repo, args, async (tree) => {
      repo.call.beforeWrite()
      const files = await filesAt(repo, target)
      if (mode === 'hard') return overwrite(tree, files)
      if (mode === 'merge') return dropStaged(tree, files)
      if (mode === 'keep') await carryOver(tree, await filesAt(repo, head), files)
      resetEntries(tree, files, [...tree.index.paths, ...files.keys()])
      await tree.refresh()
    })
  }
  repo.setState('ORIG_HEAD', head && `${head}\n`)
  if (target) repo.refs.advance(target, `reset: moving to ${revision}`, head)
  repo.endMerge()
  if (target && mode === 'hard' && !args.has('quiet'))
    repo.call.print(await new Formatter(repo).format(await readCommit(repo, target), 'HEAD is now at %h %s%n'))
}

export async function reset(repo: Repo): Promise<void> {
  const args = repo.call.parse(`${MODES.join(' ')} recurse-submodules quiet|q ${PATHSPEC_OPTIONS}`)
  const [first] = args.operands
  const hasRevision =
    first !== undefined && (args.separatorAt === null ? !!(await findTree(repo, first)) : args.separatorAt > 0)
  const selection = Selection.of(repo, args, args.operands.slice(hasRevision ? 1 : 0))
  const [mode, revision] = [args.lastOf(...MODES) ?? 'mixed', hasRevision ? first : 'HEAD']
  if (selection.isEmpty) return resetBranch(repo, args, mode, revision)
  if (mode !== 'mixed') throw new Failure(`a ${mode} reset takes no paths`)
  const files = await (revision === 'HEAD'
    ? filesAt(repo, repo.refs.oid('HEAD'))
    : filesOf(repo, await treeNamed(repo, revision)))
  await editWorktree(repo, args, async (tree) => {
    const paths = [...tree.index.paths, ...files.keys()]
    const submodules = paths.filter((path) => isSubmodule(files.get(path) ?? tree.index.entry(path)))
    resetEntries(tree, files, await selection.among(paths, submodules))
    repo.call.beforeWrite()
    await tree.refresh()
  })
}
