import { FileDiff } from 'lucide-react'
import { memo, useState } from 'react'
import type { DiffFile } from '../../../../shared/ipc/diff'
import { summaryOf, useApp } from '../../../data/app'
import { attempt } from '../../../data/notices'
import { DiffViewer } from '../../../diff/DiffViewer'
import type { DiffViewerProps, LineInFile } from '../../../diff/props'
import { EmptyState } from '../../../ui/EmptyState'
import { useStable } from '../../../ui/hooks/stable'
import { lineActionsFor } from '../../history/line-actions'
import { EditTools } from '../edit/EditTools'
import { EditorAlone, InPlaceEditor } from '../edit/InPlaceEditor'
import { canEdit, editLine } from '../edit/start'
import { useEditing } from '../edit/store'
import { UnsavedEdits } from '../edit/UnsavedEdits'
import { useListed } from '../queries'
import { fileInView, keyOf, useChanges } from '../store'
import { FileTools } from './FileTools'
import { choicesForLine } from './line-menu'
import { Shortcuts } from './Shortcuts'
import { listedFileOf, sourceFor } from './source'
import { Why } from './Why'

/** While a pattern is typed, the value from before: reading diffs would hold up the next keystroke. */
function useAfterTyping<Value>(value: Value): Value {
  const isTyping = useChanges((state) => state.isTyping)
  const [kept, keep] = useState(value)
  if (!isTyping && kept !== value) keep(value)
  return isTyping ? kept : value
}

function NoFiles() {
  const isClean = useApp((state) => summaryOf(state)?.changedFiles === 0)
  return isClean ? <Shortcuts /> : <EmptyState icon={FileDiff} title="No file to show" />
}

function WhyInView() {
  const path = useChanges((state) => fileInView(state)?.path)
  return path !== undefined && <Why path={path} />
}

const onCurrent = (file: DiffFile) => useChanges.setState({ scrolledTo: listedFileOf(file), reveal: null })

function onLineKey(key: string, at: LineInFile): boolean {
  const startsEditing = key === 'F2' && canEdit(at.file, at.diff)
  if (startsEditing) attempt(editLine(at))
  return startsEditing
}

const Viewer = memo(function Viewer(place: Pick<DiffViewerProps, 'source' | 'current' | 'reveal'>) {
  const session = useEditing((state) => state.session)
  const hasFile = useChanges((state) => Boolean(fileInView(state)))
  if (session?.key === null) return <EditorAlone session={session} />
  return (
    <DiffViewer
      {...place}
      onCurrent={onCurrent}
      empty={<NoFiles />}
      tools={hasFile && <WhyInView />}
      fileTools={(file, diff) =>
        session?.key === file.key ? <EditTools session={session} /> : <FileTools {...{ file, diff }} />
      }
      replaceBody={(file) => (session?.key === file.key ? <InPlaceEditor session={session} /> : null)}
      onLineKey={onLineKey}
      startsFolded={({ state }) => state === 'unchanged' || state === 'sparse' || state === 'ignored'}
      lineActions={(file) => lineActionsFor({ section: listedFileOf(file).section })}
      lineMenu={choicesForLine}
    />
  )
})

/** The changes of all the files that the list shows. */
export function ChangesDiff() {
  const query = useListed((listed) => listed?.query)
  const source = useAfterTyping(useStable(query ? sourceFor(query) : null))
  const current = useAfterTyping(
    useChanges((state) => {
      const file = fileInView(state)
      return file && keyOf(file)
    }),
  )
  const reveal = useAfterTyping(useChanges((state) => state.reveal))
  return (
    <>
      {source && <Viewer {...{ source, current, reveal }} />}
      <UnsavedEdits />
    </>
  )
}
