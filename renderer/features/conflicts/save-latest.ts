import { coalesce } from '../../../shared/util/coalesce'

/** Saves each repository's latest value. Values that are replaced during a write are skipped. */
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
    /** Never rejects: the caller of `save` gets any failure. */
    settled: () => flush().catch(() => undefined),
  }
}
