import { StateEffect, StateField, type Extension } from '@codemirror/state'
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from '@codemirror/view'
import { coalesce } from '../../../../shared/util/coalesce'
import type { DiffRow } from '../../../../shared/diff/diff'
import { highlight } from '../../../diff/highlight/client'

/** Lines above the visible ones are highlighted too, so that a comment that starts there is recognized. */
const LINES_ABOVE = 100
const MAX_LINE_LENGTH = 2000

const setColours = StateEffect.define<DecorationSet>()

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(setColours))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
})

async function colour(view: EditorView, fileName: string): Promise<void> {
  const { doc } = view.state
  const first = Math.max(1, doc.lineAt(view.viewport.from).number - LINES_ABOVE)
  const rows = Array.from({ length: doc.lineAt(view.viewport.to).number - first + 1 }, (_, at): DiffRow => {
    const id = first + at
    const text = doc
      .line(id)
      .text.slice(0, MAX_LINE_LENGTH)
      .replace(/^([<|=>])\1{6}.*/s, '')
    return { kind: 'line', line: { id, kind: 'context', oldNumber: id, newNumber: id, text, omitted: 0 } }
  })
  const segments = await highlight(fileName, rows)
  if (view.state.doc !== doc || !view.dom.isConnected) return
  const marks = [...segments].flatMap(([id, pieces]) => {
    let at = doc.line(id).from
    return pieces.flatMap(({ text, syntax }) => {
      at += text.length
      return syntax ? Decoration.mark({ class: syntax }).range(at - text.length, at) : []
    })
  })
  view.dispatch({ effects: setColours.of(Decoration.set(marks, true)) })
}

/** Colours what is in view, with the worker that colours diffs. */
export function syntaxColours(fileName: string): Extension {
  const plugin = ViewPlugin.define((view) => {
    const recolour = coalesce(() => Promise.resolve().then(() => colour(view, fileName)))
    void recolour()
    return { update: ({ docChanged, viewportChanged }) => void ((docChanged || viewportChanged) && recolour()) }
  })
  return [colours, plugin]
}
