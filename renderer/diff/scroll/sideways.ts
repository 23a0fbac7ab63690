import { drawnFiles } from '../input/spots'
import type { Viewer } from '../model/viewer'

/** Room that is left beside something that is scrolled to. */
const MARGIN = 60

/**
 * Scrolls lines that do not wrap. Only their text moves, so the gutters and headers stay, and both halves of a split
 * move together. The bar holds the position.
 */
export class Sideways {
  constructor(
    private readonly scroller: HTMLElement,
    private readonly bar: HTMLElement,
  ) {}

  /** The bar reaches as far as the widest line that has been drawn of the files in view. */
  measure(viewer: Viewer, content: HTMLElement): void {
    const files = viewer.wraps ? [] : drawnFiles(viewer, content)
    for (const [file, section] of files) {
      for (const text of section.querySelectorAll<HTMLElement>('.code > .text'))
        file.overflow = Math.max(file.overflow, text.offsetWidth - text.parentElement!.clientWidth)
    }
    for (const [file, section] of files) section.style.setProperty('--overflow', `${file.overflow}px`)
    const reach = Math.max(0, ...files.map(([file]) => file.overflow))
    this.bar.style.setProperty('--overflow', `${reach}px`)
    this.bar.classList.toggle('unused', reach === 0)
  }

  /** False if it is at that end already. */
  scrollBy(pixels: number): boolean {
    const before = this.bar.scrollLeft
    this.bar.scrollLeft += pixels
    this.follow()
    return this.bar.scrollLeft !== before
  }

  follow(): void {
    this.scroller.style.setProperty('--scroll-x', `${this.bar.scrollLeft}px`)
  }

  show(inLine: Element): void {
    const [text, code] = [inLine.closest('.text')!, inLine.closest('.code')!].map((each) =>
      each.getBoundingClientRect(),
    )
    const box = inLine.getBoundingClientRect()
    if (box.left >= code!.left && box.right <= code!.right) return
    const fitsAtStart = box.right - text!.left <= code!.width
    const position = fitsAtStart ? 0 : box.left - text!.left - Math.max(MARGIN, (code!.width - box.width) / 2)
    this.scrollBy(position - this.bar.scrollLeft)
  }
}
