import { GitGraph } from 'lucide-react'
import type { Feature } from '../feature'
import { inGroup } from '../../actions/menus/commands'
import { HISTORY_VIEW } from './open'
import { HistoryView } from './HistoryView'
import { findInView, historyCommands } from './commands'
import { fileCommands } from './file-commands'

export const history: Feature = {
  views: [
    {
      id: HISTORY_VIEW,
      label: 'History',
      icon: GitGraph,
      Content: HistoryView,
      command: { id: 'show-history', hint: 'git log --graph' },
      find: findInView,
    },
  ],
  lookUpCommands: fileCommands,
  commands: () => inGroup({ title: 'History', order: 50 }, historyCommands()),
}
