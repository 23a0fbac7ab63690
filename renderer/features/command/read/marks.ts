// Marks the lines that are in view: Git's colours, the links, and what the search has found.
import { StateEffect, StateField, type Extension, type Line, type Range } from '@codemirror/state'
import { Decoration, EditorView, ViewPlugin, keymap } from '@codemirror/view'
import { spansOf, type Style } from '../../../../shared/features/command/ansi'
import { MAX_LINKED_LENGTH, MAX_LINKED_LINES, type Link } from '../../../../shared/features/command/output'
import { coalesce } from '../../../../shared/util/coalesce'
import { api } from '../../../data/bridge'
import type { Match } from './find'
import type { Read } from './store'
import { openLink, printsPathsFromTop } from './targets'

interface Search {
  pattern: RegExp | null
  current: Match | undefined
}

export const setSearch = StateEffect.define<Search>()

const search = StateField.define<Search>({
  create: () => ({ pattern: null, current: undefined }),
  update: (old, { effects }) => effects.find((effect) => effect.is(setSearch))?.value ?? old,
})

function linesInView({ state: { doc }, viewport }: EditorView): Line[] {
  const [first, last] = [doc.lineAt(viewport.from).number, doc.lineAt(viewport.to).number]
  return Array.from({ length: last - first + 1 }, (_, at) => doc.line(first + at))
}

/** Decorations from the marks of each line, whose places count from that line's start. */
function marking(marksOf: (line: Line, view: EditorView) => Iterable<[from: number, to: number, Decoration]>) {
  return EditorView.decorations.of((view) => {
    const ranges: Range<Decoration>[] = []
    for (const line of linesInView(view)) {
      for (const [from, to, mark] of marksOf(line, view))
        if (view.visibleRanges.some((range) => line.from + from < range.to && line.from + to > range.from))
          ranges.push(mark.range(line.from + from, line.from + to))
    }
    return Decoration.set(ranges, true)
  })
}

function classesOf({ colour, background, ...flags }: Style): string {
  const names = Object.entries(flags).flatMap(([name, isOn]) => (isOn ? name : []))
  if (colour !== undefined) names.push(String(colour))
  if (background !== undefined) names.push(`on-${background}`)
  return names.map((name) => `ansi-${name}`).join(' ')
}

const colours = ({ coloured }: Read) =>
  marking(({ number }) =>
    spansOf(coloured[number - 1] ?? '').map(({ from, to, style }) => [
      from,
      to,
      Decoration.mark({ class: classesOf(style) }),
    ]),
  )

const FOUND = Decoration.mark({ class: 'found' })
const CURRENT = Decoration.mark({ class: 'found current' })

const found = marking(function* ({ number, text }, { state }) {
  const { pattern, current } = state.field(search)
  for (const { 0: match, index } of pattern ? text.matchAll(pattern) : [])
    yield [index, index + match.length, current?.line === number - 1 && current.from === index ? CURRENT : FOUND]
})

const LINK = Decoration.mark({ class: 'output-link', attributes: { role: 'link' } })

function links({ argv }: Read): Extension {
  const isTrue = ({ target }: Link) => target.kind === 'commit' || printsPathsFromTop(argv)
  /** By the line's number. */
  const known = new Map<number, Link[]>()
  const lookUp = async (view: EditorView) => {
    const lines = linesInView(view)
      .filter(({ number, length }) => length > 0 && !known.has(number))
      .slice(0, MAX_LINKED_LINES)
    if (lines.length === 0) return
    // Without its links the output is still of use, so a failure is not reported.
    const answer = await api.outputLinks(lines.map(({ text }) => text.slice(0, MAX_LINKED_LENGTH))).catch(() => [])
    lines.forEach(({ number }, at) => known.set(number, answer[at]?.filter(isTrue) ?? []))
    if (view.dom.isConnected) view.dispatch({})
  }
  const plugin = ViewPlugin.define((view) => {
    const update = coalesce(() => Promise.resolve().then(() => lookUp(view)))
    void update()
    return { update: ({ docChanged, viewportChanged }) => void ((docChanged || viewportChanged) && update()) }
  })
  /** The link at this place, or else the next on its line, or the last. */
  const follow = ({ state }: EditorView, position: number) => {
    const { number, from } = state.doc.lineAt(position)
    const link = known.get(number)?.find(({ to }) => from + to >= position) ?? known.get(number)?.at(-1)
    if (link) openLink(link.target, argv)
    return true
  }
  return [
    plugin,
    marking(({ number }) => (known.get(number) ?? []).map(({ from, to }) => [from, to, LINK])),
    keymap.of([{ key: 'Enter', run: (view) => follow(view, view.state.selection.main.head) }]),
    EditorView.domEventHandlers({
      click({ target }, view) {
        const link = (target as Element).closest('.output-link')
        return link !== null && view.state.selection.main.empty && follow(view, view.posAtDOM(link) + 1)
      },
    }),
  ]
}

export const outputMarks = (read: Read): Extension => [search, found, colours(read), links(read)]
