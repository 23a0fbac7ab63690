import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { useEffect, useRef } from 'react'
import { plainEditor } from '../../../ui/code-editor'
import type { Match } from './find'
import { outputMarks, setSearch } from './marks'
import type { Read } from './store'

interface Props {
  read: Read
  lineCount: number
  pattern: RegExp | null
  current: Match | undefined
}

/** A read-only editor: it draws only the lines in view, and yet a selection can span them all. */
export function OutputText({ read, lineCount, pattern, current }: Props) {
  const parent = useRef<HTMLDivElement>(null)
  const editor = useRef<{ view: EditorView; lineCount: number }>(null)

  useEffect(() => {
    const extensions = [
      outputMarks(read),
      plainEditor('Git’s output'),
      EditorState.readOnly.of(true),
      EditorState.tabSize.of(8),
    ]
    const view = new EditorView({ parent: parent.current!, extensions })
    editor.current = { view, lineCount: 0 }
    return () => view.destroy()
  }, [read])

  useEffect(() => {
    const { view, lineCount: shown } = editor.current!
    if (lineCount <= shown) return
    const insert = (shown > 0 ? '\n' : '') + read.plain.slice(shown, lineCount).join('\n')
    view.dispatch({ changes: { from: view.state.doc.length, insert } })
    editor.current!.lineCount = lineCount
  }, [read, lineCount])

  // By its numbers, since each batch of lines gives new objects, and must not scroll again.
  const { line, from = 0, to = 0 } = current ?? {}
  useEffect(() => {
    const { view } = editor.current!
    view.dispatch({ effects: setSearch.of({ pattern, current: line === undefined ? undefined : { line, from, to } }) })
    if (line === undefined) return
    const anchor = view.state.doc.line(line + 1).from + from
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) })
  }, [read, pattern, line, from, to])

  return <div className="code-editor read-output" ref={parent} />
}
