import { flushSync } from 'react-dom'
import { editAction } from '../../../../shared/features/conflicts/edit-action'
import type { UnsavedEdit } from '../../../../shared/features/conflicts/conflict'
import type { Action } from '../../../../shared/model/action'
import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import { perform } from '../../../actions/state/perform'
import type { ActionSource } from '../../../actions/state/useActionPreview'
import { closeDialog, openDialog } from '../../../data/dialog'
import { attempt } from '../../../data/notices'
import { Dialog } from '../../../ui/Dialog'
import { setInPlaceEdit } from '../../conflicts/edits'
import { noteOnDisk, unsavedEditOf, useEditing } from './store'

const saves = new WeakMap<Action, { path: Bytes; text: string }>()

/** It is built on demand, since text that the file's encoding cannot hold makes that fail. */
export function saveAction(path: Bytes, edit: UnsavedEdit): ActionSource {
  return () =>
    Promise.resolve().then(() => {
      const action = editAction(path, edit)
      saves.set(action, { path, text: edit.text })
      return action
    })
}

/** Forgets what was typed, and shows the diff again. */
function close(path: Bytes): void {
  const { session } = useEditing.getState()
  const hasFocus = document.activeElement?.closest('.changes-diff')
  if (session?.path === path) flushSync(() => useEditing.setState({ session: null, onDisk: null }))
  setInPlaceEdit(path, null)
  if (hasFocus) document.querySelector<HTMLElement>('.changes-diff .text-diff')?.focus()
}

export function save(path: Bytes): void {
  const edit = unsavedEditOf(path)
  if (edit) attempt(perform(saveAction(path, edit)))
  else close(path)
}

/** Closes the editor once its text has been saved. It stays if more was typed meanwhile. */
export function afterSave(action: Action): void {
  const saved = saves.get(action)
  if (!saved) return
  const edit = unsavedEditOf(saved.path)
  if (!edit || edit.text === saved.text) return close(saved.path)
  const { session, onDisk } = useEditing.getState()
  if (session?.path !== saved.path) return
  session.kept.saved = saved.text
  if (onDisk) noteOnDisk(session, onDisk)
}

/** Asks first if there are edits. */
export function leave(path: Bytes): void {
  if (!unsavedEditOf(path)) return close(path)
  const onConfirm = () => {
    flushSync(closeDialog)
    close(path)
  }
  openDialog(
    <Dialog
      title="Drop your edits?"
      confirm={{ label: 'Drop my edits', danger: true, onConfirm }}
      startsOnCancel
      onClose={closeDialog}
    >
      <p>What you have typed in {displayPath(path)} is not saved, and Undo cannot bring it back.</p>
    </Dialog>,
  )
}
