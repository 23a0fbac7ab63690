import { errorHelpSlot, pickerOpenerSlot, readerSlot } from '../../actions/slots'
import { READ_DRAWER } from '../../actions/state/store'
import { startPicking } from '../changes/picking/start'
import type { Feature } from '../feature'
import { openTypedRebase } from '../rewrite/open'
import { EditorDialogs } from './editor/EditorDialogs'
import { cancelFirstEditor, onEditorEvent } from './editor/store'
import { focusFind, ReadPanel } from './read/ReadPanel'
import { onReadEvent, startRead, watchReadPanel } from './read/store'
import { WithoutGit } from './read/WithoutGit'

/** What typed commands need besides their plan: a panel for a read, an editor for Git, and our own pickers. */
export const command: Feature = {
  drawers: [{ id: READ_DRAWER, name: 'The output', Content: ReadPanel, size: '60%', find: focusFind }],
  dialogs: [{ Content: EditorDialogs, close: cancelFirstEditor, worksWithoutRepository: true }],
  onEvent(event) {
    onReadEvent(event)
    onEditorEvent(event)
  },
  slots: [
    readerSlot.with(startRead),
    errorHelpSlot.with(WithoutGit),
    pickerOpenerSlot.with((picker) =>
      picker.kind === 'rebase' ? openTypedRebase(picker.action) : startPicking(picker),
    ),
  ],
  start: watchReadPanel,
}
