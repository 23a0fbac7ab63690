import { asBytes, displayPath, type Bytes } from '../../../../shared/util/bytes'
import { isBefore } from '../../../../shared/util/git-version'
import { withoutTrailingSlash } from '../../../../shared/util/paths'
import { note, warning, type Advice } from '../../../../shared/pathspec/advice/advice'
import type { Matches } from '../../../../shared/pathspec/match'
import type { ActionOf } from '../../../../shared/model/action'
import type { Options } from '../../../../shared/command/options'
import { findMatchingQuirks } from '../../../../shared/pathspec/matching-quirks'
import { endsUnnamedConflict, warnOfEndedConflicts } from '../../../plan/simulate/conflict-warning'
import { FROM_DISK, REMOVE, REWRITE } from '../../../plan/simulate/index-effects'
import { ignoresCase, inIndexCase } from '../../../plan/simulate/letter-case'
import type { Picked } from '../../../plan/picked'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { spell } from '../../../plan/spell'
import { dropUnmatched } from '../../../plan/simulate/unmatched'
import { elementsThroughIgnored, refuseBlockedPaths } from '../../../plan/simulate/leading-paths'
import { findRepositoryQuirks, findSkippedFolders } from '../../../plan/simulate/untracked-folders'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { VERBOSE, FORCE } from '../../../plan/common-options'
import { alternative, type Alternative } from '../../../plan/explain/alternatives'
import { localFlows, stagingFlow } from '../../../plan/explain/flows'

const outsideSparse = (what: string) =>
  gitRefuses(`${what} is outside of the sparse-checkout definition`, 'Widen the sparse checkout first.')

async function dropElementsWithNothingToStage(request: Request): Promise<Picked | null> {
  const { state, picked, action } = request
  const { update, force } = action.options
  const { hits, selected } = await picked.in(state)
  const isSparse = await state.sparseEntries()
  const isCandidate = (at: number) =>
    state.isTrackedAt(at) ? !isSparse(at) : !update && selected[at] && state.statusAt(at)?.untracked
  const ignored = force && !update ? await picked.in(await state.ignored()) : null
  const withoutCandidates = picked.including.filter(
    (index) => !hits[index]!.some(isCandidate) && !ignored?.hits[index]!.some((at) => ignored.selected[at]),
  )

  const throughIgnored =
    force || update || withoutCandidates.length === 0 ? null : await elementsThroughIgnored(state, picked)
  const acceptsExisting = !update || isBefore(await state.constants.version(), 2, 45)
  const unmatched: number[] = []
  for (const index of withoutCandidates) {
    const { pattern, glob, icase } = picked.elements[index]!
    if (hits[index]!.some(isSparse)) throw outsideSparse(picked.label(index))
    const [onDisk] = pattern === '' ? [] : await state.inspect([withoutTrailingSlash(pattern)])
    const exists = onDisk && (onDisk.kind === 'folder' || !pattern.endsWith('/'))
    if (exists && throughIgnored?.has(index)) {
      throw gitRefuses(`${picked.label(index)} is ignored by one of your .gitignore files`, 'Use -f to add it anyway.')
    }
    const isTolerated = acceptsExisting && (pattern === '' || (exists && !glob && !icase))
    if (picked.byName || !isTolerated) unmatched.push(index)
  }
  const gitSays = (element: string) => `pathspec '${element}' did not match any files`
  return dropUnmatched(request, unmatched, { because: 'has nothing to stage for', gitSays })
}

async function checkRepository({ state, advice, simulation }: Request, path: Bytes): Promise<void> {
  if (!(await state.reader.within(path).resolve('HEAD', 'commit'))) {
    throw gitRefuses(`'${displayPath(path)}/' does not have a commit checked out`, 'Commit in it, or exclude it.')
  }
  const message = `${displayPath(path)} is a nested repository: Git stages a link to its commit, not its files.`
  advice.push(warning('side-effect', null, message))
  simulation.linked.push(path)
}

