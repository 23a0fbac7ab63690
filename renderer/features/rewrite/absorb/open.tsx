import { NO_PATHS, type Selection } from '../../../../shared/model/action'
import { openDialog } from '../../../data/dialog'
import { AbsorbDialog } from './AbsorbDialog'

export const openAbsorb = (selection: Selection = NO_PATHS): void => openDialog(<AbsorbDialog selection={selection} />)
