import type { SparseSetup } from '../features/sparse/cone'
import { engineCall } from './call'

export const SPARSE_ENGINE_CALLS = {
  sparseSetup: engineCall<SparseSetup>()(),
}
