/** A place where a lower layer uses something of a feature, which it cannot import. */
export interface Slot<Value> {
  /** What the features have put in, in the order of their list. */
  readonly values: readonly Value[]
  /** For the `slots` of a feature's description. */
  with(value: Value): SlotFiller
}

/** The shell calls it once, before anything is rendered. */
export type SlotFiller = () => void

export function createSlot<Value>(): Slot<Value> {
  const values: Value[] = []
  return { values, with: (value) => () => void values.push(value) }
}
