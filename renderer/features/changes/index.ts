import { FilePen } from 'lucide-react'
import { shallow } from 'zustand/shallow'
import { pickerSlot, runListeners, type FilePicker } from '../../actions/slots'
import { combine } from '../../data/subscribable'
import { isWaitingForRun, useCommand, type Planned } from '../../actions/state/store'
import { shownRoot, useApp, summaryOf } from '../../data/app'
import type { Feature } from '../feature'
import { HOME_VIEW } from '../../data/views'
import { inGroup } from '../../actions/menus/commands'
import { fileListSlot } from '../../data/query/order'
import { continueButtonSlot } from '../refs/OperationBanner'
import { fileToolsSlot } from '../conflicts/ConflictHeader'
import { lineActionsSlot } from '../history/slots'
import { listHidesUntracked, useChanges, selectionOf } from './store'
import { fileList, isTypingOverManyFiles } from './queries'
import { ShortestOffer } from './picker/ShortestOffer'
import { afterCommit } from './commit/box'
import { ContinueButton } from './commit/ContinueButton'
import { clearNames } from './picker/names'
import { stopPicking } from './picking/start'
import { usePicking } from './picking/store'
import { ChangesView } from './ChangesView'
import { fileCommands } from './commands'
import { afterSave } from './edit/finish'
import { isOnTicked } from './files/actions'
import { LINE_VERBS, lineActionsOf } from './diff/line-verbs'
import { Why } from './diff/Why'

const picker: FilePicker = {
  subscribe: combine([useChanges, fileList, usePicking]).subscribe,
  isShown: () => usePicking.getState().restore === null,
  selection: () => selectionOf(useChanges.getState()),
  isTypingOverManyFiles,
  hidesUntracked: listHidesUntracked,
  Remarks: ShortestOffer,
}

function afterRun({ action, plan }: Planned, root: string): void {
  afterCommit({ action, plan }, root)
  if (root !== shownRoot()) return
  afterSave(action)
  const isOnPicked = action.selection === picker.selection()
  if (isOnPicked || isOnTicked(action)) clearNames()
  // Lines can be picked many times over, until they go into a commit or a stash.
  const { picker: asked } = usePicking.getState()
  if (asked && (asked.kind === 'files' ? isOnPicked : plan.recordsCommit || plan.moves.length > 0)) stopPicking()
}

const pickOf = ({ mode, pattern, names }: ReturnType<typeof useChanges.getState>) => [mode, pattern, names]

export const changes: Feature = {
  views: [
    {
      id: HOME_VIEW,
      label: 'Changes',
      icon: FilePen,
      Content: ChangesView,
      useCount: () => useApp((state) => summaryOf(state)?.changedFiles ?? 0),
      command: { id: 'show-changes', hint: 'git status' },
    },
  ],
  commands: () => inGroup({ title: 'Files', order: 30 }, fileCommands()),
  slots: [
    fileListSlot.with(fileList),
    pickerSlot.with(picker),
    runListeners.with(afterRun),
    fileToolsSlot.with(Why),
    lineActionsSlot.with((owner) => lineActionsOf(('section' in owner && LINE_VERBS[owner.section]) || [])),
    continueButtonSlot.with(ContinueButton),
  ],
  start() {
    // Picking other files withdraws the action that was waiting for Run.
    useChanges.subscribe((state, before) => {
      if (isWaitingForRun(useCommand.getState()) && !shallow(pickOf(state), pickOf(before)))
        useCommand.setState({ pinned: null, typed: null })
    })
  },
}
