// The file that is open for editing in its diff. What is typed is kept with the conflict editor's unsaved edits.
import type { EditorState, StateEffect } from '@codemirror/state'
import type { UnsavedEdit } from '../../../../shared/features/conflicts/conflict'
import type { Bytes } from '../../../../shared/util/bytes'
import { repositoryStore } from '../../../data/per-repository'
import { callQuery } from '../../../data/query/query'
import { sharedQuery } from '../../../data/query/shared-query'
import { setInPlaceEdit, useEdits } from '../../conflicts/edits'

export interface EditSession {
  readonly path: Bytes
  /** The file of the diff that the editor takes the place of. Null if none is listed, and it takes the whole pane. */
  readonly key: string | null
  readonly encoding: string | null
  /** Where the cursor starts. */
  readonly line: number | null
  /** Outlasts the editor's element, which goes when another view is shown. */
  readonly kept: {
    wantsFocus: boolean
    state?: EditorState
    scroll?: StateEffect<unknown>
    /** The text of the last save. Finding it on disk is no outside change. */
    saved?: string
  }
}

interface EditingState {
  session: EditSession | null
  /** The file as it was read last. Null if it could not be, and only an unsaved edit is shown. */
  onDisk: UnsavedEdit | null
  /** The file whose editor is in sight. */
  onScreen: Bytes | null
}

export const useEditing = repositoryStore<EditingState>('while-open', { session: null, onDisk: null, onScreen: null })

export const unsavedEditOf = (path: Bytes): UnsavedEdit | undefined => useEdits.getState().inPlace.get(path)
export const useUnsavedEdit = (path: Bytes): UnsavedEdit | undefined => useEdits((state) => state.inPlace.get(path))

/** Notes what the file holds now. An edit that it holds is no longer unsaved. */
export function noteOnDisk({ path, encoding, kept }: EditSession, read: UnsavedEdit): void {
  const onDisk = { ...read, inPlace: { encoding } }
  useEditing.setState({ onDisk })
  const edit = unsavedEditOf(path)
  if (edit?.text === onDisk.text) setInPlaceEdit(path, null)
  else if (edit && kept.saved === onDisk.text) setInPlaceEdit(path, { ...onDisk, text: edit.text })
}

export const editedFile = sharedQuery(callQuery('editableFile', { oneAtATime: true }), {
  args() {
    const { session } = useEditing.getState()
    return session && [session.path, session.encoding]
  },
  sources: () => [useEditing],
  showsOwnProblem: true,
  onData(onDisk, _, [path]) {
    const { session } = useEditing.getState()
    if (session && session.path === path) noteOnDisk(session, onDisk)
  },
})

export function setText(path: Bytes, text: string): void {
  const { onDisk } = useEditing.getState()
  const basis = unsavedEditOf(path) ?? onDisk
  if (basis) setInPlaceEdit(path, text === onDisk?.text ? null : { ...basis, text })
}
