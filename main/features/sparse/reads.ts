import { readSparseFolders } from '../../git/working-tree/sparse-checkout'

export const SPARSE_READS = {
  sparseFolders: readSparseFolders,
}
