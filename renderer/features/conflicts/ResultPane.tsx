import { EditorView } from '@codemirror/view'
import { Check, ChevronDown, ChevronUp } from 'lucide-react'
import { useEffect, useEffectEvent, useRef, type ReactNode, type RefObject } from 'react'
import type { TextFormat } from '../../../shared/features/conflicts/text'
import { countOf } from '../../../shared/util/wording'
import { useActionPreview, type ActionSource } from '../../actions/state/useActionPreview'
import { Button } from '../../ui/Button'
import { currentBlock, goTo, parsed, step, type Merge, type Parsed } from './editor/blocks'
import { commonExtensions } from './editor/common'
import { resultExtensions } from './editor/result'

export interface Progress extends Parsed {
  current: number
}

function Remaining({ blocks, strays }: Progress) {
  const left = [
    blocks.length > 0 && countOf(blocks.length, 'conflict'),
    strays.length > 0 && countOf(strays.length, 'stray marker'),
  ].filter(Boolean)
  return (
    <span className={left.length > 0 ? 'badge warning' : 'badge settled'} role="status">
      {left.length === 0 && <Check />}
      {left.join(' and ') || 'No conflicts'} left
    </span>
  )
}

const describeFormat = ({ encoding, hasBom, lineEnd }: TextFormat) =>
  [encoding !== 'UTF-8' && encoding, hasBom && 'BOM', { '\n': '', '\r\n': 'CRLF', '\r': 'CR' }[lineEnd]]
    .filter(Boolean)
    .join(' · ')

interface Props {
  editor: RefObject<EditorView | null>
  fileName: string
  given: Merge
  format: TextFormat
  /** What the editor starts with. */
  text: string
  isUnsaved: boolean
  progress: Progress | null
  onProgress: (progress: Progress) => void
  onChange: (text: string) => void
  onSave: (isResolved: boolean) => void
  /** What the command bar shows while the editor has the keyboard. */
  action: ActionSource
  menu: ReactNode
}

export function ResultPane({
  editor,
  fileName,
  given,
  format,
  text,
  isUnsaved,
  progress,
  action,
  menu,
  ...handlers
}: Props) {
  const parent = useRef<HTMLDivElement>(null)
  const { onFocus, onBlur } = useActionPreview(action, { onAnyFocus: true })
  const startingText = useEffectEvent(() => text)
  const onSave = useEffectEvent(handlers.onSave)
  const onUpdate = useEffectEvent(({ state }: EditorView, isChanged: boolean) => {
    if (isChanged) handlers.onChange(state.field(parsed).text)
    handlers.onProgress({ ...state.field(parsed), current: currentBlock(state) })
  })

  useEffect(() => {
    const extensions = [
      commonExtensions('Result', fileName),
      resultExtensions(given, { 'Mod-s': () => onSave(false), 'Mod-Enter': () => onSave(true) }),
      EditorView.updateListener.of(({ view, docChanged, selectionSet }) => {
        if (docChanged || selectionSet) onUpdate(view, docChanged)
      }),
    ]
    const view = (editor.current = new EditorView({ parent: parent.current!, doc: startingText(), extensions }))
    goTo(view, view.state.field(parsed).blocks[0]?.from ?? 0)
    return () => view.destroy()
  }, [editor, fileName, given])

  const hasStops = progress !== null && progress.blocks.length + progress.strays.length > 0
  const stepper = (direction: 1 | -1, label: string, keys: string) => (
    <Button
      small
      icon={direction > 0 ? ChevronDown : ChevronUp}
      label={label}
      title={`${label} (${keys})`}
      disabled={!hasStops}
      onClick={() => step(editor.current!, direction) && editor.current!.focus()}
    />
  )
  return (
    <div className="pane result-pane">
      <header className="toolbar">
        <h3>Result</h3>
        {progress && <Remaining {...progress} />}
        {isUnsaved && <span className="badge">Not saved</span>}
        <span className="spacer" />
        <span className="muted truncate format" title="The file keeps its encoding and line ends">
          {describeFormat(format)}
        </span>
        {menu}
        {stepper(-1, 'Previous conflict', 'Shift+F7')}
        {stepper(1, 'Next conflict', 'F7')}
      </header>
      <div className="code-editor" ref={parent} {...{ onFocus, onBlur }} />
    </div>
  )
}