/** Simulates staging new files. Returns a warning for each way in which Git would match them differently. */
async function stageNewFiles(
  request: Request,
  picked: Picked,
  matches: Matches,
  files: { path: Bytes; nested: boolean }[],
  isNew: (position: number) => boolean,
): Promise<Advice[]> {
  const { state, action, simulation } = request
  const isInSparseCheckout = await state.sparseCheckout()
  const foldsCase = await ignoresCase(state)
  for (const { path, nested } of files) {
    if (!isInSparseCheckout(nested ? asBytes(`${path}/.git`) : path)) throw outsideSparse(displayPath(path))
    if (nested) await checkRepository(request, path)
    const staged = foldsCase ? inIndexCase(state, path) : path
    simulation.index.set(staged, action.options['intent-to-add'] ? REWRITE : FROM_DISK)
  }
  if (picked.byName) return []
  const matcher = {
    version: await state.constants.version(),
    command: 'add',
    tracksMatches: true,
    cutsCommonFolder: isNew,
  }
  return [
    ...(await findMatchingQuirks(matches, matcher)),
    ...(await findRepositoryQuirks(state, matches, isNew)),
    ...(await findSkippedFolders(
      state,
      picked,
      files.map(({ path }) => path),
    )),
  ]
}

/** What `git add` does to the tracked files among `selected`. */
export async function stageTracked(
  { state, simulation }: Request,
  selected: Uint8Array,
  intent = false,
): Promise<void> {
  const isInSparseCheckout = await state.sparseCheckout()
  for (const { path, position, unstaged, conflict, diskMode } of state.changed) {
    if (!selected[position] || !(unstaged || conflict) || !isInSparseCheckout(path)) continue
    if (diskMode === null) simulation.index.set(path, REMOVE)
    else if (!intent) simulation.index.set(path, FROM_DISK)
    else if (conflict) simulation.index.set(path, REWRITE)
  }
}

/** `git add` of a tracked file in an ignored folder stages it and then fails; with `-u` it just stages it. */
async function commandsFor(request: Request, picked: Picked): Promise<Prediction> {
  const { state, action, advice } = request
  const { options } = action
  const throughIgnored = options.force || options.update ? null : await elementsThroughIgnored(state, picked)
  const ignoredElements = [...(throughIgnored ?? [])]
  if (ignoredElements.length === 0) return { commands: [spell(add, request, { picked })] }

  const { hits, selected } = await picked.in(state)
  const exclusions = ignoredElements.filter((index) => picked.elements[index]!.exclude)
  if (exclusions.length > 0 && !picked.byName) {
    const element = picked.elements[exclusions[0]!]!
    const reason = 'git add fails when an exclusion names something ignored.'
    if (exclusions.some((index) => hits[index]!.length > 0)) {
      return { commands: [], matchingQuirks: [warning('git-reads-differently', element, reason)] }
    }
    advice.push(note('git-reads-differently', element, `${reason} This one excludes nothing, so the plan drops it.`))
    return commandsFor(request, picked.without(exclusions)!)
  }

  const isTracked = (index: number) => hits[index]!.some((at) => state.isTrackedAt(at))
  const takesUntracked = (index: number) => hits[index]!.some((at) => selected[at] && state.statusAt(at)?.untracked)
  if (ignoredElements.some(takesUntracked) && !picked.byName) {
    const reason = 'git add fails when a pattern starts with the name of something ignored.'
    return {
      commands: [],
      matchingQuirks: [warning('git-reads-differently', picked.elements[ignoredElements[0]!]!, reason)],
    }
  }
  advice.push(
    note('side-effect', null, 'Tracked files in an ignored folder need -u; plain git add would fail on them.'),
  )
  // In this order, because a deleted file that has been staged matches nothing afterwards.
  const tracked = picked.without(picked.including.filter((index) => !isTracked(index)))
  const untracked = picked.without([...picked.including.filter((index) => !takesUntracked(index)), ...exclusions])
  return {
    commands: [
      ...(tracked ? [spell(add, request, { picked: tracked, options: { ...options, all: false, update: true } })] : []),
      ...(untracked ? [spell(add, request, { picked: untracked })] : []),
    ],
  }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation } = request
  const { update, all, force } = action.options
  if (update && all) throw gitRefuses("options '-A' and '-u' cannot be used together")
  if (request.picked.isEmpty && !update && !all) {
    throw new Refused('incomplete', 'Nothing specified, nothing added.', "Use '.' for everything.")
  }
  await refuseBlockedPaths(request)
  const picked = await dropElementsWithNothingToStage(request)
  if (!picked) return { commands: [] }

  const matches = await picked.in(state)
  await stageTracked(request, matches.selected, action.options['intent-to-add'] === true)
  warnOfEndedConflicts(request, 'with the file as it is, markers and all')

  const matchingQuirks: Advice[] = []
  if (!update) {
    const isUntracked = (at: number) => state.statusAt(at)?.untracked === true
    const files = state.changed.filter(({ position, untracked }) => untracked && matches.selected[position])
    matchingQuirks.push(...(await stageNewFiles(request, picked, matches, files, isUntracked)))
  }
  if (force && !update) {
    const ignored = await picked.in(await state.ignored())
    const { table } = ignored.source
    const files = ignored.positions().map((at) => ({ path: table.at(at), nested: table.isFolder(at) }))
    matchingQuirks.push(...(await stageNewFiles(request, picked, ignored, files, () => true)))
  }
  const spelled = await commandsFor(request, picked)
  return {
    ...spelled,
    affectedPaths: [...simulation.index.keys()],
    needsReview: endsUnnamedConflict(request),
    matchingQuirks: [...matchingQuirks, ...(spelled.matchingQuirks ?? [])],
  }
}

