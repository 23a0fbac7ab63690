/** Creating a format loads its locale, which would slow down start-up. */
function onFirstUse<T>(make: () => T): () => T {
  let made: T | undefined
  return () => (made ??= make())
}

const relative = onFirstUse(() => new Intl.RelativeTimeFormat('en-US', { numeric: 'auto' }))
const full = onFirstUse(() => new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeStyle: 'short' }))
const dayOnly = onFirstUse(() => new Intl.DateTimeFormat('en-US', { dateStyle: 'medium' }))

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const
const WEEK = 7 * 86_400

/** Git accepts times that a Date cannot hold. */
function format(style: Intl.DateTimeFormat, seconds: number): string {
  const date = new Date(seconds * 1000)
  return Number.isNaN(date.getTime()) ? 'unknown' : style.format(date)
}

/** `seconds` count from the epoch, as Git's do. */
export const formatTime = (seconds: number): string => format(full(), seconds)

export const formatDay = (seconds: number): string => format(dayOnly(), seconds)

/** "3 hours ago" within the last week, and the date before that. */
export function formatAge(seconds: number, now = Date.now() / 1000): string {
  const age = now - seconds
  if (!(age > -60 && age < WEEK)) return formatDay(seconds)
  const unit = UNITS.find(([, length]) => age >= length)
  return unit ? relative().format(-Math.floor(age / unit[1]), unit[0]) : 'just now'
}
