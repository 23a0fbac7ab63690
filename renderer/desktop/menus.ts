import type { Bytes } from '../../shared/bytes'
import type { MenuChoice } from '../ui/Menu'

/** Opens a file of the working tree in other programs. */
export const openInChoices = (path: Bytes): MenuChoice[] => (void path, [])
