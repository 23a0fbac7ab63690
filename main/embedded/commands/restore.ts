// `git restore`, and `git checkout` with paths.
import { isSubmodule, sameEntry, type Entry } from '../../../shared/model/entry'
import { Failure, unsupported, type Parsed } from '../call'
import { editWorktree, requireNoHooks } from '../guards'
import { mergeContents } from '../history/merge-trees'
import { treeNamed } from '../history/revisions'
import { filesOf, type Files } from '../store/trees'
import type { Repo } from '../store/repo'
import { PATHSPEC_OPTIONS, Selection } from '../worktree/selection'
import { resetEntries } from '../worktree/switch-files'
import type { Worktree } from '../worktree/worktree'
import { writeFiles, type Edits } from '../worktree/write'

export const PATH_OPTIONS = `overlay ours|2 theirs|3 merge|m conflict= ignore-skip-worktree-bits recurse-submodules
  progress quiet|q ${PATHSPEC_OPTIONS}`

interface RestoreOptions {
  selection: Selection
  /** The revision to restore from. Undefined means the index. */
  source: string | undefined
  toIndex: boolean
  toWorktree: boolean
  overlay: boolean
  skipsConflicts: boolean
}

export function conflictStyle({ config }: Repo, asked?: string): string {
  const style = asked ?? config.get('merge.conflictstyle') ?? 'merge'
  if (!/^(merge|z?diff3)$/.test(style)) throw new Failure(`there is no conflict style '${style}'`)
  return style
}

async function withMarkers(tree: Worktree, args: Parsed, path: string): Promise<Entry> {
  const { repo } = tree
  const [base, ours, theirs] = [1, 2, 3].map((stage) => tree.index.stages(path).find((each) => each.stage === stage))
  if (!ours || !theirs) throw new Failure(`path '${path}' does not have both sides`, 1)
  if ([ours, theirs].some(isSubmodule)) throw unsupported(`${path} is a submodule`)
  const mergeOptions = {
    labels: { base: 'base', ours: 'ours', theirs: 'theirs' },
    style: conflictStyle(repo, args.text('conflict')),
  }
  const { content } = await mergeContents(repo, await tree.loadAttributes(), path, { base, ours, theirs }, mergeOptions)
  return { mode: ours.mode, oid: await repo.objects.write('blob', content) }
}

/** What to write for a conflicted path. Null removes the file, and undefined leaves it alone. */
async function ofConflict(
  tree: Worktree,
  args: Parsed,
  how: RestoreOptions,
  path: string,
): Promise<Entry | null | undefined> {
  const side = args.lastOf('ours', 'theirs')
  if (side) {
    const entry = tree.index.stages(path).find(({ stage }) => stage === (side === 'ours' ? 2 : 3))
    if (!entry && how.overlay) throw new Failure(`path '${path}' does not have the side ${side}`, 1)
    return entry ?? null
  }
  if (args.has('merge', 'conflict')) return withMarkers(tree, args, path)
  if (!how.skipsConflicts) throw new Failure(`path '${path}' is unmerged`, 1)
  return undefined
}

async function pathsToRestore({ index }: Worktree, { selection, overlay }: RestoreOptions, source: Files | null) {
  const submodules = [...index.paths, ...(source?.keys() ?? [])].filter((path) =>
    isSubmodule(source?.get(path) ?? index.entry(path)),
  )
  const arriving = source ? await selection.among(source.keys(), submodules) : []
  const replaced = new Set(arriving.flatMap((path) => (index.entry(path) ? [] : index.inTheWayOf(path))))
  const present = source && overlay ? [] : await selection.among(index.paths, submodules)
  return [...new Set([...arriving, ...present])].filter((path) => !replaced.has(path) || source?.has(path))
}

export async function restorePaths(repo: Repo, args: Parsed, how: RestoreOptions): Promise<void> {
  const { selection, toIndex, toWorktree } = how
  if (selection.isEmpty) throw new Failure('no path was named')
  requireNoHooks(repo, 'post-checkout')
  const source = how.source === undefined ? null : await filesOf(repo, await treeNamed(repo, how.source))
  await editWorktree(repo, args, async (tree) => {
    const { index } = tree
    for (const path of args.has('merge', 'conflict') ? await selection.among(index.resolved.keys()) : []) {
      if (!index.entry(path)) continue
      for (const entry of index.resolved.get(path)!) index.set(path, entry)
      index.resolved.delete(path)
    }
    const paths = await pathsToRestore(tree, how, source)
    selection.requireMatched()

    const [staging, unstaged]: [Edits, Edits] = [new Map<string, Entry | null>(), new Map<string, Entry | null>()]
    for (const path of paths) {
      const entry = index.entry(path)
      const wanted = source ? source.get(path) : entry
      if (index.has(path) && !entry && !wanted) {
        const resolution = await ofConflict(tree, args, how, path)
        if (resolution !== undefined) unstaged.set(path, resolution)
      } else if (isSubmodule(wanted) && sameEntry(entry, wanted)) continue
      else if (!entry || !sameEntry(entry, wanted)) (toIndex ? staging : unstaged).set(path, wanted ?? null)
      else if (!tree.looksUnchanged(path, entry) || !(await tree.holds(path, entry)))
        (entry.intentToAdd ? unstaged : staging).set(path, entry)
    }
    if (toWorktree) await writeFiles(tree, new Map([...staging, ...unstaged]), { stages: (path) => staging.has(path) })
    if (source && toIndex) resetEntries(tree, source, paths)
  })
}

export function restore(repo: Repo): Promise<void> {
  const args = repo.call.parse(`source|s= staged|S worktree|W ignore-unmerged ${PATH_OPTIONS}`)
  return restorePaths(repo, args, {
    selection: Selection.of(repo, args),
    source: args.text('source') ?? (args.has('staged') ? 'HEAD' : undefined),
    toIndex: args.has('staged'),
    toWorktree: args.has('worktree') || (args.get('staged') ?? args.get('worktree')) === undefined,
    overlay: args.has('overlay'),
    skipsConflicts: args.has('ignore-unmerged'),
  })
}
