import { countOf } from '../../util/wording'
import type { Element } from '../parse'
import { wildcardOf } from '../wildcard'
import { note, warning, type Adviser } from './advice'
import { differenceWith, withMagic } from './difference'

const plainStarRuns = (element: Element) => (element.glob || element.literal ? [] : wildcardOf(element).starRuns)

export const adviseOnDoubleStar: Adviser = async (context, element, index) => {
  if (!plainStarRuns(element).some((length) => length > 1)) return null
  const fixed = withMagic(element, 'glob')
  const { gained, lost } = await differenceWith(context, index, fixed)

  const meaning = element.written.body.includes('**/')
    ? 'Without :(glob), ** is just *, so **/ needs at least one folder.'
    : 'Without :(glob), ** is just *, and every * crosses folders.'
  const effects = [
    gained.length > 0 && `gain ${countOf(gained.length, 'file')}`,
    lost.length > 0 && `lose ${countOf(lost.length, 'file')}`,
  ].filter(Boolean)
  const advice =
    effects.length > 0
      ? warning('double-star-without-glob', element, `${meaning} With :(glob) you would ${effects.join(' and ')}.`)
      : note('double-star-without-glob', element, `${meaning} Here the result is the same either way.`)
  return { ...advice, repair: { label: 'Use :(glob)', elements: [fixed] }, gained, lost }
}

export const adviseOnCrossingStar: Adviser = async (context, element, index) => {
  const starRuns = plainStarRuns(element)
  if (starRuns.length === 0 || starRuns.some((length) => length > 1)) return null
  const fixed = withMagic(element, 'glob')
  const difference = await differenceWith(context, index, fixed)
  const count = difference.gained.length + difference.lost.length
  if (count === 0) return null
  const effect = `${element.exclude ? 'excludes' : 'takes'} ${countOf(count, 'file')}`
  return {
    ...note('star-crosses-folders', element, `* reaches into subfolders, and ${effect} there.`),
    repair: { label: 'Stop at folders', elements: [fixed] },
    ...difference,
  }
}
