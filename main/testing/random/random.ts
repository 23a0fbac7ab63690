/** A small seeded generator, so that any failing case can be run again from its seed. */
export class Random {
  constructor(private state: number) {
    this.state = Math.imul(state + 1, 0x9e3779b1)
  }

  next() {
    this.state = (this.state + 0x9e3779b9) | 0
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32
  }

  /** From `low` to `high`, both included. */
  int(low: number, high: number) {
    return low + Math.floor(this.next() * (high - low + 1))
  }

  chance(probability: number) {
    return this.next() < probability
  }

  pick<T>(items: readonly T[]) {
    return items[this.int(0, items.length - 1)]
  }

  some<T>(items: readonly T[], probability: number) {
    return items.filter(() => this.chance(probability))
  }

  times<T>(low: number, high: number, make: () => T) {
    return Array.from({ length: this.int(low, high) }, make)
  }
}

/** The seeds of a property test. `CASES` and `SEED` in the environment ask for more, or for others. */
export function seeds(quickCases: number, casesPerSeed = 1) {
  const count = Math.ceil(Number(process.env.CASES ?? quickCases) / casesPerSeed)
  return Array.from({ length: count }, (_, offset) => Number(process.env.SEED ?? 1) + offset)
}
