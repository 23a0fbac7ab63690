// The blocks of the result as the editor's state, and the commands that act on them.
import { isolateHistory } from '@codemirror/commands'
import { Facet, StateEffect, StateField, type EditorState } from '@codemirror/state'
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view'
import { findBlocks, takeFrom, type Block, type Sources } from '../../../../shared/features/conflicts/blocks'
import type { Stage, StageNames } from '../../../../shared/features/conflicts/conflict'
import { withBases } from '../../../../shared/features/conflicts/locate'
import { notify } from '../../../data/notices'

export interface Merge {
  sources: Sources
  names: StageNames
}

export const merge = Facet.define<Merge, Merge>({ combine: ([only]) => only! })

export interface Parsed extends ReturnType<typeof findBlocks> {
  text: string
}

function parse(state: EditorState): Parsed {
  const text = state.doc.toString()
  return { text, ...findBlocks(text, state.facet(merge).sources) }
}

export const parsed = StateField.define<Parsed>({
  create: parse,
  update: (old, { docChanged, state }) => (docChanged ? parse(state) : old),
})

/** The block that the cursor is in, or else the next, or else the last; -1 if there is none. */
export function currentBlock(state: EditorState): number {
  const { blocks } = state.field(parsed)
  const next = blocks.findIndex(({ to }) => to > state.selection.main.head)
  return next < 0 ? blocks.length - 1 : next
}

const markTaken = StateEffect.define<{ from: number; to: number }>()
const TAKEN = Decoration.mark({})

/** Where blocks have been replaced. */
export const taken = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { changes, effects }) {
    const ranges = effects.flatMap((effect) => (effect.is(markTaken) ? effect.value : []))
    const add = ranges.filter(({ from, to }) => from < to).map(({ from, to }) => TAKEN.range(from, to))
    return old.map(changes).update({ add })
  },
})

const ROOM_ABOVE = 72

export function goTo(view: EditorView, position: number | undefined): boolean {
  if (position === undefined) return false
  const effects = EditorView.scrollIntoView(position, { y: 'start', yMargin: ROOM_ABOVE })
  view.dispatch({ selection: { anchor: position }, effects })
  return true
}

/** To the next block or stray marker, and round again from the other end. */
export function step(view: EditorView, direction: 1 | -1): boolean {
  const { blocks, strays } = view.state.field(parsed)
  const { head } = view.state.selection.main
  const stops = [...blocks, ...strays].sort((a, b) => direction * (a.from - b.from))
  return goTo(view, (stops.find(({ from, to }) => (direction > 0 ? from > head : to <= head)) ?? stops[0])?.from)
}

export function take(view: EditorView, which: number | 'all', stages: readonly Stage[]): boolean {
  const { text, blocks: plain } = view.state.field(parsed)
  const { sources } = view.state.facet(merge)
  const blocks = stages.includes('base') ? withBases(text, plain, sources) : plain
  const chosen = blocks.filter((_, at) => which === 'all' || at === which)
  if (chosen.some((block) => stages.some((stage) => block[stage] === null))) {
    notify('warning', { message: 'The base of this conflict cannot be found.', nextStep: 'Edit the lines by hand.' })
  } else if (chosen.length > 0) {
    const replace = (block: Block) => ({
      from: block.from,
      to: block.to,
      insert: takeFrom(text, block, stages, sources),
    })
    const changes = view.state.changes(chosen.map(replace))
    const effects: StateEffect<unknown>[] = []
    changes.iterChanges((_from, _to, from, to) => effects.push(markTaken.of({ from, to })))
    const selection = { anchor: chosen[0]!.from }
    view.dispatch({ changes, effects, selection, annotations: isolateHistory.of('full') })
    goTo(view, view.state.field(parsed).blocks[currentBlock(view.state)]?.from)
  }
  view.focus()
  return true
}

interface BlockChoice {
  label: string
  /** Whose side it is, if the choice takes one side. */
  whose?: string
  stages: Stage[]
}

/** In the order of their buttons and keys. */
export function blockChoices({ names: { ours, theirs }, sources }: Merge): BlockChoice[] {
  return [
    { label: `Take ${ours.name}`, whose: ours.whose, stages: ['ours'] },
    { label: `Take ${theirs.name}`, whose: theirs.whose, stages: ['theirs'] },
    { label: `Both, ${ours.whose} first`, stages: ['ours', 'theirs'] },
    { label: `Both, ${theirs.whose} first`, stages: ['theirs', 'ours'] },
    ...(sources.versions.base === null ? [] : [{ label: 'Base', stages: ['base' as const] }]),
  ]
}
