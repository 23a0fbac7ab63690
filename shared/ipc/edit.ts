import * as z from 'zod'
import type { UnsavedEdit } from '../features/conflicts/conflict'
import { pathSchema } from '../util/schemas'
import { engineCall } from './call'

export const EDIT_ENGINE_CALLS = {
  /** A working file as text to edit, in the encoding that the user chose, if any. Throws if it cannot be edited. */
  editableFile: engineCall<UnsavedEdit>()(pathSchema, z.string().max(40).nullable()),
}
