import type { QueryContext } from '../../plan/query-context'
import { acceleratorsOf } from './verbs/accelerate'

export const settingsQueries = ({ state }: QueryContext) => ({
  accelerators: async () => acceleratorsOf(await state()),
})
