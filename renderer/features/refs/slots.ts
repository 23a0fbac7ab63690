import type { Ref } from '../../../shared/features/refs/listing'
import type { MenuChoice } from '../../actions/menus/Menu'
import { createSlot } from '../../ui/slot'

/** What later features add to the menu of a branch or a tag. */
export const refMenuSlot = createSlot<(ref: Ref) => MenuChoice[]>()
