import type { QueryContext } from '../../../plan/query-context'
import { amendedCommit } from './amended'
import { completeTrailer, earlierMessages } from './earlier'
import { messageSetupOf } from './setup'

export const messageQueries = ({ state }: QueryContext) => ({
  messageSetup: async () => messageSetupOf(await state()),
  earlierMessages: async () => earlierMessages(await state()),
  completeTrailer: async (line: string) => completeTrailer(await state(), line),
  amendedCommit: async () => amendedCommit(await state()),
})
