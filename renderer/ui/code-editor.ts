import './styles/code-editor.css'
import { standardKeymap } from '@codemirror/commands'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView, highlightSpecialChars, keymap } from '@codemirror/view'
import { INVISIBLE_CHARACTERS, visible } from '../../shared/util/bytes'

function spelledOut(code: number): HTMLElement {
  const text = visible(String.fromCharCode(code))
  return Object.assign(document.createElement('span'), { className: 'unprintable', textContent: text.trim() || '•' })
}

/** What every CodeMirror view here starts with. Its parent has the class `code-editor`. */
export function plainEditor(label: string, { wraps = true } = {}): Extension {
  return [
    // By default a carriage return would be taken for a line break, and be lost.
    EditorState.lineSeparator.of('\n'),
    EditorView.cspNonce.of(document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')!.content),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    highlightSpecialChars({
      addSpecialChars: new RegExp(`[${INVISIBLE_CHARACTERS}\\udc80-\\udcff]`, 'u'),
      render: spelledOut,
    }),
    wraps ? EditorView.lineWrapping : [],
    keymap.of(standardKeymap),
  ]
}
