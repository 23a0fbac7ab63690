import type { Conflict, EditFate } from '../features/conflicts/conflict'
import { bytesSchema, pathSchema } from '../util/schemas'
import { call } from './call'

export const CONFLICT_ENGINE_CALLS = {
  /** Null if the path is not in conflict. */
  conflict: call<Conflict | null>()(pathSchema),
  fateOfEdit: call<EditFate>()(pathSchema, bytesSchema.nullable()),
}
