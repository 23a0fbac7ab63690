// A rebase reads and writes the whole index for each commit. In a sparse index, a folder with no copied path in it is one
// entry, so that this work no longer grows with the size of the tree.
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../../shared/util/paths'
import type { Git } from '../git'
import { SPARSE_OVERRIDES, writeSparsePatterns } from './unwritten-files'

export const SPARSE_INDEX_OVERRIDES = [...SPARSE_OVERRIDES, 'core.sparseCheckoutCone=true', 'index.sparse=true']

/** The part of the tree that is inside the sparse checkout. */
export interface Cone {
  /** Parents come first. Of each, only the files directly in it count. */
  folders: Bytes[]
  /** Those files, and the ones at the top. */
  files: Bytes[]
}

/** The smallest cone with all of `present`. Null if the name of a folder cannot be written as a pattern. */
export function coneAround(present: readonly Bytes[], all: readonly Bytes[]): Cone | null {
  const folders = [...new Set(present.flatMap(ancestorsOf))]
  if (folders.some((folder) => /[\r\n]/.test(folder))) return null
  const inside = new Set(['', ...folders.map((folder) => asBytes(`${folder}/`))])
  return { folders, files: all.filter((path) => inside.has(folderOf(path))) }
}

export function limitIndexTo(scratch: Git, { folders }: Cone): Promise<void> {
  const escaped = folders.map((folder) => folder.replace(/[*?[\\]/g, '\\$&'))
  return writeSparsePatterns(scratch, ['/*', '!/*/', ...escaped.flatMap((folder) => [`/${folder}/`, `!/${folder}/*/`])])
}
