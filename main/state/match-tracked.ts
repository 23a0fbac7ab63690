import type { Bytes } from '../../shared/util/bytes'
import { advise } from '../../shared/pathspec/advice'
import type { Advice } from '../../shared/pathspec/advice/advice'
import { matchPathspec } from '../../shared/pathspec/match'
import type { Pathspec } from '../../shared/pathspec/parse'
import { findMatchingQuirks } from '../../shared/pathspec/matching-quirks'
import type { Reader } from '../engine/reads'
import { once } from '../../shared/util/memo'
import { loadOthers, loadTracked } from './sources'

export interface TrackedMatch {
  /** In the order of `git ls-files`. */
  paths: Bytes[]
  /** For each element. */
  counts: number[]
  advice: Advice[]
}

export async function matchTracked(
  reader: Reader,
  pathspec: Pathspec,
  recurseSubmodules: boolean,
): Promise<TrackedMatch> {
  const [source, version] = await Promise.all([loadTracked(reader, recurseSubmodules), reader.version()])
  const matches = await matchPathspec(source, pathspec)
  const outside = [
    { kind: 'ignored' as const, load: once(() => loadOthers(reader, 'ignored', true)) },
    { kind: 'untracked' as const, load: once(() => loadOthers(reader, 'untracked', false)) },
  ]
  const cutsCommonFolder = recurseSubmodules ? undefined : () => true
  const advice = [
    ...(await advise({ matches, isListed: () => true, outside })),
    ...(await findMatchingQuirks(matches, { version, command: 'ls-files', tracksMatches: false, cutsCommonFolder })),
  ]
  const isSelected = (path: Bytes, at: number) =>
    matches.selected[recurseSubmodules ? source.table.positionOf(path) : at]
  return { paths: source.paths.filter(isSelected), counts: matches.hits.map(({ length }) => length), advice }
}
