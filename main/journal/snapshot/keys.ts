import { join } from 'node:path'
import { holdsSecret } from '../../../shared/features/remotes/secrets'
import { foldersAbove } from '../../fs/inspect'
import { readSmallFile } from '../../fs/small-files'
import type { Git } from '../../git/git'
import { gitDirOf } from '../../git/git-folder'
import { readHead } from '../../git/refs/ref-values'
import { externalKeys } from '../external-paths'
import { OPERATION_FILES, OPERATION_FOLDERS, gitFileKeyOf } from './git-files'
import { idOf, type Key } from '../items'
import { WORKTREE_CONFIG } from './sections'
import type { Touched } from '../touched'

/** No copy is kept of settings that hold a password or token. */
async function withoutSecrets(git: Git, paths: string[]): Promise<string[]> {
  const text = paths.includes(WORKTREE_CONFIG) && (await readSmallFile(join(await gitDirOf(git), WORKTREE_CONFIG)))
  const isSecret =
    text && (holdsSecret(text) || /^\s*[\w-]*(pass|token|secret|extraheader|apikey)[\w-]*\s*=/im.test(text))
  return isSecret ? paths.filter((path) => path !== WORKTREE_CONFIG) : paths
}

/** What a snapshot has to hold for one repository. */
export async function keysOf(git: Git, touched: Touched): Promise<Key[]> {
  const { scope, files, moves } = touched
  const keys = <Kind extends Key['kind']>(kind: Kind, names: Iterable<Extract<Key, { kind: Kind }>['name']>) =>
    [...new Set(names)].map((name) => ({ kind, scope, name }) as Key)
  const head = moves.includes('head') ? await readHead(git) : null
  const operation = moves.includes('operation') ? [...OPERATION_FILES, ...OPERATION_FOLDERS] : []
  const inGitFolder = [...operation, ...(await withoutSecrets(git, touched.gitFiles ?? []))]
  return [
    // Git makes and removes folders along with the files in them.
    ...keys('file', [...files, ...foldersAbove(files)]),
    ...keys('entry', touched.entries),
    ...keys('head', [...(head ? ['HEAD'] : []), ...(touched.heads ?? [])]),
    ...keys('ref', [...touched.refs, ...(head?.startsWith('refs/') ? [head] : [])]),
    ...keys('reflog', touched.reflogs),
    ...keys('section', touched.sections),
    ...keys('stash', moves.includes('stash') ? ['stash' as const] : []),
    ...new Map(inGitFolder.flatMap((path) => gitFileKeyOf(scope, path) ?? []).map((key) => [idOf(key), key])).values(),
    ...(await externalKeys(touched.externalPaths)),
  ]
}
