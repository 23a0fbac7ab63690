import { visible } from '../../util/bytes'
import { listOf } from '../../util/wording'
import type { Mail } from './mail'
import type { Series } from './series'

/** What may speak against applying a patch. */
export interface Doubts extends Pick<Mail, 'index' | 'damage' | 'borrowedFrom' | 'omissions'> {
  /** Trailers such as Nacked-by, from replies. */
  objections: string[]
}

type Facts = Pick<Series, 'title' | 'version' | 'missing' | 'isNewest'> & { patches: readonly Doubts[] }

const partsNamed = (numbers: readonly number[]) =>
  `${numbers.length > 1 ? 'parts' : 'part'} ${listOf(numbers.map(String), 10)}`

/** What to say before a series is applied. `chosen` are those of its patches that will be. */
export function cautionsFor(series: Facts, chosen: readonly Doubts[], newestVersion: number): string[] {
  const { version, missing, isNewest, patches } = series
  const title = `"${visible(series.title)}"`
  const damaged = patches.filter(({ damage }) => damage).map(({ index }) => index)
  const borrowed = chosen.filter(({ borrowedFrom }) => borrowedFrom !== undefined)
  const sources = [...new Set(borrowed.map(({ borrowedFrom }) => `v${borrowedFrom}`))]
  const objections = [...new Set(chosen.flatMap(({ objections }) => objections))]
  const omissions = chosen.flatMap(({ omissions }) => omissions ?? [])
  return [
    !isNewest &&
      `This is v${version} of ${title}, which ${newestVersion > version ? `v${newestVersion}` : 'a later copy'} supersedes.`,
    missing.length > 0 && `${title} is applied without its missing ${partsNamed(missing)}.`,
    damaged.length > 0 && `${title} is applied without its damaged ${partsNamed(damaged)}.`,
    borrowed.length > 0 &&
      `v${version} replaces only some patches, and takes ${partsNamed(borrowed.map(({ index }) => index))} from ${listOf(sources)}.`,
    objections.length > 0 && `A reply objects: ${visible(listOf(objections))}.`,
    omissions.length > 0 && describeOmissions(omissions),
  ].filter((caution) => caution !== false)
}

export const describeOmissions = (omissions: readonly string[]): string =>
  `The diff names differences that it does not hold, so they are not applied: ${visible(listOf(omissions.map((line) => `"${line}"`)))}.`
