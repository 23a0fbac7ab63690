import { ScrollText } from 'lucide-react'
import type { Feature } from '../feature'
import { undoSlot } from '../../actions/slots'
import { OUTPUT_DRAWER } from '../../actions/state/store'
import { inGroup, VIEW_GROUP, inMenu, APPLICATION_GROUP } from '../../actions/menus/commands'
import { shownRoot } from '../../data/app'
import { filePastSlot } from '../history/slots'
import { OutputDrawer } from './entries/OutputDrawer'
import { showExport } from './ExportDialog'
import { focusPart } from './keys'
import { versionsChoice } from './point/file-actions'
import { refetchTimeline } from './queries'
import { showTimeline, TIMELINE_VIEW, toggleTimeline } from './store'
import { TimelineView } from './TimelineView'
import { closeStep, takeStep } from './undo/step'
import { StepDialog } from './undo/StepDialog'

export const timeline: Feature = {
  views: [
    {
      id: TIMELINE_VIEW,
      label: 'Timeline',
      icon: ScrollText,
      Content: TimelineView,
      show: showTimeline,
      command: { id: 'toggle-timeline', run: toggleTimeline },
      find: () => focusPart('pattern'),
    },
  ],
  drawers: [{ id: OUTPUT_DRAWER, name: 'The output', Content: OutputDrawer, fitsContent: true }],
  dialogs: [{ Content: StepDialog, close: closeStep }],
  commands: () => [
    ...inGroup(VIEW_GROUP, [{ title: 'Export the timeline as a script…', run: showExport }]),
    ...inGroup(APPLICATION_GROUP, [inMenu('undo', () => takeStep('undo')), inMenu('redo', () => takeStep('redo'))]),
  ],
  onEvent: (event) => event.kind === 'point' && event.root === shownRoot() && refetchTimeline(),
  slots: [filePastSlot.with(versionsChoice), undoSlot.with((entry) => takeStep('undo', entry))],
}
