// The index's TREE extension remembers the tree of each folder. Git skips a folder of HEAD that it finds there.
import { asBytes, type Bytes } from '../../shared/util/bytes'
import { baseName, folderOf, withoutTrailingSlash } from '../../shared/util/paths'
import { bufferOf } from '../fs/buffers'
import type { Subtree } from '../git/objects/subtrees'

/**
 * An extension that knows the trees of the folders `beside`, and says that each holds one entry. It knows nothing of
 * those `leading` to them, so Git looks into these.
 */
export function encodeTrees(leading: readonly Bytes[], beside: readonly Subtree[]): Buffer {
  const nameOf = (folder: Bytes) => withoutTrailingSlash(baseName(folder))
  // A folder is its name, a NUL, its counts of entries and of folders, its tree if that is known, and then its folders.
  const known = ({ folder, oid }: Subtree) =>
    `${nameOf(folder)}\u00001 0\n${Buffer.from(oid, 'hex').toString('latin1')}`
  function unknown(parent: Bytes): string {
    const isInside = (folder: Bytes) => folder !== '' && folderOf(folder) === parent
    const inner = [
      ...leading.filter(isInside).map(unknown),
      ...beside.filter(({ folder }) => isInside(folder)).map(known),
    ]
    return `${nameOf(parent)}\0-1 ${inner.length}\n${inner.join('')}`
  }
  return bufferOf(unknown(asBytes('')))
}
