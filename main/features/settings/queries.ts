import type { QueryContext } from '../../plan/query-context'
import { acceleratorsOf } from './verbs/accelerate'

export const settingsQueries = ({ state }: QueryContext) => ({
  identity: async () => (await state()).reader.identityParts(),
  accelerators: async () => acceleratorsOf(await state()),
})
