import { coalesce } from '../../../shared/util/coalesce'

/** Saves what is typed without a queue of keystrokes, and each repository's last value under its own root. */
export function savingLatest<Value>(write: (root: string, value: Value) => Promise<void>) {
  const waiting = new Map<string, Value>()
  const flush = coalesce(async () => {
    for (const [root, value] of [...waiting]) {
      waiting.delete(root)
      await write(root, value)
    }
  })
  return {
    save: (root: string, value: Value) => (waiting.set(root, value), flush()),
    /** Whoever saved is told of a failure. */
    settled: () => flush().catch(() => undefined),
  }
}
