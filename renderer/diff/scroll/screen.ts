import type { Viewer } from '../model/viewer'
import { drawnItems } from '../input/spots'
import type { Slice } from './layout'
import { Sideways } from './sideways'

export interface ScreenParts {
  scroller: HTMLElement
  /** As high as the scroll is long. */
  sizer: HTMLElement
  /** Holds the items that are drawn. */
  content: HTMLElement
  sidewaysBar: HTMLElement
}

/** Keeps the viewport and the elements in step: it measures what is drawn, and puts it in its place. */
export class Screen {
  readonly sideways: Sideways
  private drawn: Slice[] = []
  private readonly observer = new ResizeObserver(() => this.onResize())
  private frame = 0

  constructor(
    private readonly viewer: Viewer,
    readonly parts: ScreenParts,
  ) {
    // These elements are new, so their scroll position says nothing yet.
    viewer.viewport.height = 0
    this.sideways = new Sideways(parts.scroller, parts.sidewaysBar)
    this.observer.observe(parts.scroller)
    this.observer.observe(parts.content)
  }

  stop(): void {
    this.observer.disconnect()
    cancelAnimationFrame(this.frame)
  }

  /** Call it after each render, with what was drawn. */
  afterRender(drawn: Slice[]): void {
    this.drawn = drawn
    const hasChanged = this.settle()
    const { viewer } = this
    if (this.showMatch() || (hasChanged && viewer.viewport.showsMoreThan(drawn))) viewer.update()
    // What is missing only beyond the edges can wait, which saves a second layout in this frame.
    else if (hasChanged && viewer.viewport.needsOther(drawn)) viewer.updateSoon()
  }

  place(): void {
    const { scroller, sizer, content } = this.parts
    this.viewer.viewport.place(scroller, sizer, content, this.drawn[0])
  }

  private onResize(): void {
    if (!this.settle()) return
    // A render from here would resize what is observed, which the browser reports as an error.
    cancelAnimationFrame(this.frame)
    this.frame = requestAnimationFrame(() => this.viewer.update())
  }

  /** True if any height has changed. */
  private settle(): boolean {
    const { viewer } = this
    const { viewport } = viewer
    const { scroller, content } = this.parts
    const height = scroller.clientHeight
    if (height === 0) return false
    let hasChanged = height !== viewport.height
    if (hasChanged) scroller.style.setProperty('--viewport-height', `${height}px`)
    // A taller view pulls the scroll bar back, which is not the user's doing.
    else if (viewport.readScroll(scroller) > 0) {
      viewer.position.followScroll()
      hasChanged = true
    }
    viewport.height = height
    for (const [{ file, item }, element] of drawnItems(viewer, content))
      hasChanged = file.heights.set(item, element.getBoundingClientRect().height) || hasChanged
    this.sideways.measure(viewer, content)
    if (hasChanged) viewport.layOut(viewer.shown)
    this.place()
    if (viewer.isScreenLoaded) viewport.anchorAtTop()
    return hasChanged
  }

  /** A match can be far to the right in its line, or far down in a wrapped one. True if that took a scroll down. */
  private showMatch(): boolean {
    const { viewer } = this
    const mark = viewer.seeksMatch && this.parts.content.querySelector('mark.current')
    if (!mark) return false
    viewer.seeksMatch = false
    this.sideways.show(mark)
    const [box, view] = [mark.getBoundingClientRect(), this.parts.scroller.getBoundingClientRect()]
    if (box.top >= view.top && box.bottom <= view.bottom + 1) return false
    viewer.viewport.scrollBy(box.top - view.top - view.height / 2)
    return true
  }
}
