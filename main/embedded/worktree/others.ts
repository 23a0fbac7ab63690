import { asBytes, lowerCaseAscii, toBytes, toText } from '../../../shared/util/bytes'
import { isSubmodule } from '../../../shared/model/entry'
import { listFolder } from '../../fs/sync'
import type { Worktree } from './worktree'

/** Something in the working tree that the index does not have. A `folder` is one with nothing tracked in it. */
export interface Other {
  path: string
  kind: 'file' | 'folder' | 'repository'
  isIgnored: boolean
}

function namesIn({ repo }: Worktree, folder: string) {
  try {
    return listFolder(repo.at(folder))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EACCES') throw error
    repo.call.warn(`warning: ${folder} cannot be read\n`)
    return []
  }
}

/** Sorted, with each folder before its contents. `enters` decides whether to list a folder that has nothing tracked. */
export function findOthers(tree: Worktree, enters: (folder: Other) => boolean, start = ''): Other[] {
  const { index, ignores, repo } = tree
  const composes = process.platform === 'darwin' && repo.config.flag('core.precomposeunicode')
  const folded = repo.config.flag('core.ignorecase') ? new Set(index.paths.map(lowerCaseAscii)) : null
  const others: Other[] = []
  const folders = [start]
  for (const folder of folders) {
    for (const entry of namesIn(tree, folder)) {
      if (entry.name === '.git') continue
      const path = folder + (composes ? toBytes(toText(asBytes(entry.name)).normalize()) : entry.name)
      if (!entry.isDirectory()) {
        const isOther =
          !index.has(path) && !folded?.has(lowerCaseAscii(path)) && (entry.isFile() || entry.isSymbolicLink())
        if (isOther) others.push({ path, kind: 'file', isIgnored: ignores.has(path, false) })
      } else if (index.hasBelow(path)) folders.push(`${path}/`)
      else if (!index.stages(path).some(isSubmodule)) {
        const kind = tree.isRepository(path) ? 'repository' : 'folder'
        const other: Other = { path, kind, isIgnored: ignores.has(path, true) }
        others.push(other)
        if (kind === 'folder' && enters(other)) folders.push(`${path}/`)
      }
    }
  }
  return others.sort((a, b) => (listedAs(a) < listedAs(b) ? -1 : 1))
}

export const listedAs = ({ path, kind }: Other): string => (kind === 'file' ? path : `${path}/`)

export const findUntracked = (tree: Worktree): Other[] =>
  findOthers(tree, ({ isIgnored }) => !isIgnored).filter(({ kind, isIgnored }) => kind !== 'folder' && !isIgnored)
