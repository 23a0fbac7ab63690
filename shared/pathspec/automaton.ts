import { ANY_BYTE } from './byte-set'
import { candidatesFor } from './candidates'
import type { PathTable, Range } from './path-table'
import type { Step } from './wildcard'

const NEVER = 0
const ALWAYS = 1
const UNKNOWN = -1
/** Some patterns have exponentially many states. Beyond this many, the cache of states is cleared. */
const MAX_STATES = 4096

/** Several times as quick as `Array.from`. */
function toArray(numbers: Int32Array): number[] {
  const array = new Array<number>(numbers.length)
  for (let at = 0; at < numbers.length; at++) array[at] = numbers[at]!
  return array
}

/**
 * Matches steps without backtracking. A state is the set of steps that may come next, and states are built
 * only when a path reaches them, so the time is at worst the pattern's length times the paths' length.
 */
export class Automaton {
  private stepSets: number[][] = []
  private accepting: boolean[] = []
  private stateByKey = new Map<string, number>()
  private transitions = new Int32Array(16 * 256)
  private start = NEVER

  constructor(private readonly steps: readonly Step[]) {
    this.reset()
  }

  /** The positions in `range` of the paths that match, skipping the `offset` bytes that all of them share. */
  scan(table: PathTable, range: Range, offset: number): number[] {
    const { positions, allMatch } = candidatesFor(this.steps, table, range, offset)
    return toArray(allMatch ? positions : this.keepMatching(table, positions, offset))
  }

  matches(bytes: string): boolean {
    if (this.stepSets.length > MAX_STATES) this.reset()
    let state = this.start
    for (let at = 0; at < bytes.length && state > ALWAYS; at++) state = this.next(state, bytes.charCodeAt(at))
    return this.accepting[state]!
  }

  private keepMatching(table: PathTable, positions: Int32Array, offset: number): Int32Array {
    const { text, starts } = table
    const shared = table.shared()
    // Sorted paths share long prefixes, so the state at each depth carries over from the previous path.
    const stateAt = new Int32Array(table.longest + 1)
    stateAt[offset] = this.start
    let depth = offset
    let kept = 0
    let previous = positions[0] ?? 0

    for (let at = 0; at < positions.length; at++) {
      const position = positions[at]!
      while (previous < position) if (shared[++previous]! < depth) depth = shared[previous]!
      if (this.stepSets.length > MAX_STATES) {
        this.reset()
        depth = offset
      }
      const start = starts[position]!
      const length = starts[position + 1]! - start
      let state = stateAt[depth]!
      while (depth < length && state > ALWAYS) {
        state = this.next(state, text.charCodeAt(start + depth))
        stateAt[++depth] = state
      }
      if (this.accepting[state]) positions[kept++] = position
    }
    return positions.subarray(0, kept)
  }

  private next(state: number, byte: number): number {
    const known = this.transitions[state * 256 + byte]!
    return known === UNKNOWN ? this.learn(state, byte) : known
  }

  private reset(): void {
    this.stepSets = [[], []]
    this.accepting = [false, true]
    this.stateByKey.clear()
    this.transitions.fill(UNKNOWN)
    this.start = this.stateFor([0])
  }

  private learn(state: number, byte: number): number {
    const reached: number[] = []
    for (const at of this.stepSets[state]!) {
      const step = this.steps[at]
      if (step && step.kind !== 'optional' && step.bytes[byte]) reached.push(step.kind === 'many' ? at : at + 1)
    }
    const next = this.stateFor(reached)
    this.transitions[state * 256 + byte] = next
    return next
  }

  private stateFor(reached: number[]): number {
    const possible = new Set(reached)
    for (const at of possible) {
      const step = this.steps[at]
      if (step?.kind === 'many' && step.bytes === ANY_BYTE && at === this.steps.length - 1) return ALWAYS
      if (step?.kind === 'many') possible.add(at + 1)
      if (step?.kind === 'optional') possible.add(at + 1).add(at + 1 + step.length)
    }
    if (possible.size === 0) return NEVER

    const stepSet = [...possible].sort((a, b) => a - b)
    const key = stepSet.join()
    return this.stateByKey.get(key) ?? this.addState(key, stepSet)
  }

  private addState(key: string, stepSet: number[]): number {
    const state = this.stepSets.push(stepSet) - 1
    this.accepting.push(stepSet.at(-1) === this.steps.length)
    this.stateByKey.set(key, state)
    if ((state + 1) * 256 > this.transitions.length) {
      const grown = new Int32Array(this.transitions.length * 2).fill(UNKNOWN)
      grown.set(this.transitions)
      this.transitions = grown
    }
    return state
  }
}
