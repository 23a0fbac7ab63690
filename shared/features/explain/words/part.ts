/** A range within a word or a whole command, with its meaning. */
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

  /** Consumes the next `length` characters, and lets `cut` split them into parts. */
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
