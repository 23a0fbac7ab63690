import { POINT_LIMITS, type Point } from '../../../shared/model/timeline'
import { displayPath } from '../../../shared/util/bytes'
import { formatSize, listOf } from '../../../shared/util/wording'

export const LEFT_OUT = `Automatic points leave out ignored files and files above ${formatSize(POINT_LIMITS.fileBytes)}.`

/** "a.txt, b.txt and 40 more". */
export function namePaths({ count, paths }: Point['leftOut'], max = 3): string {
  const named = paths.slice(0, max).map(displayPath)
  return listOf(count > named.length ? [...named, `${count - named.length} more`] : named, Infinity)
}

/** Created when the timeline is first shown, because creating them at the start would slow that down. */
let clock: Intl.DateTimeFormat | undefined
let calendar: Intl.DateTimeFormat | undefined

/** With seconds, since points can be that close together. */
export function clockOf(time: string): string {
  clock ??= new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' })
  return clock.format(new Date(time))
}

export function dayOf(time: string): string {
  const [date, now] = [new Date(time), new Date()]
  const yesterday = new Date(now.getFullYear(), now.getMonth(), now.getDate() - 1)
  if (date.toDateString() === now.toDateString()) return 'Today'
  if (date.toDateString() === yesterday.toDateString()) return 'Yesterday'
  calendar ??= new Intl.DateTimeFormat('en-US', { dateStyle: 'full' })
  return calendar.format(date)
}
