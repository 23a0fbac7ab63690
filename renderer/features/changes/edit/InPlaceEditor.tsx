import { lazy, Suspense, useEffect, useLayoutEffect, useRef } from 'react'
import { shownRoot } from '../../../data/app'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { PathLabel } from '../../../ui/PathLabel'
import { setInPlaceEdit, useEdits } from '../../conflicts/edits'
import { copy } from '../../history/copy'
import './edit.css'
import { EditTools } from './EditTools'
import { editedFile, unsavedEditOf, useEditing, useUnsavedEdit, type EditSession } from './store'

const TextEditor = lazy(async () => ({ default: (await import('./TextEditor')).TextEditor }))

/** Says so if the file is no longer what the edit started from. */
function DiskWarning({ session: { path } }: { session: EditSession }) {
  const edit = useUnsavedEdit(path)
  const onDisk = useEditing((state) => state.onDisk)
  const problem = editedFile.use((answer) => (editedFile.isCurrent() ? answer.problem : undefined))
  const copyButton = edit && (
    <Button small onClick={() => attempt(copy(edit.text, 'text'))}>
      Copy my version
    </Button>
  )
  if (problem)
    return (
      <Callout level="warning" actions={copyButton}>
        {problem.message} {edit && 'Your edits are kept here.'}
      </Callout>
    )
  if (!edit || !onDisk || edit.digest === onDisk.digest) return null
  const actions = (
    <>
      <Button small onClick={() => setInPlaceEdit(path, { ...onDisk, text: edit.text })}>
        Keep my edits
      </Button>
      <Button small title="Undo in the editor brings your edits back" onClick={() => setInPlaceEdit(path, null)}>
        Load the file
      </Button>
    </>
  )
  return (
    <Callout level="warning" actions={actions}>
      The file has changed on disk since you began. Saving your edits would replace that change.
    </Callout>
  )
}

export function InPlaceEditor({ session }: { session: EditSession }) {
  const areEditsKnown = useEdits((state) => state.isLoaded)
  const { path } = session
  const element = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const root = shownRoot()
    const note = (isInSight: boolean) => useEditing.setState({ onScreen: isInSight ? path : null }, root)
    const observer = new IntersectionObserver((entries) => note(entries.at(-1)!.isIntersecting))
    note(true)
    observer.observe(element.current!)
    return () => {
      observer.disconnect()
      note(false)
    }
  }, [path])
  // With nothing typed, it does not wait for its file to be listed again.
  useEffect(() => {
    const root = shownRoot()
    return () => {
      if (root === shownRoot() && useEditing.getState().session === session && !unsavedEditOf(session.path))
        useEditing.setState({ session: null, onDisk: null })
    }
  }, [session])
  return (
    <div ref={element} className="in-place-editor">
      <DiskWarning session={session} />
      <Suspense>{areEditsKnown && <TextEditor session={session} />}</Suspense>
    </div>
  )
}

/** For a file that the list does not show. */
export function EditorAlone({ session }: { session: EditSession }) {
  return (
    <section className="pane diff-pane editor-alone" aria-label="Diff">
      <header className="toolbar">
        <h2>
          <PathLabel path={session.path} />
        </h2>
        <span className="spacer" />
        <EditTools session={session} />
      </header>
      <InPlaceEditor session={session} />
    </section>
  )
}
