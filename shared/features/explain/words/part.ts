/** A stretch of a word, or of a whole command, with what it means. */
export interface Part {
  start: number
  end: number
  title: string
  text: string
}

/** Cuts a word into parts from left to right. */
export class Cutter {
  readonly parts: Part[] = []
  at = 0

  constructor(readonly word: string) {}

  get rest(): string {
    return this.word.slice(this.at)
  }

  take(length: number, title: string, text: string): void {
    if (length > 0) this.parts.push({ start: this.at, end: (this.at += length), title, text })
  }

  /** Takes the next `length` characters as another function cuts them. */
  delegate(length: number, cut: (word: string) => Part[]): void {
    const { at } = this
    for (const part of cut(this.word.slice(at, at + length)))
      this.parts.push({ ...part, start: at + part.start, end: at + part.end })
    this.at += length
  }
}

export const whole = (word: string, title: string, text: string): Part[] => [
  { start: 0, end: word.length, title, text },
]
