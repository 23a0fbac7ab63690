// Refuses a command, before it writes anything, if Git would do more than the built-in backend can, such as run a hook.
import { accessSync, constants } from 'node:fs'
import { resolve } from 'node:path'
import { isSubmodule } from '../../shared/model/entry'
import { unsupported, type Parsed } from './call'
import { expandHome } from './store/config'
import { exists, listFolder, lstat, native } from '../fs/sync'
import type { Repo } from './store/repo'
import { Worktree, isFlagged } from './worktree/worktree'

const OPERATIONS = {
  'rebase-merge': 'a rebase',
  'rebase-apply': 'a rebase or am',
  CHERRY_PICK_HEAD: 'a cherry-pick',
  REVERT_HEAD: 'a revert',
  sequencer: 'a cherry-pick or revert',
  MERGE_AUTOSTASH: 'a merge with stashed changes',
}

function isRunnable(path: string): boolean {
  try {
    accessSync(native(path), constants.X_OK)
    return true
  } catch {
    return false
  }
}

export function requireNoHooks({ call, config, root, commonDir }: Repo, ...names: string[]): void {
  const folder = resolve(root ?? commonDir, expandHome(call, config.get('core.hookspath') ?? `${commonDir}/hooks`))
  const hook = names.find((name) => isRunnable(`${folder}/${name}`))
  if (hook) throw unsupported(`Git would run the ${hook} hook`)
}

/** Throws if a setting that matches `shape` is on, since it would change what the command does. */
export function requireUnset({ config }: Pick<Repo, 'config'>, shape: RegExp): void {
  const key = config.findEnabled(shape)
  if (key && /sign/.test(key)) throw unsupported(`${key} asks for a signature`)
  if (key) throw unsupported(`the built-in backend cannot honour the setting ${key}`)
}

export function requireNoReplacements(repo: Repo): void {
  if (repo.config.flag('core.usereplacerefs', true) && repo.refs.list('refs/replace/').length > 0)
    throw unsupported('the repository has replacement refs, which change its history')
}

function linkBelow(folder: string, depth: number): string | undefined {
  for (const entry of depth > 0 ? listFolder(folder) : []) {
    const path = `${folder}/${entry.name}`
    const link = entry.isSymbolicLink() ? path : entry.isDirectory() && linkBelow(path, depth - 1)
    if (link) return link
  }
}

/**
 * Git follows symlinks inside its own folder, wherever they lead. The built-in backend refuses to write through one.
 */
export function requireNoLinks(
  { gitDir, commonDir }: Repo,
  ...names: ('config' | 'refs' | 'logs' | 'objects')[]
): void {
  for (const path of new Set(names.flatMap((name) => [`${gitDir}/${name}`, `${commonDir}/${name}`]))) {
    const link = lstat(path)?.isSymbolicLink() ? path : linkBelow(path, path.endsWith('/objects') ? 1 : Infinity)
    if (link) throw unsupported(`${link} is a symbolic link`)
  }
}

export function guardRefs(repo: Repo): void {
  requireNoLinks(repo, 'config', 'refs', 'logs', 'objects')
  requireUnset(repo, /^core\.sharedrepository$/)
  requireNoHooks(repo, 'reference-transaction')
}

/** For a command that moves HEAD or its branch. */
export function guardHead(repo: Repo): void {
  guardRefs(repo)
  const operation = Object.entries(OPERATIONS).find(([name]) => exists(`${repo.gitDir}/${name}`))
  if (operation) throw unsupported(`${operation[1]} is in progress`)
  if (repo.state('MERGE_RR')) throw unsupported('rerere is recording this merge')
}

/** For a command that makes a commit. */
export function guardCommit(repo: Repo): void {
  requireUnset(repo, /^(commit\.(gpgsign|cleanup)|core\.comment(char|string))$/)
  const encoding = repo.config.get('i18n.commitencoding')
  if (encoding && !/^utf-?8$/i.test(encoding)) throw unsupported(`commit messages are to be in ${encoding}`)
}

/** `Worktree.edit`, with the checks that a porcelain command needs. */
export function editWorktree<T>(repo: Repo, args: Parsed, work: (tree: Worktree) => T | Promise<T>): Promise<T> {
  requireUnset(repo, /^core\.(sharedrepository|splitindex|ignorestat)$/)
  requireNoHooks(repo, 'post-index-change')
  requireNoLinks(repo, 'objects')
  return Worktree.edit(repo, (tree) => {
    const { index } = tree
    // In a rehearsal, flags only mark the entries whose files were not copied.
    const flagged =
      !repo.config.flag('pathlight.rehearsal') && index.paths.find((path) => index.stages(path).some(isFlagged))
    if (flagged) throw unsupported(`${flagged} is flagged skip-worktree or assume-unchanged in the index`)
    const checksOut = /^(checkout|switch|restore|reset)$/.test(repo.call.name)
    const recurses = args.get('recurse-submodules') ?? (checksOut && repo.config.flag('submodule.recurse'))
    if (recurses && index.paths.some((path) => isSubmodule(index.entry(path))))
      throw unsupported('Git would also change the submodules')
    return work(tree)
  })
}
