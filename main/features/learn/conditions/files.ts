import type { Content } from '../../../../shared/features/learn/checks'
import { toBytes, visible } from '../../../../shared/util/bytes'
import type { LessonReader } from '../lesson-reader'
import { MET, nameOf, named, quoted, unmet, type Result } from './result'

const MAX_FILES_DESCRIBED = 2

async function failing(paths: string[], test: (path: string) => Promise<boolean>): Promise<string[]> {
  const passes = await Promise.all(paths.map(test))
  return paths.filter((_, at) => !passes[at])
}

/** How a text differs from what is wanted, as the end of a sentence. Null if it does not. */
export function differenceOf(found: string, wanted: NonNullable<Content>): string | null {
  if (typeof wanted !== 'string') {
    const [missing, extra] = [
      wanted.has.find((text) => !found.includes(text)),
      wanted.lacks?.find((text) => found.includes(text)),
    ]
    return extra ? `still has ${quoted(extra)}` : missing ? `lacks ${quoted(missing)}` : null
  }
  if (found === wanted) return null
  const onlyIn = (a: string, b: string) => a.split('\n').find((line) => line && !b.split('\n').includes(line))
  const [extra, missing] = [onlyIn(found, wanted), onlyIn(wanted, found)]
  if (extra && missing) return `has ${quoted(extra)} in place of ${quoted(missing)}`
  if (extra) return `has the extra line ${quoted(extra)}`
  return missing ? `lacks the line ${quoted(missing)}` : 'differs in blank lines, or in the order of its lines'
}

const placeOf = (place: string) =>
  ({ worktree: 'on disk', index: 'in what would be committed' })[place] ?? `in ${nameOf(place)}`

export async function judgeHolds(reader: LessonReader, place: string, files: Record<string, Content>): Promise<Result> {
  if (!/^(worktree|index)$/.test(place) && !(await reader.commit(place)))
    return unmet(place === 'HEAD' ? 'Nothing is committed yet.' : `There is no ${place.replace(/^remote:/, '')} yet.`)
  const [gone, extra, others]: [string[], string[], string[]] = [[], [], []]
  for (const [path, wanted] of Object.entries(files)) {
    const found = await reader.content(place, path)
    const difference = typeof found === 'string' && wanted !== null && differenceOf(found, wanted)
    if (found === undefined) others.push(`${visible(path)} is still in conflict.`)
    else if (difference) others.push(`${visible(path)} ${placeOf(place)} ${difference}.`)
    else if ((found === null) !== (wanted === null)) (found === null ? gone : extra).push(path)
  }
  const are = (paths: string[]) => `${named(paths)} ${paths.length === 1 ? 'is' : 'are'}`
  const sentences = [
    ...(extra.length > 0 ? [`${are(extra)} ${placeOf(place)}.`] : []),
    ...(gone.length > 0 ? [`${are(gone)} not ${placeOf(place)}.`] : []),
    ...others.slice(0, MAX_FILES_DESCRIBED),
  ]
  return sentences.length > 0 ? unmet(sentences.join(' ')) : MET
}

export async function judgeStaged(reader: LessonReader, wanted: string[]): Promise<Result> {
  const found = await reader.stagedSinceStart()
  const extra = found.filter((path) => !wanted.includes(path))
  const committed = extra.filter((path) => !reader.state.status(toBytes(path))?.staged)
  if (committed.length > 0) return { ...unmet(`Committed, but not wanted: ${named(committed)}.`), isOvershot: true }
  if (extra.length > 0) return { ...unmet(`Staged, but not wanted: ${named(extra)}.`), isOvershot: true }
  const isAsOnDisk = async (path: string) =>
    found.includes(path) && (await reader.content('index', path)) === (await reader.content('worktree', path))
  const missing = await failing(wanted, isAsOnDisk)
  if (missing.length === 0) return MET
  // List the missing files only once something is staged. Before that, the list would give the answer away.
  return unmet(found.length > 0 ? `Not yet staged: ${named(missing)}.` : 'Nothing is staged yet.')
}

export async function judgeIgnored(reader: LessonReader, paths: string[]): Promise<Result> {
  const isIgnored = async (path: string) =>
    reader.state.positionOf(toBytes(path)) < 0 && (await reader.content('worktree', path)) !== null
  const others = await failing(paths, isIgnored)
  return others.length === 0 ? MET : unmet(`Not yet ignored: ${named(others)}.`)
}
