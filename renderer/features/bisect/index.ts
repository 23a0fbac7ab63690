import { inGroup } from '../../actions/menus/commands'
import type { Feature } from '../feature'
import { commitMarksSlot, commitMenuSlot } from '../history/slots'
import { bisectChoices, bisectCommands } from './choices'
import { useBisectMarks } from './queries'

export const bisect: Feature = {
  commands: () => inGroup({ title: 'Bisect', order: 57 }, bisectCommands()),
  slots: [commitMenuSlot.with(bisectChoices), commitMarksSlot.with(useBisectMarks)],
}
