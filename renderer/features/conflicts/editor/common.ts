import { standardKeymap } from '@codemirror/commands'
import { EditorState, type Extension, type Range, type Text } from '@codemirror/state'
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import { INVISIBLE_CHARACTERS, visible } from '../../../../shared/util/bytes'
import { syntaxColours } from './syntax'

function spelledOut(code: number): HTMLElement {
  const text = visible(String.fromCharCode(code))
  return Object.assign(document.createElement('span'), { className: 'unprintable', textContent: text.trim() || '•' })
}

/** What the result and the panes of the stages have in common. */
export function commonExtensions(label: string, fileName: string): Extension {
  return [
    // By default a carriage return would be taken for a line break, and be lost.
    EditorState.lineSeparator.of('\n'),
    EditorView.cspNonce.of(document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')!.content),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    highlightSpecialChars({
      addSpecialChars: new RegExp(`[${INVISIBLE_CHARACTERS}\\udc80-\\udcff]`, 'u'),
      render: spelledOut,
    }),
    lineNumbers(),
    EditorView.lineWrapping,
    syntaxColours(fileName),
    keymap.of(standardKeymap),
  ]
}

/** Gives a class to each line that starts from `from` and before `to`. */
export function lineClasses(doc: Text, from: number, to: number, className: string): Range<Decoration>[] {
  const decoration = Decoration.line({ class: className })
  const ranges = []
  for (let at = from; at < Math.min(to, doc.length); at = doc.lineAt(at).to + 1) {
    ranges.push(decoration.range(doc.lineAt(at).from))
  }
  return ranges
}
