import type { Feature } from '../feature'
import { inGroup, APPLICATION_GROUP } from '../../actions/menus/commands'
import { switchListeners } from '../../data/switching'
import { desktopCommands } from './commands'
import { onLateResult, showUnseenOutcome } from './late-results'

export const desktop: Feature = {
  commands: () => inGroup(APPLICATION_GROUP, desktopCommands()),
  onEvent: (event) => event.kind === 'late-result' && onLateResult(event.root, event.result),
  slots: [switchListeners.with(showUnseenOutcome)],
}
