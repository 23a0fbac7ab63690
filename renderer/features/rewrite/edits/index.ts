import './edits.css'
import { inGroup } from '../../../actions/menus/commands'
import type { Feature } from '../../feature'
import {
  commitFileMenuSlot,
  commitKeysSlot,
  commitMenuSlot,
  dropSlot,
  lineActionsSlot,
  uncommittedMenuSlot,
} from '../../history/slots'
import { dropChoice } from './drops'
import { handleCommitKey } from './keys'
import { editLineActions } from './lines'
import { commitEditChoices, editCommands, fileEditChoices, uncommittedChoices } from './menus'

export const edits: Feature = {
  commands: () => inGroup({ title: 'Edit history', order: 55 }, editCommands()),
  slots: [
    commitMenuSlot.with(commitEditChoices),
    uncommittedMenuSlot.with(uncommittedChoices),
    commitFileMenuSlot.with(fileEditChoices),
    commitKeysSlot.with(handleCommitKey),
    lineActionsSlot.with(editLineActions),
    dropSlot.with(dropChoice),
  ],
}
