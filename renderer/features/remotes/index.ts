import type { VerbName, Action } from '../../../shared/model/action'
import type { Feature } from '../feature'
import { inGroup } from '../../actions/menus/commands'
import { setupFormSlot } from '../../actions/slots'
import { showClone } from './CloneDialog'
import { showInit } from './InitDialog'
import { RemoteDialogs, declinePrompt } from './RemoteDialogs'
import { startBackgroundFetch } from './background-fetch'
import { remoteCommands } from './commands'
import { onRemoteEvent } from './store'

/** The form of each verb that makes a repository. */
const SETUP_FORMS: Partial<Record<VerbName, (typed: Action) => Promise<void>>> = { clone: showClone, init: showInit }

export const remotes: Feature = {
  dialogs: [{ Content: RemoteDialogs, close: declinePrompt, worksWithoutRepository: true }],
  commands: () => inGroup({ title: 'Remotes', order: 20 }, remoteCommands()),
  onEvent: onRemoteEvent,
  start: startBackgroundFetch,
  slots: [setupFormSlot.with(async (typed) => SETUP_FORMS[typed.verb]?.(typed))],
}
