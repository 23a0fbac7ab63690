import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import { ancestorsOf } from '../../../../shared/util/paths'
import { warning } from '../../../../shared/pathspec/advice/advice'
import type { Matches } from '../../../../shared/pathspec/match'
import { matchAsWildcard } from '../../../../shared/pathspec/match-element'
import type { Element } from '../../../../shared/pathspec/parse'
import type { RepositoryState } from '../../../state/state'
import { presenceOf } from '../../../plan/simulate/disk-effects'
import { REMOVE } from '../../../plan/simulate/index-effects'
import { cannotPredict, gitRefuses } from '../../../plan/refusal'
import { spell } from '../../../plan/spell'
import { GITMODULES, removeSubmodule } from '../../../plan/simulate/submodules'
import { dropUnmatched } from '../../../plan/simulate/unmatched'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET, FORCE } from '../../../plan/common-options'
import { filesFrom } from '../../../plan/explain/flows'
import { alternative, CAVEATS } from '../../../plan/explain/alternatives'
import { retry } from '../../../plan/explain/fixes'

function refuseRecursion({ state, picked }: Request, { hits }: Matches, isCandidate: (at: number) => boolean): void {
  const takesOnlyAFolder = (element: Element, positions: readonly number[]) => {
    const isNamedExactly = (at: number) => state.table.at(at).length <= element.pattern.length
    const candidates = positions.filter(isCandidate)
    if (candidates.length === 0 || candidates.some(isNamedExactly)) return false
    const folder = element.pattern.replace(/(?<=[^/])$/, '/').toLowerCase()
    const isOutsideFolder = (at: number) => !state.table.at(at).toLowerCase().startsWith(folder)
    return !matchAsWildcard(state.table, element).some((at) => isCandidate(at) && isOutsideFolder(at))
  }
  const index = picked.including.find((index) => takesOnlyAFolder(picked.elements[index]!, hits[index]!))
  if (index !== undefined || picked.pathspec.implied) {
    throw gitRefuses(`not removing '${index === undefined ? '.' : picked.label(index)}' recursively without -r`)
  }
}

function refuseLosingWork(state: RepositoryState, path: Bytes, cached: boolean): void {
  const status = state.status(path)
  if (!status || status.conflict) return
  const isIntent = status.unstaged === 'A'
  const staged = status.staged !== null || isIntent
  const local = status.unstaged !== null
  const refuse = (what: string) => gitRefuses(`${displayPath(path)} has ${what}`, 'Use -f to remove it anyway.')
  if (staged && local && !(cached && isIntent)) throw refuse('staged content different from both the file and the HEAD')
  if (staged && !cached) throw refuse('changes staged in the index')
  if (local && !cached) throw refuse('local modifications')
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation } = request
  const { cached, r: recursive, force } = action.options
  if (request.picked.isEmpty) throw gitRefuses('No pathspec was given. Which files should I remove?')
  const isSparse = await state.sparseEntries()
  const isCandidate = (at: number) => state.isTrackedAt(at) && !isSparse(at)

  const matches = await request.picked.in(state)
  const picked = await dropUnmatched(
    request,
    request.picked.including.filter((index) => !matches.hits[index]!.some(isCandidate)),
    {
      because: 'does not track',
      gitSays: action.options['ignore-unmatch']
        ? undefined
        : (element) => `pathspec '${element}' did not match any files`,
    },
  )
  if (!picked) return { commands: [] }
  if (!recursive) refuseRecursion(request, matches, isCandidate)

  const paths = state.table.pathsAt(matches.positions().filter(isCandidate))
  const submodule = paths.find((path) => state.submodules.has(path))
  if (submodule && state.status(GITMODULES)?.unstaged === 'M') {
    throw gitRefuses('please stage your changes to .gitmodules or stash them to proceed')
  }
  const conflicted = paths.find((path) => state.submodules.has(path) && state.status(path)?.conflict)
  if (conflicted) throw cannotPredict(`git rm of the submodule ${displayPath(conflicted)}, which is in conflict`)
  const presence = await presenceOf(state, paths)
  const missing = paths.filter((_, at) => presence[at] === 'none')
  if ((await state.inspect([...new Set(missing.flatMap(ancestorsOf))])).some((entry) => entry?.kind === 'symlink')) {
    throw cannotPredict('git rm of a path beyond a symbolic link', 'Stage the link instead.')
  }
  for (const [at, path] of paths.entries()) {
    const isReplaced = presence[at] === 'folder' && !state.submodules.has(path)
    if (isReplaced && !cached)
      throw cannotPredict(`git rm of ${displayPath(path)}, which is a folder now`, 'Use --cached.')
    if (!force && !isReplaced && presence[at] !== 'none') refuseLosingWork(state, path, cached === true)
    simulation.index.set(path, REMOVE)
    if (!cached) simulation.disk.set(path, REMOVE)
    if (!cached && state.submodules.has(path)) await removeSubmodule(simulation, path)
  }
  const command = spell(rm, request, { picked })
  const failsHere = command.inputLines && picked.pathspec.context.folder !== ''
  const matchingQuirks = failsHere
    ? [warning('git-reads-differently', null, 'git rm cannot read a list in a subfolder.')]
    : []
  return { commands: [command], affectedPaths: paths, matchingQuirks }
}

export const rm: Verb<'rm'> = {
  name: 'rm',
  // Git keeps a submodule that holds untracked files.
  seesUntracked: (_, { submodules }) => submodules.size > 0,
  options: [
    { name: 'cached', help: 'Stop tracking the files, but keep them on disk' },
    { name: 'r', help: 'Whole folders too' },
    { ...FORCE, help: 'Even files that have changes' },
    { name: 'ignore-unmatch' },
    QUIET,
  ],
  unsupported: ['dry-run', 'n', 'sparse'],
  matcher: { tracksMatches: true },
  startsInFolder: true,
  staysInSelection: true,
  presets: [{ label: 'Remove', help: 'Delete files, or stop tracking them', everything: [] }],
  help: {
    text: 'Deletes tracked files, and stages the deletion.',
    roles: ['pathspec'],
    options: {
      cached: 'Only stops tracking the files. They stay on disk.',
      r: 'Allows a folder, with all that is tracked in it.',
      force: 'Removes files even if they have changes that are in no commit.',
      'ignore-unmatch': 'Succeeds even if nothing matches.',
    },
  },
  title: ({ cached }) => (cached ? 'Untrack' : 'Remove'),
  explain: ({ options }) =>
    options.cached
      ? 'Takes the files out of the index, so that the next commit drops them. They stay on disk.'
      : 'Deletes the files from disk and from the index.',
  predict,
  flows: (_, plan) => filesFrom(null, plan),
  alternatives: (action) =>
    action.options.cached
      ? alternative(CAVEATS.untrack, { ...action, verb: 'restore', options: { staged: true } })
      : [],
  errors: [
    {
      id: 'rm-changed',
      pattern: /ha(?:s|ve) (?:local modifications|changes staged|staged content different)/,
      meaning: 'The file has changes that are in no commit, and removing it would lose them.',
      fixes: ({ action }) => [
        !action?.options.cached && retry('Keep it on disk', action, { cached: true }),
        retry('Remove it anyway', action, { force: true }),
      ],
    },
  ],
}
