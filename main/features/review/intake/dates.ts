const TIME_OF_DAY = /\d:\d\d/
const YEAR = /\b\d{4}\b|\b[a-z]{3} \d\d \d\d?:/i

/** 0 if it is no date. JavaScript would find one in nearly any text, such as "3 days ago". */
export function secondsOf(date: string): number {
  return (TIME_OF_DAY.test(date) && YEAR.test(date) && Math.floor(Date.parse(date.replace(/\(.*\)/, '')) / 1000)) || 0
}

/** The date as a mail has it. `offset` is in minutes east of Greenwich. */
export function mailDate(seconds: number, offset: number): string {
  const local = new Date((seconds + offset * 60) * 1000)
  const digits = Math.floor(Math.abs(offset) / 60) * 100 + (Math.abs(offset) % 60)
  const zone = `${offset < 0 ? '-' : '+'}${String(digits).padStart(4, '0')}`
  return Number.isNaN(local.getTime()) ? '' : local.toUTCString().replace('GMT', zone)
}

/** A date in any format of `git log --date`, in a form that `git am` reads. Empty if it names no moment. */
export function readableDate(date: string): string {
  const [, seconds, sign = '+', hours = '0', minutes = '0'] = /^@?(\d{9,11})(?: ([+-])(\d\d)(\d\d))?$/.exec(date) ?? []
  if (seconds) return mailDate(Number(seconds), Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)))
  if (/^\d{4}-\d\d-\d\d$/.test(date)) return mailDate(Date.parse(date) / 1000, 0)
  return secondsOf(date) ? date : ''
}
