import type { Extension, Range, Text } from '@codemirror/state'
import { Decoration, lineNumbers } from '@codemirror/view'
import { plainEditor } from '../../../ui/code-editor'
import { syntaxColours } from './syntax'

/** What the result and the panes of the stages have in common. */
export function commonExtensions(label: string, fileName: string): Extension {
  return [plainEditor(label, { wraps: false }), lineNumbers(), syntaxColours(fileName)]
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
