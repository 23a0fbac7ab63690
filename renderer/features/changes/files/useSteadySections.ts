// Sections follow their content, so staging a file moves them. This keeps a second click from landing on another file.
import { useEffect, useRef, useState, type MouseEvent } from 'react'
import type { Section } from '../../../../shared/model/listing'

/** The number of rows of each section that is shown, in their order. */
export type RowCounts = Partial<Record<Section, number>>

/** A hand that clicks twice moves the pointer less than this, in pixels. */
const JITTER = 4

const sectionAt = ({ target }: MouseEvent) => (target as Element).closest<HTMLElement>('[data-section]')

/** Which section the pointer is over, and where that lies. */
function placeAt(event: MouseEvent): string {
  const section = sectionAt(event)
  const { top, right } = section?.getBoundingClientRect() ?? { top: 0, right: 0 }
  return `${section?.dataset.section} ${Math.round(top)} ${Math.round(right)}`
}

const shapeOf = (counts: RowCounts) => JSON.stringify(Object.entries(counts).map(([name, rows]) => [name, rows > 0]))

/**
 * Gives the rows to make room for, and handlers for the element around the sections. After a click on a row's button,
 * that section and those above it keep their size until the pointer leaves, a key is pressed, or a section empties or
 * fills. Whenever a section has moved under a pointer at rest, its buttons do nothing until the pointer moves.
 */
export function useSteadySections(counts: RowCounts) {
  const [held, setHeld] = useState<{ counts: RowCounts; shape: string } | null>(null)
  const aim = useRef<{ x: number; y: number; place: string }>(null)
  const shape = shapeOf(counts)
  if (held && held.shape !== shape) setHeld(null)
  useEffect(() => {
    const release = () => setHeld(null)
    if (held) window.addEventListener('keydown', release, true)
    return () => window.removeEventListener('keydown', release, true)
  }, [held])
  const steady = { ...counts, ...held?.counts }

  const follow = (event: MouseEvent) => {
    const { clientX: x, clientY: y } = event
    if (!aim.current || Math.hypot(x - aim.current.x, y - aim.current.y) > JITTER)
      aim.current = { x, y, place: placeAt(event) }
  }
  const onClickCapture = (event: MouseEvent) => {
    const button = (event.target as Element).closest('button')
    // A click from the keyboard has no count.
    if (!button || event.detail === 0) return
    follow(event)
    if (aim.current!.place !== placeAt(event)) return event.stopPropagation()
    if (!button.closest('.file-row')) return
    const sections = Object.entries(steady)
    const clicked = sections.findIndex(([section]) => section === sectionAt(event)?.dataset.section)
    setHeld({ counts: Object.fromEntries(sections.slice(0, clicked + 1)), shape })
  }
  const onMouseLeave = () => {
    aim.current = null
    setHeld(null)
  }
  return [steady, { onMouseMove: follow, onClickCapture, onMouseLeave }] as const
}
