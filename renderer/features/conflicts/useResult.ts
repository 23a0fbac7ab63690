import type { EditorView } from '@codemirror/view'
import { useCallback, useEffect, useMemo, useRef } from 'react'
import type { Options } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import type { Conflict, ConflictText } from '../../../shared/features/conflicts/conflict'
import { decodeFile } from '../../../shared/features/conflicts/text'
import { useRun } from '../../actions/state/run'
import { parsed } from './editor/blocks'
import { contentOf, saveAction, setEdit, useEdits } from './edits'

/** The text in the editor: the file on disk, or the unsaved edit if there is one, even if the file changes. */
export function useResult({ path, digest }: Conflict, { content }: ConflictText) {
  const editor = useRef<EditorView>(null)
  /** The content that the app saved last. Finding it on disk is no outside change, so later typing stays valid. */
  const written = useRef<Bytes>(null)
  useEffect(
    () =>
      useRun.subscribe(({ running }) => {
        if (running && 'content' in running.action) written.current = running.action.content ?? written.current
      }),
    [],
  )
  useEffect(() => {
    useEdits.setState({ inEditor: path })
    return () => useEdits.setState({ inEditor: null })
  }, [path])
  const onDisk = useMemo(() => ({ ...decodeFile(content), digest }), [content, digest])
  const edit = useEdits((state) => state.edits.get(path))
  const result = edit ?? onDisk

  useEffect(() => {
    const view = editor.current
    const latest = useEdits.getState().edits.get(path)
    if (latest && latest.digest !== digest) {
      if (contentOf(latest) === content) setEdit(path, null)
      else if (written.current === content) setEdit(path, { ...latest, digest })
    }
    if (latest || !view || view.state.field(parsed).text === onDisk.text) return
    // As a change like any other, so that Undo brings back what it replaces.
    const anchor = Math.min(view.state.selection.main.head, onDisk.text.length)
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: onDisk.text }, selection: { anchor } })
  }, [path, digest, content, onDisk, edit])

  const actionFor = useCallback(
    (options: Options) => Promise.resolve().then(() => saveAction(path, result, options)),
    [path, result],
  )
  return {
    editor,
    result,
    actionFor,
    isUnsaved: edit !== undefined,
    hasChangedOnDisk: result.digest !== digest && result.text !== onDisk.text,
    onChange: (text: string) => setEdit(path, text === onDisk.text ? null : { ...result, text }),
    keepEdit: () => setEdit(path, { ...result, digest }),
    loadFromDisk: () => setEdit(path, null),
  }
}
