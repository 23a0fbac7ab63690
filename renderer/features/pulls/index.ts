import './pulls.css'
import { inGroup } from '../../actions/menus/commands'
import { runListeners } from '../../actions/slots'
import { shownRoot } from '../../data/app'
import { attempt } from '../../data/notices'
import type { Feature } from '../feature'
import { REVIEW_GROUP } from '../review/commands'
import { inboxToolsSlot, sourceSlot } from '../review/slots'
import { Buttons, pullChoices } from './choices'
import { pullCommands } from './commands'
import { openIfPushed } from './dialogs/OpenDialog'
import { showIfFetched } from './fetching'
import { ListedFiles } from './ListedFiles'
import { RowMarks } from './marks'
import { ListedOnly, Overview } from './Overview'
import { PullsBar } from './PullsBar'
import { reloadList } from './queries'
import { LineNotes } from './Threads'

export const pulls: Feature = {
  commands: () => inGroup(REVIEW_GROUP, pullCommands()),
  onEvent: (event) => event.kind === 'pulls' && event.root === shownRoot() && reloadList(),
  slots: [
    sourceSlot.with({
      kind: 'pull',
      RowMarks,
      Buttons,
      Overview,
      ListedOnly,
      ListedFiles,
      LineNotes,
      choices: pullChoices,
    }),
    inboxToolsSlot.with(PullsBar),
    runListeners.with(({ action }, root) => attempt(showIfFetched(action, root))),
    runListeners.with(({ action }, root) => attempt(openIfPushed(action, root))),
  ],
}
