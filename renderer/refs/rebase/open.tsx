import { actionOf } from '../../../shared/action'
import { perform } from '../../command/perform'

export const openRebaseEditor = (base: string) => perform(actionOf('rebase', { interactive: true }, base))
