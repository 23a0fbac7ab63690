import { partsOfId } from '../../shared/model/repository-id'
import { visible } from '../../shared/util/bytes'

const lastName = (path: string) => visible(path.split(/[\\/]/).at(-1) || path)

/** A Git folder with a name of its own gives that, which tells apart those that share a working tree. */
export function repositoryName(id: string): string {
  const { root, gitDir } = partsOfId(id)
  return lastName(gitDir?.replace(/[\\/]\.git$/, '') ?? root)
}
