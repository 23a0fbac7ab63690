import './editor.css'
import { history, historyKeymap, insertNewline } from '@codemirror/commands'
import { EditorView, keymap } from '@codemirror/view'
import { useEffect, useEffectEvent, useRef, useState } from 'react'
import { kindOfFile, messageIn } from '../../../../shared/features/command/edited-file'
import { visible } from '../../../../shared/util/bytes'
import { describeProblem, toProblem, type Problem } from '../../../../shared/util/problem'
import { rootOf, shortcut, useApp } from '../../../data/app'
import { api } from '../../../data/bridge'
import { attempt } from '../../../data/notices'
import { repositoryName } from '../../../data/repository-name'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { plainEditor } from '../../../ui/code-editor'
import { Dialog } from '../../../ui/Dialog'
import { lineLooks } from './line-looks'
import { cancelEditor, type Editing } from './store'

const UNSAVED = { message: 'Your changes are not saved.', nextStep: 'Press Save, or Cancel to drop them.' }

/** The file that Git is waiting for, exactly as Git, the template and the hooks have prepared it. */
export function EditorDialog({ id, file }: Editing) {
  const { root, name, text, comment, kept } = file
  const { title, isMessage } = kindOfFile(name)
  const parent = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  const [problem, setProblem] = useState<Problem | null>(null)
  const [offersKept, setOffersKept] = useState(kept !== null && kept !== messageIn(text, comment))
  const isElsewhere = useApp((state) => rootOf(state) !== root)
  const written = () => editor.current!.state.doc.toString()

  const save = () => void api.answerEditor(id, written()).catch((error: unknown) => setProblem(toProblem(error)))
  const onSaveKey = useEffectEvent(() => (save(), true))
  // Only a message is stored as it is typed, so one stray key must not throw other edits away.
  const onEscape = useEffectEvent(() => {
    const wouldLose = !isMessage && written() !== text
    if (wouldLose) setProblem(UNSAVED)
    return wouldLose
  })
  useEffect(() => {
    const extensions = [
      keymap.of([
        { key: 'Mod-Enter', run: () => onSaveKey() },
        { key: 'Mod-s', run: () => onSaveKey() },
        { key: 'Escape', run: () => onEscape() },
        { key: 'Enter', run: insertNewline },
        ...historyKeymap,
      ]),
      plainEditor(title),
      // The file's own line ends are put back when it is saved. Only where they are mixed does the text hold any.
      EditorView.clipboardInputFilter.of((pasted) => (text.includes('\r') ? pasted : pasted.replace(/\r\n?/g, '\n'))),
      history(),
      lineLooks(text, comment, /\.(patch|diff)$/.test(name)),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && isMessage) attempt(api.keepEditorMessage(id, messageIn(state.doc.toString(), comment)))
      }),
    ]
    const endOfSubject = isMessage && !text.startsWith(comment) ? `${text}\n`.indexOf('\n') : 0
    const view = new EditorView({ parent: parent.current!, doc: text, extensions, selection: { anchor: endOfSubject } })
    editor.current = view
    view.focus()
    return () => view.destroy()
  }, [id, name, title, text, comment, isMessage])

  const restoreKept = () => {
    const to = messageIn(written(), comment).length
    const insert = to === 0 && written().startsWith(comment) ? `${kept}\n` : kept!
    editor.current!.dispatch({ changes: { from: 0, to, insert }, selection: { anchor: kept!.length } })
    editor.current!.focus()
    setOffersKept(false)
  }
  const restoreButton = (
    <Button small onClick={restoreKept}>
      Use it
    </Button>
  )
  return (
    <Dialog
      wide
      title={isElsewhere ? `${title} in ${repositoryName(root)}` : title}
      confirm={{ label: 'Save', onConfirm: save }}
      onClose={() => cancelEditor(id)}
    >
      {offersKept && (
        <Callout level="note" actions={restoreButton}>
          <span className="kept-message truncate">
            You wrote a message that was not used: {visible(kept!.split('\n')[0]!)}
          </span>
        </Callout>
      )}
      <div className="code-editor git-editor" ref={parent} />
      {problem && <Callout level={problem === UNSAVED ? 'warning' : 'error'}>{describeProblem(problem)}</Callout>}
      <p className="muted editor-help">
        Git is waiting for <code>{visible(name)}</code>. Save ({shortcut('Enter')}) lets it go on, and Cancel makes it
        stop.
      </p>
    </Dialog>
  )
}