function alternatives(action: ActionOf<'add'>): Alternative[] {
  const { options, selection } = action
  if (selection.kind !== 'pattern' || options.update || options['intent-to-add']) return []
  const as = (options: Options, ...elements: string[]) => ({
    ...action,
    options,
    selection: { ...selection, elements },
  })
  const { all, ...others } = options
  const dotOrAll = 'In a subfolder, the dot means that folder, and -A without paths the whole working tree.'
  if (all && selection.elements.length === 0) return alternative(dotOrAll, as(others, '.'))
  if (selection.elements.join() !== '.') return []
  return [
    ...alternative(dotOrAll, as({ ...others, all: true })),
    ...alternative('-u leaves new files out.', as({ ...others, update: true }, '.')),
  ]
}

export const add: Verb<'add'> = {
  name: 'add',
  seesUntracked: ({ options }) => !options.update,
  alias: 'stage',
  options: [
    { name: 'update', short: 'u', preferShort: true, help: 'Only files that are tracked already' },
    { name: 'all', short: 'A', preferShort: true, help: 'New, changed and deleted files alike' },
    { name: 'intent-to-add', short: 'N', preferShort: true, help: 'Record new files, but not their content yet' },
    { ...FORCE, help: 'Ignored files too' },
    VERBOSE,
  ],
  // prettier-ignore
  unsupported: [
    'dry-run', 'n', 'interactive', 'i', 'patch', 'p', 'edit', 'e', 'renormalize', 'ignore-removal', 'no-all', 'refresh',
    'ignore-errors', 'ignore-missing', 'sparse', 'chmod', 'warn-embedded-repo',
  ],
  matcher: { tracksMatches: true },
  staysInSelection: true,
  takesFromFolder: ({ unstaged, untracked }) => Boolean(unstaged ?? untracked),
  presets: [{ label: 'Stage', help: 'Copy files into the index for the next commit' }],
  help: {
    text: 'Stages: copies files from the working tree into the index, ready for the next commit.',
    roles: ['pathspec'],
    options: {
      update: 'Stages changes and deletions of tracked files, but no new files.',
      all: 'Stages new, changed and deleted files alike. Without paths, in the whole working tree.',
      'intent-to-add': 'Records only that a new file will be added, so that diffs show it. Its content is not staged.',
      force: 'Also stages files that .gitignore excludes.',
    },
  },
  title: () => 'Stage',
  explain: ({ options }) =>
    options['intent-to-add']
      ? 'Tells the index that these new files are coming, without their content.'
      : 'Copies the files from the working tree into the index, ready for the next commit.',
  predict,
  flows: (_, plan) => localFlows(stagingFlow(plan)),
  alternatives,
}
