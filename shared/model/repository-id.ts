// The window knows a repository by one string: in its tabs, the recent list, drafts and trust. That is the root of the
// working tree, unless the root does not lead to the Git folder. Then it names both, since Git folders can share a root.
import { visible } from '../util/bytes'

/** No path contains it. */
const SEPARATOR = '\0'

export const repositoryId = (root: string, gitDir?: string): string =>
  gitDir === undefined ? root : root + SEPARATOR + gitDir

export function partsOfId(id: string): { root: string; gitDir?: string } {
  const [root = '', gitDir] = id.split(SEPARATOR)
  return { root, gitDir }
}

export function describeId(id: string): string {
  const { root, gitDir } = partsOfId(id)
  return gitDir === undefined ? visible(root) : `${visible(root)} (Git folder ${visible(gitDir)})`
}
