import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import { isSubmodule, sameEntry } from '../../../../shared/model/entry'
import { ancestorsOf, withoutTrailingSlash } from '../../../../shared/util/paths'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { findMatchingQuirks } from '../../../../shared/pathspec/matching-quirks'
import type { Tree } from '../../../state/sources'
import type { RepositoryState } from '../../../state/state'
import { stagesAs } from '../../../state/content'
import { pickedDifferences, type Difference } from '../../../plan/simulate/differences'
import { presenceOf } from '../../../plan/simulate/disk-effects'
import { REMOVE } from '../../../plan/simulate/index-effects'
import { endOperation } from '../../../plan/simulate/operation'
import { filesThatAreFolders, type Picked } from '../../../plan/picked'
import { cannotPredict, gitRefuses } from '../../../plan/refusal'
import { forceToTree, resetHard } from '../../../plan/simulate/reset-hard'
import { elementsThroughIgnored, refuseBlockedPaths } from '../../../plan/simulate/leading-paths'
import { labelledUtf8 } from '../../../plan/message/storing'
import { spell } from '../../../plan/spell'
import { UNKNOWN_TO_GIT, dropUnmatched } from '../../../plan/simulate/unmatched'
import { findSkippedFolders } from '../../../plan/simulate/untracked-folders'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { fileFlow, filesFrom } from '../../../plan/explain/flows'
import { NESTED_REPOSITORY } from './clean'
import { QUIET } from '../../../plan/common-options'

const failsHalfway = (what: string, nextStep?: string) =>
  cannotPredict(`a stash that may fail halfway over ${what}`, nextStep ?? 'Leave that out.')

const takesUntracked = ({ action: { options } }: Pick<Request, 'action'>) =>
  Boolean(options['include-untracked'] || options.all)

/** What Git refuses for every kind of stash. */
export function refuseUnstashable({ branch, changed }: RepositoryState): void {
  if (!branch.commit) throw gitRefuses('you do not have the initial commit yet')
  const conflicted = changed.find(({ conflict }) => conflict)
  if (conflicted) throw gitRefuses(`${displayPath(conflicted.path)} needs merge`, 'Resolve the conflicts first.')
}

function checkPreconditions({ state, picked }: Request): void {
  // `git stash` runs other Git commands, which inherit the pathspec mode and then misread their own pathspecs.
  if (picked.isEmpty && picked.pathspec.context.modes.length > 0)
    throw cannotPredict('a stash with a pathspec mode but no paths')
  refuseUnstashable(state)
  for (const { path, position } of state.changed) {
    if (state.entriesAt(position)[0]?.intentToAdd) {
      throw cannotPredict(
        `a stash while ${displayPath(path)} is only intended to be added`,
        'Stage or unstage it first.',
      )
    }
  }
}

async function untrackedOf(request: Request, picked: Picked): Promise<{ files: Bytes[]; repositories: Bytes[] }> {
  const { state, action } = request
  const found = { files: [] as Bytes[], repositories: [] as Bytes[] }
  if (!takesUntracked(request)) return found
  for (const source of action.options.all ? [state, await state.ignored()] : [state]) {
    for (const at of (await picked.in(source)).positions()) {
      if (source === state && !state.statusAt(at)?.untracked) continue
      found[source.table.isFolder(at) ? 'repositories' : 'files'].push(source.table.at(at))
    }
  }
  if (found.repositories.length > 0 && !picked.isEmpty) {
    throw cannotPredict('a stash by path that takes in a nested repository', 'Exclude the repository.')
  }
  return found
}

/** Git runs add, apply and checkout on the pathspec after it has made the stash, and each may fail. */
async function dropUnusable(request: Request): Promise<Picked | null> {
  const { state, action, picked } = request
  const { hits, selected } = await picked.in(state)
  const ignored = action.options.all ? await picked.in(await state.ignored()) : null
  const isSparse = await state.sparseEntries()
  const isUsable = (at: number) =>
    state.isTrackedAt(at) ? !isSparse(at) : takesUntracked(request) && selected[at] && state.statusAt(at)?.untracked
  const unmatched = picked.including.filter(
    (index) => !hits[index]!.some(isUsable) && !ignored?.hits[index]!.some((at) => ignored.selected[at]),
  )
  if (unmatched.length > 0 && !picked.byName && takesUntracked(request)) throw failsHalfway(picked.label(unmatched[0]!))
  const usable = await dropUnmatched(request, unmatched, UNKNOWN_TO_GIT)
  if (!usable) return null

  await refuseBlockedPaths({ ...request, picked: usable })
  const [throughIgnored] = action.options['include-untracked'] ? await elementsThroughIgnored(state, usable) : []
  if (throughIgnored !== undefined) throw failsHalfway(`${usable.label(throughIgnored)}, which is ignored`)
  const usableHits = (await usable.in(state)).hits
  const isUntrackedOnly = (index: number) => !usableHits[index]!.some((at) => state.isTrackedAt(at))
  const untrackedOnly = action.options['keep-index'] ? usable.including.find(isUntrackedOnly) : undefined
  if (untrackedOnly !== undefined) throw failsHalfway(`${usable.label(untrackedOnly)} with --keep-index`)
  return usable
}

