import type { Conflict, EditFate } from '../features/conflicts/conflict'
import { bytesSchema, pathSchema } from '../util/schemas'
import { engineCall } from './call'

export const CONFLICT_ENGINE_CALLS = {
  /** Null if the path is not in conflict. */
  conflict: engineCall<Conflict | null>()(pathSchema),
  fateOfEdit: engineCall<EditFate>()(pathSchema, bytesSchema.nullable()),
}
