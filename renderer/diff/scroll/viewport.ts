import type { Spot, ViewedFile } from '../model/viewed-file'
import { HEADER, ROW_HEIGHT } from './heights'
import { Layout, type Slice } from './layout'
import { MAX_SCROLL, rescale } from './scale'

/** How much is drawn beyond each edge. */
const OVERSCAN = 300
/** Setting `scrollTop` ends a smooth scroll, so the scroll bar may be off by this much, away from the ends. */
const MAX_DRIFT = 2000
const ROWS_ABOVE_TARGET = 3

/** The top of the view is `offset` below the top of this item. */
interface Anchor extends Spot {
  offset: number
}

export type Alignment = 'top' | 'middle' | 'nearest'

/**
 * Which part of the files is in view. The position is kept as an item, never in pixels, so nothing on screen moves when
 * the heights above it change.
 */
export class Viewport {
  layout = new Layout([])
  /** What is to be drawn. */
  slices: Slice[] = []
  height = 0
  /** The last scroll went further than the view is high. */
  isJumping = false
  private top = 0
  private maxTop = 0
  private anchor: Anchor | null = null
  /** The end of the scroll makes room for the position, instead of pulling it back. */
  private outlastsEnd = false
  private scrollTop = 0

  layOut(files: ViewedFile[]): void {
    this.anchorInOneOf(files)
    const layout = (this.layout = new Layout(files))
    const last = files.at(-1)
    const wanted = this.anchor ? layout.topOf(this.anchor) + this.anchor.offset : 0
    // Every file can reach the top, so that each can be the one that the list shows.
    const lastTop = last ? layout.topOf({ file: last, item: HEADER }) : 0
    const room = this.outlastsEnd ? Math.min(wanted, layout.height - 6 * ROW_HEIGHT) : 0
    this.maxTop = Math.max(layout.height - this.height, lastTop, room)
    this.top = Math.max(0, Math.min(wanted, this.maxTop))
    const overscan = this.isJumping ? 0 : OVERSCAN
    this.slices = layout.slices(this.top - overscan, this.top + this.height + overscan)
  }

  /** Whether there is other to draw than this. */
  needsOther(drawn: Slice[]): boolean {
    const isSame = (a: Slice, b?: Slice) => a.file === b?.file && a.from === b.from && a.to === b.to
    return drawn.length !== this.slices.length || !drawn.every((slice, at) => isSame(slice, this.slices[at]))
  }

  /** Whether a part of the view would stay empty with this. */
  showsMoreThan(drawn: Slice[]): boolean {
    const isDrawn = ({ file, from, to }: Slice) =>
      drawn.some((slice) => slice.file === file && slice.from <= from && slice.to >= to)
    return !this.visible.every(isDrawn)
  }

  /** What is in view, without the overscan. */
  get visible(): Slice[] {
    return this.layout.slices(this.top, this.top + this.height)
  }

  /** The first item that the sticky header does not cover, or that header if it is in its own place. */
  get first(): Spot | null {
    if (this.layout.files.length === 0) return null
    const { file } = this.layout.spotAt(this.top + 1)
    const isAtHeader = this.top < this.layout.topOf({ file, item: HEADER }) + 1
    return isAtHeader ? { file, item: HEADER } : this.layout.spotAt(this.top + file.heights.of(HEADER))
  }

  shows(spot: Spot): boolean {
    if (!this.layout.has(spot.file)) return false
    const top = this.layout.topOf(spot)
    const isSticking = spot.item === HEADER && this.first?.file === spot.file
    return isSticking || (top + spot.file.heights.of(spot.item) > this.top && top < this.top + this.height)
  }

  /** Holds on to what is at the top, or to the first file below it whose height is no longer a guess. */
  anchorAtTop(): void {
    const { first } = this
    const known = first?.file.isGuessed ? this.visible.find(({ file }) => !file.isGuessed) : undefined
    const spot = known ? { file: known.file, item: HEADER } : first
    this.anchor = spot && { ...spot, offset: this.top - this.layout.topOf(spot) }
  }

  /** The rows of a file have been replaced, and those in view are now `by` further down. */
  followRows(file: ViewedFile, by: number, isRefresh: boolean): void {
    if (this.anchor?.file !== file) return
    const item = Math.max(HEADER, Math.min(this.anchor.item + by, file.itemCount - 1))
    this.anchor = { file, item, offset: item === this.anchor.item + by ? this.anchor.offset : 0 }
    this.outlastsEnd = isRefresh
  }

  scrollTo(spot: Spot, alignment: Alignment): void {
    const { file, item } = spot
    const covered = item === HEADER ? 0 : file.heights.of(HEADER)
    const top = this.layout.topOf(spot)
    const isAbove = !this.layout.has(file) || top - covered < this.top
    const isBelow = top + file.heights.of(item) > this.top + this.height
    if (alignment !== 'top' && !isAbove && !isBelow) return
    this.outlastsEnd = false
    if (alignment === 'top')
      this.anchor = { ...spot, offset: item === HEADER ? 0 : -covered - ROWS_ABOVE_TARGET * ROW_HEIGHT }
    else if (alignment === 'middle') this.anchor = { ...spot, offset: -Math.round(this.height * 0.4) }
    else if (isAbove || file.heights.of(item) > this.height - covered) this.anchor = { ...spot, offset: -covered }
    else this.anchor = { file, item: item + 1, offset: -this.height }
  }

  scrollBy(pixels: number): void {
    this.top = Math.max(0, Math.min(this.top + pixels, this.maxTop))
    this.anchorAtTop()
  }

  /** Takes over what the user has done with the scroll bar, and gives the distance. */
  readScroll({ scrollTop }: HTMLElement): number {
    const moved = scrollTop - this.scrollTop
    if (moved === 0) return 0
    this.scrollTop = scrollTop
    const isAtEnd = scrollTop < 1 || scrollTop > this.maxScroll - 1
    const isJump = isAtEnd || Math.abs(moved) > MAX_DRIFT
    this.scrollBy(isJump ? rescale(scrollTop, this.maxScroll, this.maxTop) - this.top : moved)
    return Math.abs(moved)
  }

  /** Sets the scroll bar, and puts the drawn items, of which `first` is the first, where they belong. */
  place(scroller: HTMLElement, sizer: HTMLElement, content: HTMLElement, first: Slice | undefined): void {
    sizer.style.height = `${this.maxScroll + this.height}px`
    const exact = rescale(this.top, this.maxTop, this.maxScroll)
    const allowed = Math.max(0.5, Math.min(MAX_DRIFT, exact / 4, (this.maxScroll - exact) / 4))
    if (Math.abs(scroller.scrollTop - exact) > allowed) scroller.scrollTop = exact
    this.scrollTop = scroller.scrollTop
    if (!first || !this.layout.has(first.file)) return
    const top = this.layout.topOf({ file: first.file, item: first.from }) - first.file.heights.of(HEADER)
    content.style.top = `${top - this.top + this.scrollTop}px`
  }

  private get maxScroll(): number {
    return Math.min(this.maxTop, MAX_SCROLL)
  }

  /** A file that has gone leaves its place to the next one that stays. */
  private anchorInOneOf(files: ViewedFile[]): void {
    const before = this.layout.files
    if (!this.anchor || files === before || files.includes(this.anchor.file)) return
    const staying = new Set(files)
    const at = before.indexOf(this.anchor.file)
    const stays = (file: ViewedFile) => staying.has(file)
    const file = before.slice(at + 1).find(stays) ?? before.findLast(stays)
    this.anchor = file ? { file, item: HEADER, offset: 0 } : null
  }
}
