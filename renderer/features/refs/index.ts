import { History } from 'lucide-react'
import type { Feature } from '../feature'
import { HISTORY_VIEW } from '../history/open'
import { inGroup } from '../../actions/menus/commands'
import { commitMenuSlot, labelSlot, stashMenuSlot } from '../history/slots'
import { REFLOG_VIEW, showReflog } from './store'
import { ReflogPane } from './ReflogPane'
import { BRANCHES_GROUP, refCommands, switchCommands } from './commands'
import { commitChoices } from './commit-menu'
import { LABEL_CHOICES, menuOfStash } from './sidebar/item-menu'

export const refs: Feature = {
  views: [
    {
      id: REFLOG_VIEW,
      label: 'Reflog',
      icon: History,
      Content: ReflogPane,
      above: HISTORY_VIEW,
      show: () => showReflog('HEAD'),
      command: { id: 'show-reflog', hint: 'git reflog' },
    },
  ],
  commands: () => inGroup(BRANCHES_GROUP, refCommands()),
  searchCommands: switchCommands,
  slots: [commitMenuSlot.with(commitChoices), labelSlot.with(LABEL_CHOICES), stashMenuSlot.with(menuOfStash)],
}