/**
 * With paths, `git stash` stages the files and applies the staged diff in reverse. Refuses changes that this cannot
 * undo.
 */
async function refuseIrreversible(request: Request, changed: Difference[], untracked: Bytes[]): Promise<void> {
  const { state } = request
  const presence = await presenceOf(
    state,
    changed.map(({ path }) => path),
  )
  const isInSparseCheckout = await state.sparseCheckout()
  const folders = [...new Set(changed.flatMap(({ path }) => ancestorsOf(path)))]
  const inTheWay = await presenceOf(state, folders)
  const swapped = new Set([...filesThatAreFolders(state), ...folders.filter((_, at) => inTheWay[at] === 'file')])
  const isStashed = new Set(untracked)
  const isUnpredictable = (path: Bytes) =>
    !isInSparseCheckout(path) || [path, ...ancestorsOf(path)].some((each) => swapped.has(each))
  const unpredictable =
    untracked.find(isUnpredictable) ??
    changed.find(({ path, position }, at) => {
      const isLeftOnDisk = !state.isTrackedAt(position) && presence[at] !== 'none' && !isStashed.has(path)
      return isUnpredictable(path) || isLeftOnDisk || state.isFlaggedAt(position) || presence[at] === 'folder'
    })?.path
  if (unpredictable)
    throw cannotPredict(`a stash by path of ${displayPath(unpredictable)}`, 'Leave it out, or stash everything.')

  const inBoth = changed.flatMap(({ path, inTree }, at) =>
    inTree && presence[at] === 'file' ? [{ ...inTree, path }] : [],
  )
  const isBackToHead = await stagesAs(state, inBoth)
  const sameAsHead = new Set(inBoth.filter((_, at) => isBackToHead[at]).map(({ path }) => path))
  const inNeither = changed.filter(({ inTree }, at) => !inTree && presence[at] === 'none').length
  if (sameAsHead.size + inNeither === changed.length && untracked.every((path) => sameAsHead.has(path))) {
    throw failsHalfway('files that are the same on disk as in HEAD', 'Unstage them instead.')
  }
  for (const path of sameAsHead) request.simulation.disk.delete(path)
}

function isChanged({ state }: Request, { path, position, inTree }: Difference): boolean {
  const entry = state.entry(path)
  return !sameEntry(entry, inTree) || (!isSubmodule(entry) && Boolean(state.statusAt(position)?.unstaged))
}

