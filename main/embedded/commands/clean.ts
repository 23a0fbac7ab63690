import { unlinkSync } from 'node:fs'
import { asBytes } from '../../../shared/util/bytes'
import { cQuote } from '../../../shared/util/c-quote'
import { relativeTo } from '../../../shared/util/paths'
import { Failure, type Parsed } from '../call'
import { listFolder, native, removeIfEmpty } from '../../fs/sync'
import type { Repo } from '../store/repo'
import { parentOf } from '../worktree/ignores'
import { findOthers, listedAs, type Other } from '../worktree/others'
import { Selection } from '../worktree/selection'
import { Worktree } from '../worktree/worktree'

function* foldersAbove(path: string): Generator<string> {
  for (let folder = parentOf(path); folder !== ''; folder = parentOf(folder)) yield folder
}

/** Sorted, with a trailing slash on folders. A folder is removed only if everything in it is. */
async function pathsToRemove(tree: Worktree, args: Parsed): Promise<string[]> {
  const { repo, index } = tree
  const selection = new Selection(repo, args.operands, 'folder')
  const others = findOthers(tree, ({ isIgnored }) => !isIgnored || args.has('x', 'X'))
  const folders = others.filter(({ kind }) => kind === 'folder')
  const selected = new Set(await selection.among([...others.map(({ path }) => path), ...folders.map(listedAs)]))
  const isSelected = (other: Other) => selected.has(other.path) || selected.has(listedAs(other))
  const foldersHolding = (list: Other[]) => new Set(list.flatMap(({ path }) => [...foldersAbove(path)]))
  const withUntracked = foldersHolding(others.filter(({ kind, isIgnored }) => kind !== 'folder' && !isIgnored))
  const withIgnored = foldersHolding(others.filter(({ isIgnored }) => isIgnored))
  const isWhollyIgnored = (folder: string) => withIgnored.has(folder) && !withUntracked.has(folder)

  const reachesIn = args.has('d') || !selection.isEmpty
  const isEntered = (folder: Other) =>
    repo.prefix.startsWith(listedAs(folder)) ||
    (args.has('X') && withUntracked.has(listedAs(folder))) ||
    (reachesIn && !(index.has(folder.path) && isSelected(folder)))
  const closed = new Set(folders.filter((folder) => !isEntered(folder)).map(listedAs))
  const isWanted = (other: Other) => {
    const around = [listedAs(other), ...foldersAbove(other.path)]
    const isIgnored =
      other.isIgnored ||
      (args.has('X') && around.some((each) => isWhollyIgnored(each) && !index.hasBelow(each.slice(0, -1))))
    return (
      (args.has('x') || isIgnored === args.has('X')) && isSelected(other) && !around.some((each) => closed.has(each))
    )
  }

  // If a pattern names something inside a folder, Git removes the folder's files one by one and keeps the folder.
  const patterns = selection.pathspec.elements.flatMap(({ exclude, pattern }) => (exclude ? [] : pattern))
  const isKept = (folder: string) =>
    repo.prefix.startsWith(folder) || patterns.some((pattern) => pattern !== folder && pattern.startsWith(folder))
  const toRemove = new Set<string>()
  for (const other of others.toReversed().filter(isWanted)) {
    const name = listedAs(other)
    const isEmptied = () =>
      listFolder(repo.at(name)).every((child) => toRemove.has(name + child.name + (child.isDirectory() ? '/' : '')))
    if (other.kind === 'file' || (other.kind === 'folder' && !isKept(name) && isEmptied())) toRemove.add(name)
  }
  return [...toRemove].reverse()
}

export async function clean(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse('force|f d x X quiet|q dry-run|n')
  const isDry = args.has('dry-run')
  if (!isDry && !args.has('force') && repo.config.flag('clean.requireforce', true)) throw new Failure('clean needs -f')
  if (!isDry) call.beforeWrite()
  const toRemove = await pathsToRemove(new Worktree(repo), args)
  for (const path of isDry ? [] : toRemove.toReversed()) {
    if (path.endsWith('/')) removeIfEmpty(repo.at(path))
    else unlinkSync(native(repo.at(path)))
  }
  const all = new Set(toRemove)
  for (const path of args.has('quiet') ? [] : toRemove.filter((each) => !all.has(parentOf(each))))
    call.print(
      `${isDry ? 'Would remove' : 'Removing'} ${cQuote(asBytes(relativeTo(asBytes(repo.prefix), asBytes(path))))}\n`,
    )
}
