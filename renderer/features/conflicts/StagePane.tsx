import { Compartment, EditorState } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { useEffect, useRef } from 'react'
import type { Block } from '../../../shared/features/conflicts/blocks'
import type { Stage, StageName } from '../../../shared/features/conflicts/conflict'
import type { LineRange } from '../../../shared/diff/diff'
import { commonExtensions, lineClasses } from './editor/common'
import { overlaps, wordMarks } from './editor/words'
import { StageHeading } from './StageHeading'

const highlights = new Compartment()

interface Props {
  stage: Stage
  name: StageName
  fileName: string
  text: string
  /** The lines that each open block stands for. */
  ranges: LineRange[] | null
  blocks: Block[] | undefined
  current: number
}

/** One whole version of the file, which follows the block that is being worked on. */
export function StagePane({ stage, name, fileName, text, ranges, blocks, current }: Props) {
  const parent = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  const label = `The file in ${name.name}`

  useEffect(() => {
    const extensions = [commonExtensions(label, fileName), EditorState.readOnly.of(true), highlights.of([])]
    const view = (editor.current = new EditorView({ parent: parent.current!, doc: text, extensions }))
    return () => view.destroy()
  }, [label, fileName, text])

  useEffect(() => {
    const view = editor.current!
    const { doc } = view.state
    const startOf = (line: number) => (line < doc.lines ? doc.line(line + 1).from : doc.length)
    const lines = (ranges ?? []).flatMap(({ from, to }, at) => {
      const look = `${from === to ? 'gap' : stage} ${at === current ? 'current' : ''}`
      return lineClasses(doc, startOf(from), startOf(Math.max(to, from + 1)), look)
    })
    const words = ({ viewport }: EditorView) => {
      const marks = (ranges ?? []).flatMap((range, at) => {
        const [from, to, block] = [startOf(range.from), startOf(range.to), blocks?.[at]]
        if (stage === 'base' || !block || !overlaps({ from, to }, viewport)) return []
        // A block that was edited by hand is no longer in this version.
        const offset = doc.sliceString(from, to).indexOf(block[stage].trimEnd())
        return offset < 0 ? [] : wordMarks(block, stage, from + offset).filter((mark) => mark.to <= to)
      })
      return Decoration.set(marks, true)
    }
    const decorations = [Decoration.set(lines, true), words].map((each) => EditorView.decorations.of(each))
    view.dispatch({ effects: highlights.reconfigure(decorations) })
    const shown = ranges?.[current]
    if (!shown) return
    // It is called once at the start, and whenever the pane is resized.
    const observer = new ResizeObserver(() =>
      view.dispatch({ effects: EditorView.scrollIntoView(startOf(shown.from), { y: 'start', yMargin: 20 }) }),
    )
    observer.observe(parent.current!)
    return () => observer.disconnect()
  }, [label, fileName, text, stage, ranges, blocks, current])

  return (
    <div className="pane stage-pane">
      <StageHeading stage={stage} {...name} />
      <div className="code-editor" ref={parent} />
    </div>
  )
}
