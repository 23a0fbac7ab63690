import type { Spot, ViewedFile } from '../model/viewed-file'
import { BODY, HEADER, indexAt } from './heights'

/** The items of a file from `from` up to, but not including, `to`. Its header goes with them. */
export interface Slice {
  file: ViewedFile
  from: number
  to: number
}

/** Where each file and item is in the whole scroll, at one moment. */
export class Layout {
  private readonly tops = new Map<ViewedFile, number>()
  readonly height: number = 0

  constructor(readonly files: ViewedFile[]) {
    for (const file of files) {
      this.tops.set(file, this.height)
      this.height += file.heights.offsetOf(file.itemCount)
    }
  }

  has(file: ViewedFile): boolean {
    return this.tops.has(file)
  }

  topOf({ file, item }: Spot): number {
    return (this.tops.get(file) ?? 0) + file.heights.offsetOf(Math.min(item, file.itemCount))
  }

  /** There must be a file. */
  spotAt(offset: number): Spot {
    const file = this.files[this.fileAt(offset)]!
    return { file, item: this.itemAt(file, offset) }
  }

  slices(top: number, bottom: number): Slice[] {
    return this.files.slice(this.fileAt(top), this.fileAt(bottom) + 1).map((file) => {
      const first = this.itemAt(file, top)
      // The body is drawn with the first row even if it has no height yet, as it could not get one otherwise.
      const from = first <= BODY + 1 ? BODY : first
      return { file, from, to: Math.min(file.itemCount, Math.max(from, this.itemAt(file, bottom)) + 1) }
    })
  }

  private fileAt(offset: number): number {
    return indexAt(offset, this.files.length, (index) => this.tops.get(this.files[index]!)!)
  }

  private itemAt(file: ViewedFile, offset: number): number {
    return indexAt(offset - this.topOf({ file, item: HEADER }), file.itemCount, (item) => file.heights.offsetOf(item))
  }
}
