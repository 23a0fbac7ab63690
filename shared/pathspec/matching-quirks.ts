import { asBytes, displayPath } from '../util/bytes'
import { formatVersion, isBefore, type GitVersion } from '../util/git-version'
import { warning, type Advice } from './advice/advice'
import type { Matches } from './match'
import { WILDCARD_CHARACTER, hasWildcards, type Element, type Pathspec } from './parse'
import { wildcardOf } from './wildcard'

/** How one Git command matches pathspecs, which decides the quirks that it has. */
export interface GitMatcher {
  version: GitVersion
  command: string
  /** The command records which elements matched, in order to report those that did not. */
  tracksMatches: boolean
  /** Whether the command matches this path after cutting off the folder that all including elements share. */
  cutsCommonFolder?: (position: number) => boolean
}

const MAX_SAFE_STARS = 6

const quirkWarning = (element: Element, message: string) => warning('git-reads-differently', element, message)

/** The folder, with its slash, that every including element starts with. */
function commonFolder({ elements, implied }: Pathspec): string {
  const heads = (implied ? [implied] : elements.filter(({ exclude }) => !exclude)).map((element) =>
    element.pattern.slice(0, element.icase ? element.folderLength : element.headLength),
  )
  let folder = heads[0]!.slice(0, heads[0]!.lastIndexOf('/') + 1)
  for (const head of heads) {
    while (!head.startsWith(folder)) folder = folder.slice(0, folder.slice(0, -1).lastIndexOf('/') + 1)
  }
  return folder
}

/** What an exclusion becomes when Git drops its first bytes as if they were `cut`; null if nothing is left. */
function afterCut(element: Element, cut: string): Element | null {
  const { pattern, headLength } = element
  if (pattern.length <= cut.length) return null
  const isSuffix =
    !element.glob && pattern[headLength] === '*' && !WILDCARD_CHARACTER.test(pattern.slice(headLength + 1))
  const rest = isSuffix && headLength < cut.length ? `*${pattern.slice(cut.length + 1)}` : pattern.slice(cut.length)
  return { ...element, pattern: asBytes(cut + rest), headLength: Math.max(headLength, cut.length) }
}

async function findCutExclusion(matches: Matches, matcher: GitMatcher, folder: string): Promise<Advice | null> {
  const cut = matcher.command === 'ls-files' ? folder.slice(0, -1) : folder
  const isAffected = (position: number) => matcher.cutsCommonFolder?.(position) ?? false
  let gitMatches: Matches | null = matches
  let culprit: Element | undefined
  for (const [index, element] of matches.pathspec.elements.entries()) {
    if (!element.exclude || element.pattern.slice(0, element.headLength).startsWith(cut)) continue
    const mangled = afterCut(element, cut)
    gitMatches = mangled && gitMatches && (await gitMatches.replacing(index, mangled))
    culprit ??= element
  }
  if (!culprit) return null
  // If nothing is left of the exclusion, Git reads past its end, so any included path may or may not be excluded.
  const suspects = gitMatches ? matches.selected : includedPositions(matches)
  const differs = suspects.some((flag, at) => flag !== (gitMatches?.selected[at] ?? 0) && isAffected(at))
  if (!differs) return null
  const shown = displayPath(asBytes(folder))
  return quirkWarning(
    culprit,
    `git ${matcher.command} cuts the length of the shared folder ${shown} off this exclusion, which does not start with it, and so excludes the wrong files.`,
  )
}

function includedPositions({ source, pathspec, hits }: Matches): Uint8Array {
  const included = new Uint8Array(source.table.size)
  if (pathspec.implied) {
    const { from, to } = source.table.startingWith(pathspec.implied.pattern.slice(0, -1))
    included.fill(1, from, to)
  }
  pathspec.elements.forEach(({ exclude }, index) => exclude || hits[index]!.forEach((at) => (included[at] = 1)))
  return included
}

function findVersionQuirk(matches: Matches, index: number, matcher: GitMatcher, folder: string): string | null {
  const { version, command } = matcher
  const element = matches.pathspec.elements[index]!
  const git = `Git ${formatVersion(version)}`
  if (element.written.words.some((word) => word.startsWith('attr:'))) {
    if (isBefore(version, 2, 44) && (command === 'add' || command === 'stash')) {
      return `${git} refuses :(attr) in git ${command}; it needs 2.44.`
    }
    if (isBefore(version, 2, 42) && matcher.cutsCommonFolder && folder !== '') {
      return `${git} looks attributes up under the wrong path when every element is in one folder.`
    }
  }
  const hits = matches.hits[index]!
  const { table } = matches.source
  const stopsEarly = matcher.tracksMatches && hits.length > 1
  const isExact = (at: number) => table.at(at).toLowerCase() === element.pattern.toLowerCase()
  if (stopsEarly && element.icase && hits.some(isExact)) {
    return `git ${command} stops using this element at the first file that has this name in any letter case.`
  }
  if (!hasWildcards(element)) return null
  if (stopsEarly && isBefore(version, 2, 50) && table.has(element.pattern)) {
    return `${git} stops using this wildcard once it meets the file that has exactly this name.`
  }
  if (isBefore(version, 2, 41) && wildcardOf(element).starRuns.length > MAX_SAFE_STARS) {
    return `${git} can take exponential time over this many stars.`
  }
  return null
}

/** Warnings for the cases in which the installed Git would match other files than the pathspec means. */
export async function findMatchingQuirks(matches: Matches, matcher: GitMatcher): Promise<Advice[]> {
  const folder = commonFolder(matches.pathspec)
  const found = matches.pathspec.elements.flatMap((element, index) => {
    const quirk = findVersionQuirk(matches, index, matcher, folder)
    return quirk ? [quirkWarning(element, quirk)] : []
  })
  const cutExclusion = matcher.cutsCommonFolder && folder !== '' && (await findCutExclusion(matches, matcher, folder))
  return cutExclusion ? [...found, cutExclusion] : found
}
