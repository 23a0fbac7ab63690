import { inGroup } from '../../actions/menus/commands'
import type { Feature } from '../feature'
import { showSparseCheckout } from './SparseDialog'

export const sparse: Feature = {
  commands: () =>
    inGroup({ title: 'Files', order: 30 }, [
      { title: 'Sparse checkout…', hint: 'git sparse-checkout set <folder>', run: showSparseCheckout },
    ]),
}
