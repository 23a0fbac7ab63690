import { ancestorsOf } from '../../../shared/util/paths'
import type { Git } from '../../git/git'
import { readHead } from '../../git/refs/ref-values'
import { externalKeys } from '../external-paths'
import { OPERATION_FILES, OPERATION_FOLDERS } from './git-files'
import type { Key } from '../items'
import type { Touched } from '../touched'

/** What a snapshot has to hold for one repository. */
export async function keysOf(git: Git, touched: Touched): Promise<Key[]> {
  const { scope, files, moves } = touched
  const keys = <Kind extends Key['kind']>(kind: Kind, names: Iterable<Extract<Key, { kind: Kind }>['name']>) =>
    [...new Set(names)].map((name) => ({ kind, scope, name }) as Key)
  const head = moves.includes('head') ? await readHead(git) : null
  return [
    // Git makes and removes folders along with the files in them.
    ...keys('file', [...files, ...files.flatMap(ancestorsOf)]),
    ...keys('entry', touched.entries),
    ...keys('head', [...(head ? ['HEAD'] : []), ...(touched.heads ?? [])]),
    ...keys('ref', [...touched.refs, ...(head?.startsWith('refs/') ? [head] : [])]),
    ...keys('reflog', touched.reflogs),
    ...keys('section', touched.sections),
    ...keys('stash', moves.includes('stash') ? ['stash' as const] : []),
    ...(moves.includes('operation')
      ? [...keys('gitFile', OPERATION_FILES), ...keys('gitFolder', OPERATION_FOLDERS)]
      : []),
    ...(await externalKeys(touched.externalPaths)),
  ]
}
