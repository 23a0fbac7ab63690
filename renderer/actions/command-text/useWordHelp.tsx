import { defineQuery } from '../../data/query/query'
import { combine } from '../../data/subscribable'
import { firstListPainted } from '../../data/query/order'
import { sharedQuery } from '../../data/query/shared-query'
import './word-help.css'
import {
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type FocusEvent,
  type KeyboardEvent,
  type PointerEvent,
} from 'react'
import { createPortal } from 'react-dom'
import { visible } from '../../../shared/util/bytes'
import { explainWords, type Explained } from '../../../shared/features/explain/words'
import type { Grammar } from '../../../shared/features/explain/words/grammar'
import { api } from '../../data/bridge'
import { memoizeLast } from '../../data/memoize'
import { useApp } from '../../data/app'
import { measuring, reveal, textIn, type Host } from './measure'

const MAX_EXPLAINED_LENGTH = 20_000
const MAX_QUOTED_LENGTH = 48
const MARGIN = 8

const grammarQuery = defineQuery({
  name: 'gitGrammar',
  scope: 'app',
  // The main process has to load the planner for it, which must not hold up a repository that is being opened.
  after: {
    subscribe: combine([useApp, firstListPainted]).subscribe,
    isReady() {
      const { isStarted, workspace } = useApp.getState()
      return isStarted && workspace.kind !== 'opening' && (workspace.kind !== 'open' || firstListPainted.isReady())
    },
  },
  fetch: () => api.gitGrammar(),
})

const grammar = sharedQuery(grammarQuery, { args: () => [] })

const NO_GRAMMAR: Grammar = {}
const explainWordsOnce = memoizeLast(explainWords)

/** What is typed is always read as a POSIX shell would. */
function partsIn(host: Host): Explained[] {
  const shell = host instanceof HTMLTextAreaElement ? 'posix' : useApp.getState().settings.shell
  return explainWordsOnce(textIn(host).slice(0, MAX_EXPLAINED_LENGTH), shell, grammar.get().data ?? NO_GRAMMAR)
}

interface Shown {
  /** The text that the part is from. */
  text: string
  host: Host
  part: Explained
  boxes: DOMRect[]
}

function Card({ id, host, part, boxes }: Shown & { id: string }) {
  const [layer, card] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)]
  useLayoutEffect(() => {
    // The top layer is above dialogs, and no pane cuts it off.
    layer.current!.togglePopover(true)
    const { style, offsetWidth, offsetHeight } = card.current!
    const [first, last] = [boxes[0]!, boxes.at(-1)!]
    const above = first.top - offsetHeight - MARGIN
    style.left = `${Math.max(MARGIN, Math.min(first.left - 12, innerWidth - offsetWidth - MARGIN))}px`
    style.top = `${above < MARGIN ? last.bottom + MARGIN : above}px`
  })
  const written = textIn(host).slice(part.start, part.end)
  return createPortal(
    <div ref={layer} className="word-help" popover="manual">
      {boxes.map(({ left, top, width, height }, at) => (
        <span key={at} className="word-mark" style={{ left, top, width, height }} />
      ))}
      <div ref={card} id={id} className="word-card" role="tooltip" aria-live="polite">
        <div className="toolbar">
          <code className="truncate">
            {visible(written.length > MAX_QUOTED_LENGTH ? `${written.slice(0, MAX_QUOTED_LENGTH)}…` : written)}
          </code>
          <span className="badge">{part.title}</span>
        </div>
        <p>{visible(part.text)}</p>
        {part.quoting && <p className="muted quoting">{visible(part.quoting)}</p>}
      </div>
    </div>,
    host.closest('dialog') ?? document.body,
  )
}

/** Handlers that explain the word under the pointer, or the one that the arrow keys have reached. */
export function useWordHelp(text: string) {
  const id = useId()
  const [last, setShown] = useState<Shown | null>(null)
  const shown = last?.text === text ? last : null
  const hide = () => setShown(null)
  const isShown = shown !== null
  useEffect(() => {
    if (!isShown) return
    const hide = () => setShown(null)
    window.addEventListener('wheel', hide, { passive: true })
    return () => window.removeEventListener('wheel', hide)
  }, [isShown])

  const show = (host: Host, part: Explained | undefined) => {
    const boxes = part ? measuring(host, (boxesOf) => boxesOf(part)) : []
    setShown(part && boxes.length > 0 ? { text, host, part, boxes } : null)
  }
  const stepTo = (host: Host, part: Explained | undefined) => {
    if (part) reveal(host, part)
    show(host, part)
  }
  const pointing = {
    'aria-describedby': shown ? id : undefined,
    onPointerMove: ({ currentTarget: host, clientX: x, clientY: y, buttons }: PointerEvent<Host>) => {
      if (buttons !== 0) return hide()
      const holds = ({ left, right, top, bottom }: DOMRect) => x >= left && x < right && y >= top - 2 && y <= bottom + 2
      const part = measuring(host, (boxesOf) => partsIn(host).find((part) => boxesOf(part).some(holds)))
      if (part !== shown?.part) show(host, part)
    },
    onPointerLeave: hide,
    onPointerDown: hide,
    onBlur: hide,
  }
  return {
    card: shown && <Card id={id} {...shown} />,
    forText: {
      ...pointing,
      tabIndex: 0,
      onFocus: ({ currentTarget: host }: FocusEvent<Host>) =>
        host.matches(':focus-visible') && stepTo(host, partsIn(host)[0]),
      onKeyDown: (event: KeyboardEvent<Host>) => {
        const host = event.currentTarget
        const parts = measuring(host, (boxesOf) => partsIn(host).filter((part) => boxesOf(part).length > 0))
        const at = parts.findIndex(({ start }) => start === shown?.part.start)
        const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: parts.length }[event.key]
        if (event.altKey || (to === undefined && !(event.key === 'Escape' && shown))) return
        event.preventDefault()
        stepTo(host, to === undefined ? undefined : parts[Math.max(0, Math.min(to, parts.length - 1))])
      },
    },
    forField: {
      ...pointing,
      onKeyUp: ({ key, currentTarget: field }: KeyboardEvent<HTMLTextAreaElement>) => {
        if (!/^(ArrowLeft|ArrowRight|Home|End)/.test(key)) return
        const caret = field.selectionStart
        show(
          field,
          partsIn(field).findLast(({ start, end }) => start <= caret && caret <= end),
        )
      },
    },
  }
}
