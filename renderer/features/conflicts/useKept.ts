import { useState } from 'react'

/** Keeps the same object while its keys stay the same, though each refresh or keystroke brings an equal copy. */
export function useKept<Value>(value: Value, ...keys: unknown[]): Value {
  const [kept, setKept] = useState({ value, keys })
  if (keys.every((key, at) => key === kept.keys[at])) return kept.value
  setKept({ value, keys })
  return value
}
