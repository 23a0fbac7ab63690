import { useLayoutEffect, type RefObject } from 'react'
import { create } from 'zustand'

/**
 * The height that the plan needs to show everything, in pixels. `isTall`: it has a part with the class `needs-height`, which
 * is of use only as a whole, and so gets a larger share of the window.
 */
export const usePlanHeight = create(() => ({ height: 0, isTall: false }))

/** While a command is typed its plan comes in steps, and the panel should not bounce with them. */
const SHRINK_DELAY_MS = 400

const hiddenIn = ({ scrollHeight, clientHeight }: Element) => scrollHeight - clientHeight

function contentHeight(column: Element): number {
  const { top } = column.getBoundingClientRect()
  const bottom = column.lastElementChild?.getBoundingClientRect().bottom ?? top
  const lists = [...column.querySelectorAll('.virtual-list, .plan-moves, .no-preview')]
  const padding = parseFloat(getComputedStyle(column).paddingBottom)
  return bottom - top + column.scrollTop + padding + lists.reduce((sum, list) => sum + hiddenIn(list), 0)
}

function heightNeeded(panel: HTMLElement): number {
  const columns = [...panel.querySelectorAll('.plan-body > *')].map(contentHeight)
  return Math.ceil(panel.querySelector('header')!.getBoundingClientRect().height + Math.max(...columns)) + 1
}

/** Keeps `usePlanHeight` up to date. Under the pointer the panel does not shrink, and its options never move. */
export function useMeasuredPlan(ref: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const panel = ref.current!
    let frame = 0
    let timer: ReturnType<typeof setTimeout>
    const apply = () =>
      usePlanHeight.setState({ height: heightNeeded(panel), isTall: panel.querySelector('.needs-height') !== null })
    const measure = () => {
      clearTimeout(timer)
      if (panel.querySelector('.options-form:hover')) return
      if (heightNeeded(panel) >= usePlanHeight.getState().height) apply()
      else timer = setTimeout(() => panel.matches(':hover') || apply(), SHRINK_DELAY_MS)
    }
    const schedule = () => {
      cancelAnimationFrame(frame)
      frame = requestAnimationFrame(measure)
    }
    const [resizes, changes] = [new ResizeObserver(schedule), new MutationObserver(schedule)]
    resizes.observe(panel)
    changes.observe(panel, { subtree: true, childList: true, characterData: true })
    panel.addEventListener('pointerleave', schedule)
    apply()
    return () => {
      resizes.disconnect()
      changes.disconnect()
      panel.removeEventListener('pointerleave', schedule)
      cancelAnimationFrame(frame)
      clearTimeout(timer)
    }
  }, [ref])
}
