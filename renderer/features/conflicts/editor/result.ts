import { history, historyKeymap } from '@codemirror/commands'
import { Prec, type EditorState, type Extension, type Range } from '@codemirror/state'
import { Decoration, EditorView, WidgetType, keymap, type DecorationSet } from '@codemirror/view'
import type { Block } from '../../../../shared/features/conflicts/blocks'
import { sideLabel, type Stage } from '../../../../shared/features/conflicts/conflict'
import { useApp } from '../../../data/app'
import { blockChoices, currentBlock, merge, parsed, step, take, taken, type Merge } from './blocks'
import { lineClasses } from './common'
import { overlaps, wordMarks } from './words'

/** On a Mac, Option with a digit types a character. */
const choiceModifier = () => (useApp.getState().platform === 'darwin' ? 'Ctrl' : 'Alt')

const element = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]>) =>
  Object.assign(document.createElement(tag), properties)

class ChoiceBar extends WidgetType {
  constructor(private readonly index: number) {
    super()
  }

  override eq(other: ChoiceBar): boolean {
    return other.index === this.index
  }

  override get estimatedHeight(): number {
    return 32
  }

  toDOM(view: EditorView): HTMLElement {
    const bar = element('div', { className: 'choice-bar', role: 'group', ariaLabel: `Conflict ${this.index + 1}` })
    for (const [at, { label, whose, stages }] of blockChoices(view.state.facet(merge)).entries()) {
      const owner = whose ? ` (${whose})` : ''
      const button = element('button', {
        className: `button small ${stages.length === 1 ? stages[0] : ''}`,
        title: `${label}${owner} (${choiceModifier()}+${at + 1})`,
        onclick: () => take(view, this.index, stages),
      })
      // A long name is cut short, but never the word that says whose it is.
      button.append(element('span', { className: 'truncate', textContent: label }), owner)
      bar.append(button)
    }
    return bar
  }
}

const STAGE_AFTER: Record<string, Stage> = { '<': 'ours', '|': 'base', '=': 'theirs', '>': 'theirs' }

function decorateBlock(state: EditorState, block: Block, index: number, isCurrent: boolean): Range<Decoration>[] {
  const { names } = state.facet(merge)
  const lines = block.markers.flatMap(({ sign, from, to }, at) => {
    const stage = STAGE_AFTER[sign]!
    const look = `${stage} ${isCurrent ? 'current' : ''}`
    // Git's own label may say HEAD, which in a rebase is not the user's branch.
    const name = stage === 'base' ? names.base.name : sideLabel(names[stage])
    const attributes = sign === '>' ? undefined : { 'data-name': name }
    return [
      Decoration.line({ class: `marker ${look}`, attributes }).range(from),
      ...lineClasses(state.doc, to, block.markers[at + 1]?.from ?? to, look),
    ]
  })
  return [Decoration.widget({ widget: new ChoiceBar(index), block: true, side: -1 }).range(block.from), ...lines]
}

function decorate(state: EditorState): DecorationSet {
  const { blocks, strays } = state.field(parsed)
  const current = currentBlock(state)
  const ranges = [
    ...blocks.flatMap((block, at) => decorateBlock(state, block, at, at === current)),
    ...strays.flatMap(({ from, to }) => lineClasses(state.doc, from, to, 'marker stray')),
  ]
  for (const each = state.field(taken).iter(); each.value; each.next()) {
    for (const line of lineClasses(state.doc, each.from, each.to, 'taken')) ranges.push(line)
  }
  return Decoration.set(ranges, true)
}

function markWords({ state, viewport }: EditorView): DecorationSet {
  const drawn = state.field(parsed).blocks.filter((block) => overlaps(block, viewport))
  const marks = drawn.flatMap((block) => [
    ...wordMarks(block, 'ours', block.markers[0]!.to),
    ...wordMarks(block, 'theirs', block.markers.at(-2)!.to),
  ])
  return Decoration.set(marks, true)
}

/** The extensions of the result's editor. `keys` are further shortcuts, by CodeMirror's names for them. */
export function resultExtensions(given: Merge, keys: Record<string, () => void>): Extension {
  const bindings = [
    { key: 'F7', run: (view: EditorView) => step(view, 1), shift: (view: EditorView) => step(view, -1) },
    ...blockChoices(given).map(({ stages }, at) => ({
      key: `${choiceModifier()}-${at + 1}`,
      run: (view: EditorView) => take(view, currentBlock(view.state), stages),
    })),
    ...Object.entries(keys).map(([key, act]) => ({ key, run: () => (act(), true) })),
  ]
  return [
    merge.of(given),
    parsed,
    taken,
    history(),
    EditorView.decorations.compute([parsed, taken, 'selection'], decorate),
    EditorView.decorations.of(markWords),
    // Pasted lines get the file's line ends, unless those are mixed.
    EditorView.clipboardInputFilter.of((text, state) =>
      state.field(parsed).text.includes('\r') ? text : text.replace(/\r\n?/g, '\n'),
    ),
    Prec.high(keymap.of([...bindings, ...historyKeymap])),
  ]
}
