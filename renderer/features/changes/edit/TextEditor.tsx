import { history, historyKeymap, insertNewlineKeepIndent } from '@codemirror/commands'
import { EditorState, Prec } from '@codemirror/state'
import { EditorView, highlightActiveLine, keymap } from '@codemirror/view'
import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef } from 'react'
import { displayPath, toText } from '../../../../shared/util/bytes'
import { baseName } from '../../../../shared/util/paths'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { commonExtensions } from '../../conflicts/editor/common'
import { leave, save, saveAction } from './finish'
import { setText, unsavedEditOf, useEditing, useUnsavedEdit, type EditSession } from './store'

/** One step of the file's indentation, by its first indented line that is no part of a block comment. */
const indentOf = (text: string) => /^(\t| {2,8})(?=[^\s*])/m.exec(text)?.[1] ?? '\t'

function newState({ path, line }: EditSession, text: string): EditorState {
  const keys = [
    { key: 'Mod-s', run: () => (save(path), true) },
    { key: 'Escape', run: () => (leave(path), true) },
    { key: 'Enter', run: insertNewlineKeepIndent },
    { key: 'Tab', run: (view: EditorView) => (view.dispatch(view.state.replaceSelection(indentOf(text))), true) },
  ]
  const state = EditorState.create({
    doc: text,
    extensions: [
      commonExtensions(`Text of ${displayPath(path)}`, toText(baseName(path))),
      history(),
      highlightActiveLine(),
      Prec.high(keymap.of([...keys, ...historyKeymap])),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && setText(path, state.doc.toString())),
    ],
  })
  const start = state.doc.line(Math.max(1, Math.min(line ?? 1, state.doc.lines)))
  return state.update({ selection: { anchor: start.from + start.text.search(/\S|$/) } }).state
}

/** Builds the editor, as it was left if it has been on screen before. Also gives the function that takes it down. */
function mount(session: EditSession, text: string, parent: HTMLElement): [EditorView, () => void] {
  const { kept } = session
  const state = kept.state ?? newState(session, text)
  const scrollTo = EditorView.scrollIntoView(state.selection.main.head, { y: 'center' })
  // Scrolling to the cursor would also scroll the diff around it, which only opening the editor may do.
  const view = new EditorView({ parent, state, scrollTo: kept.wantsFocus ? scrollTo : kept.scroll })
  if (kept.wantsFocus) view.focus()
  kept.wantsFocus = false
  const unmount = () => {
    kept.state = view.state
    kept.scroll = view.scrollSnapshot()
    view.destroy()
  }
  return [view, unmount]
}

export function TextEditor({ session }: { session: EditSession }) {
  const { path } = session
  const parent = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  const edit = useUnsavedEdit(path)
  const onDisk = useEditing((state) => state.onDisk)
  const shown = edit ?? onDisk
  const startingText = useEffectEvent(() => shown?.text ?? '')
  // While the editor has the keyboard, Run saves it.
  const action = useMemo(() => shown && saveAction(path, shown), [path, shown])
  const { onFocus, onBlur } = useActionPreview(action, { onAnyFocus: true })

  useLayoutEffect(() => {
    const [view, unmount] = mount(session, startingText(), parent.current!)
    editor.current = view
    return unmount
  }, [session])

  // With no edits, it shows the file as it is now. As a change like any other, so that it can be undone.
  const diskText = edit ? undefined : onDisk?.text
  useEffect(() => {
    const view = editor.current!
    if (diskText === undefined || unsavedEditOf(path) || view.state.doc.toString() === diskText) return
    const anchor = Math.min(view.state.selection.main.head, diskText.length)
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: diskText }, selection: { anchor } })
  }, [path, diskText])

  return <div className="code-editor" ref={parent} {...{ onFocus, onBlur }} />
}
