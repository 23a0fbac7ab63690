import { StateField, type Extension, type Range } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { cutLineAt } from '../../../../shared/features/command/edited-file'

const DIFF_LOOKS: Record<string, string> = { '+': 'added', '-': 'removed', '@': 'hunk' }

/** Dims the comments, and colours a diff: all of a patch, or what `commit -v` puts below its message. */
export function lineLooks(text: string, comment: string, isPatch: boolean): Extension {
  const cut = cutLineAt(text, comment)
  const diffStart = StateField.define<number>({
    create: () => (isPatch ? 0 : cut < 0 ? Infinity : cut),
    update: (at, { changes }) => (at === Infinity || isPatch ? at : changes.mapPos(at, 1)),
  })
  const looks = EditorView.decorations.of(({ state, viewport }) => {
    const ranges: Range<Decoration>[] = []
    for (let at = viewport.from; at <= viewport.to; at = state.doc.lineAt(at).to + 1) {
      const { from, text } = state.doc.lineAt(at)
      const isInDiff = from >= state.field(diffStart)
      const look = text.startsWith(comment) ? 'comment' : isInDiff ? (DIFF_LOOKS[text[0] ?? ''] ?? 'context') : null
      if (look) ranges.push(Decoration.line({ class: look }).range(from))
    }
    return Decoration.set(ranges)
  })
  return [diffStart, looks]
}
