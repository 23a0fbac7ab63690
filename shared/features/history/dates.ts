// Git reads any text as some date, and a day without a time as that day at the present time. So dates are checked and
// completed here.

const CALENDAR = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]((?:[01]\d|2[0-3]):[0-5]\d))?)?)?$/
const RELATIVE = /^(\d{1,4})[ .]?(minute|hour|day|week|month|year)s?(?:[ .]ago)?$/i
const DAYS_BACK = ['today', 'yesterday']
/** Git's own limits, less a year for time zones. */
const YEARS = { first: 1971, last: 2099 }

const twoDigits = (number: number) => String(number).padStart(2, '0')

const spellDay = (date: Date) => `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`

/** A value for `--since` or `--until` that includes the whole day, month or year. Null if the text is no date. */
export function dateForGit(text: string, bound: 'since' | 'until', now = new Date()): string | null {
  const [, count, unit] = RELATIVE.exec(text) ?? []
  if (unit) return `${count}.${unit.toLowerCase()}s.ago`

  const isEnd = bound === 'until'
  const edge = isEnd ? '23:59:59' : '00:00:00'
  const back = DAYS_BACK.indexOf(text.toLowerCase())
  if (back >= 0) return `${spellDay(new Date(now.getFullYear(), now.getMonth(), now.getDate() - back))}T${edge}`

  const [, yearText, monthText, dayText, time] = CALENDAR.exec(text) ?? []
  const [year, month] = [Number(yearText), Number(monthText ?? (isEnd ? 12 : 1))]
  const lastDay = new Date(year, month, 0).getDate()
  const day = Number(dayText ?? (isEnd ? lastDay : 1))
  if (!(year >= YEARS.first && year <= YEARS.last && month >= 1 && month <= 12 && day >= 1 && day <= lastDay))
    return null
  return `${spellDay(new Date(year, month - 1, day))}T${time ? time + edge.slice(-3) : edge}`
}
