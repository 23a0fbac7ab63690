/** Groups integers by hand, because `toLocaleString` has to load a locale first. */
export const formatNumber = (value: number): string =>
  Number.isSafeInteger(value) ? String(value).replace(/\B(?=(\d{3})+$)/g, ',') : value.toLocaleString('en-US')

/** "1 file", "12 files". Ungrouped, so that a program can read the number. */
export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`

/** "a", "a and b", "a, b, c and 4 more". */
export function listOf(items: readonly string[], max = 3): string {
  const shown = items.length > max ? [...items.slice(0, max), `${items.length - max} more`] : [...items]
  const last = shown.pop() ?? ''
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : last
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, 'byte')
  const power = Math.min(3, Math.floor(Math.log2(bytes) / 10))
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['KB', 'MB', 'GB'][power - 1]}`
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))
