import type { Feature } from '../features/feature'
import { PLAN_DRAWER, isWaitingForRun, useCommand, resetCommandBar } from '../actions/state/store'
import { PlanPanel } from '../actions/bar/PlanPanel'
import { Questions, closeQuestion } from '../actions/bar/Questions'
import { inGroup, APPLICATION_GROUP, inMenu } from '../actions/menus/commands'
import { startEditing } from '../actions/bar/typed'
import { copyCommand, runShown } from '../actions/state/perform'
import { watchPointer } from '../actions/state/pointer'
import { addOutput, resumeRun } from '../actions/state/run'
import { switchListeners } from '../data/switching'
import { useView } from '../data/views'

export const commandBar: Feature = {
  drawers: [{ id: PLAN_DRAWER, name: 'The plan', Content: PlanPanel }],
  dialogs: [{ Content: Questions, close: closeQuestion }],
  commands: () =>
    inGroup(APPLICATION_GROUP, [
      inMenu('edit-command', startEditing),
      inMenu('copy-command', copyCommand),
      inMenu('run', runShown),
    ]),
  onEvent: (event) => event.kind === 'output' && addOutput(event.text),
  slots: [switchListeners.with(resumeRun)],
  start() {
    watchPointer()
    // The plan of the picked files closes when the user leaves the view that lists them.
    useView.subscribe(({ view }, before) => {
      if (view !== before.view && !isWaitingForRun(useCommand.getState())) resetCommandBar()
    })
  },
}
