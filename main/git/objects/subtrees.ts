import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { memo } from '../../../shared/util/memo'
import { TreeListing } from '../../formats/tree-listing'
import type { Git } from '../git'

/** A save, and the readings before and after a command, mostly ask the same. */
const MAX_REMEMBERED = 16

export interface Subtree {
  /** With its slash. */
  folder: Bytes
  oid: string
}

async function listSubtrees([git, commit, folders]: [Git, string, readonly Bytes[]]): Promise<Subtree[]> {
  const within = folders.map((folder) => `:(literal)${toText(folder) || '.'}`)
  const output = await git.quickOutput(['ls-tree', '-d', '-z', '--full-tree', commit, '--', ...within])
  const listing = new TreeListing(output)
  return listing.paths.flatMap((path, at) =>
    listing.submodules.has(path) ? [] : { folder: asBytes(`${path}/`), oid: listing.entryAt(at).oid },
  )
}

const remembered = memo(listSubtrees, MAX_REMEMBERED, ([, commit, folders]) => [commit, ...folders].join('\0'))

/** The folders of a commit that branch off `leading`, which holds the top and every folder on the way to its others. */
export async function subtreesBeside(git: Git, commit: string, leading: readonly Bytes[]): Promise<Subtree[]> {
  return (await remembered([git, commit, leading])).filter(({ folder }) => !leading.includes(folder))
}
