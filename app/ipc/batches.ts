/** Often enough to look live, and seldom enough that a command which writes without a pause cannot flood the page. */
const BATCH_MS = 40

/** Collects items, and hands them on together. Call `flush` at the end. */
export function inBatches<Item>(send: (items: Item[]) => void) {
  let items: Item[] = []
  let timer: NodeJS.Timeout | undefined
  const flush = () => {
    clearTimeout(timer)
    timer = undefined
    if (items.length > 0) send(items)
    items = []
  }
  const add = (item: Item) => {
    items.push(item)
    timer ??= setTimeout(flush, BATCH_MS)
  }
  return { add, flush }
}
