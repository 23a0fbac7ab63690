import type { Feature } from '../feature'
import { TIMELINE_DRAWER, toggleDrawer } from '../../actions/state/store'
import { inGroup, VIEW_GROUP, inMenu, APPLICATION_GROUP } from '../../actions/menus/commands'
import { TimelinePanel } from './TimelinePanel'
import { StepDialog } from './StepDialog'
import { closeStep, startStep } from './store'
import { showExport } from './ExportDialog'

export const timeline: Feature = {
  drawers: [{ id: TIMELINE_DRAWER, name: 'The timeline', Content: TimelinePanel }],
  dialogs: [{ Content: StepDialog, close: closeStep }],
  commands: () => [
    ...inGroup(VIEW_GROUP, [
      inMenu('toggle-timeline', () => toggleDrawer(TIMELINE_DRAWER)),
      { title: 'Export the timeline as a script…', run: showExport },
    ]),
    ...inGroup(APPLICATION_GROUP, [inMenu('undo', () => startStep('undo')), inMenu('redo', () => startStep('redo'))]),
  ],
}