async function revert(request: Request, head: Tree, differences: Difference[], untracked: Bytes[]): Promise<void> {
  const { state, action, simulation, picked } = request
  const changed = differences.filter((difference) => isChanged(request, difference))
  for (const path of untracked) simulation.disk.set(path, REMOVE)
  if (picked.isEmpty) {
    const [swapped] = filesThatAreFolders(state)
    if (swapped)
      throw cannotPredict(`a stash while ${displayPath(swapped)} is both a file and a folder`, 'Commit that change.')
    await resetHard(simulation, head)
    endOperation(request)
  } else {
    forceToTree(simulation, changed)
    await refuseIrreversible(request, changed, untracked)
  }
  if (!action.options['keep-index']) return

  if (differences.some(({ position }) => state.isFlaggedAt(position)) || filesThatAreFolders(state).size > 0) {
    throw cannotPredict('--keep-index with sparse or assumed-unchanged files, or a file that became a folder')
  }
  for (const { path } of changed) {
    const entry = state.entry(path)
    // The entry ends up unchanged, but Git rewrites it along the way.
    simulation.index.set(path, entry ? { kind: 'entry', entry } : REMOVE)
    simulation.disk.set(path, entry ? { kind: 'entry', entry } : REMOVE)
  }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, simulation, advice } = request
  checkPreconditions(request)
  const picked = request.picked.isEmpty ? request.picked : await dropUnusable(request)
  if (!picked) return { commands: [] }

  const head = await state.head()
  const differences = await pickedDifferences(state, head, picked)
  const { files: untracked, repositories } = await untrackedOf(request, picked)
  const changed = differences.filter((difference) => isChanged(request, difference)).map(({ path }) => path)
  const paths = [...new Set([...changed, ...untracked])]
  // Whether Git sees these as changed, and what it writes for them, depends on more than the status.
  const unusual = changed.find((path) => state.submodules.has(path) || state.isFlaggedAt(state.positionOf(path)))
  if (unusual)
    throw cannotPredict(`a stash of ${displayPath(unusual)}, which is a submodule or has a flag in the index`)
  const commands = [
    labelledUtf8(await request.state.config(), spell(stash, request, { picked }), request.action.options.message),
  ]
  if (paths.length + repositories.length === 0) return { commands }
  await revert({ ...request, picked }, head, differences, untracked)
  simulation.moves.push('stash')

  const taken = new Set(paths)
  if (state.changed.some(({ path, staged }) => staged && !taken.has(path))) {
    advice.push(
      warning('side-effect', null, 'The stash also records the other staged changes, though they stay in place.'),
    )
  }
  const matcher = { version: await state.constants.version(), command: 'stash', tracksMatches: true }
  const cutsCommonFolder = (at: number) => takesUntracked(request) && state.statusAt(at)?.untracked === true
  const matchingQuirks = [
    ...(await findMatchingQuirks(await picked.in(state), { ...matcher, cutsCommonFolder })),
    ...(await findSkippedFolders(state, picked, untracked)),
  ]
  const confirm = async () => {
    if (picked.isEmpty && takesUntracked(request)) await recordCleanedFolders(request)
  }
  const leftAlone = repositories.map((path) => ({ path, reason: NESTED_REPOSITORY }))
  const [recorded, moves] = [{ into: 'stash', paths }, paths.length > 0 ? ['Keeps these changes in a new stash'] : []]
  return { commands, affectedPaths: paths, leftAlone, matchingQuirks, recorded, moves, confirm }
}

/** Without paths, `git stash -u` runs `git clean`, which also removes empty folders. Record them for undo. */
async function recordCleanedFolders({ state, action, simulation }: Request): Promise<void> {
  for (const path of await state.reader.cleanDryRun([], action.options.all ? ['-dx'] : ['-d'])) {
    if (!path.endsWith('/')) continue
    for (const folder of (await state.listBelow(withoutTrailingSlash(path))).folders) simulation.folders.push(folder)
  }
}

export const stash: Verb<'stash push'> = {
  name: 'stash push',
  seesUntracked: (action) => takesUntracked({ action }),
  isDefaultSubcommand: true,
  options: [
    { name: 'include-untracked', short: 'u', preferShort: true, group: 'untracked', help: 'Untracked files too' },
    { name: 'all', short: 'a', group: 'untracked', help: 'Untracked and ignored files too' },
    { name: 'keep-index', short: 'k', help: 'Leave what is staged in place' },
    QUIET,
    { name: 'message', short: 'm', preferShort: true, value: 'message', help: 'A name for the stash' },
  ],
  unsupported: ['staged', 'S', 'patch', 'p'],
  matcher: { tracksMatches: true },
  presets: [{ label: 'Stash', help: 'Put changes aside for later', everything: [] }],
  parentText: 'A shelf for unfinished changes. With no subcommand, it puts your changes there.',
  help: {
    text: 'Saves your changes in a new stash, and sets the files back to HEAD.',
    roles: ['pathspec'],
    options: {
      'include-untracked': 'Also stashes untracked files, and takes them off the disk.',
      all: 'Also stashes untracked and ignored files, and takes them off the disk.',
      'keep-index': 'Leaves what is staged in place. It is stashed too.',
      message: 'A description, to know the stash by.',
    },
  },
  title: () => 'Stash',
  explain: () => 'Saves the changes in a stash, and sets the files back to HEAD.',
  predict,
  flows: (_, plan) => ({
    flows: [
      ...fileFlow('worktree', 'outside', (plan.recorded?.paths ?? plan.changes).length),
      ...filesFrom('HEAD', plan).flows,
    ],
    outside: 'the stash',
  }),
  replay: { makesObjects: true },
}
