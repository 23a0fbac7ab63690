// The core that `git restore` and `git checkout -- <paths>` share.
import type { Options } from '../../../shared/model/action'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { isSubmodule, sameEntry, type Entry } from '../../../shared/model/entry'
import { warning } from '../../../shared/pathspec/advice/advice'
import { countOf, listOf } from '../../../shared/util/wording'
import type { Tree } from '../../state/sources'
import { warnOfEndedConflicts } from './conflict-warning'
import { pickedDifferences, type Difference } from './differences'
import { REMOVE, entriesInTheWay } from './index-effects'
import type { Picked } from '../picked'
import { recreateConflicts } from './recreate-conflicts'
import { cannotPredict, gitRefuses } from '../refusal'
import { resetSubmodule } from './submodules'
import { UNKNOWN_TO_GIT, dropUnmatched } from './unmatched'
import type { Request } from '../verb'

interface Checkout {
  /** Null for the index. */
  source: Tree | null
  toIndex: boolean
  toWorktree: boolean
  /** Keeps files that the source lacks. */
  overlay: boolean
  ignoreUnmerged: boolean
}

const sideOf = ({ ours, theirs }: Options) => (ours ? 2 : theirs ? 3 : null)
const wantsMerge = ({ merge, conflict }: Options): boolean => Boolean(merge) || typeof conflict === 'string'

function checkOptions(options: Options, { source, ignoreUnmerged }: Checkout): void {
  if (typeof options.conflict === 'string' && !['merge', 'diff3', 'zdiff3'].includes(options.conflict)) {
    throw gitRefuses(`unknown conflict style '${options.conflict}'`, 'Use merge, diff3 or zdiff3.')
  }
  if (wantsMerge(options) && (sideOf(options) || ignoreUnmerged)) {
    throw gitRefuses("'--merge' cannot be used with '--ours', '--theirs' or ignoring unmerged paths")
  }
  if (source && (sideOf(options) || wantsMerge(options))) {
    throw cannotPredict(
      "'--merge', '--ours' or '--theirs' together with a commit or '--staged'",
      'They work on a conflict in the index, and current Git refuses the combination.',
    )
  }
}

/** Git skips an entry outside the sparse checkout, unless the source replaces it with a different one. */
function isSkipped({ state, action }: Request, position: number, inTree: Entry | null): boolean {
  if (!state.isSkippedAt(position) || action.options['ignore-skip-worktree-bits']) return false
  return !inTree || sameEntry(inTree, state.entriesAt(position)[0])
}

async function unmatchedElements(
  request: Request,
  { source, overlay }: Checkout,
  replaced: Set<Bytes>,
): Promise<number[]> {
  const { state, picked } = request
  const ours = await picked.in(state)
  const theirs = source && (await picked.in(source))
  const countsInIndex = (at: number) =>
    state.isTrackedAt(at) &&
    (!state.isSkippedAt(at) || !isSkipped(request, at, null)) &&
    (replaced.size === 0 || !replaced.has(state.table.at(at)))
  const countsInSource = (at: number) =>
    theirs!.selected[at] && !isSkipped(request, state.positionOf(source!.table.at(at)), source!.entryAt(at))
  return picked.including.filter(
    (index) =>
      !theirs?.hits[index]!.some(countsInSource) && ((source && overlay) || !ours.hits[index]!.some(countsInIndex)),
  )
}

function checkOutConflict(request: Request, checkout: Checkout, { path, position }: Difference): void {
  const { state, action, simulation } = request
  const side = sideOf(action.options)
  const entry = state.entriesAt(position).find(({ stage }) => stage === side)
  if (!side && !checkout.ignoreUnmerged) {
    throw gitRefuses(`path '${displayPath(path)}' is unmerged`, 'Choose --ours, --theirs or --merge, or leave it out.')
  }
  if (entry) simulation.disk.set(path, { kind: 'entry', entry })
  else if (side && !checkout.overlay) simulation.disk.set(path, REMOVE)
  else if (side) throw gitRefuses(`path '${displayPath(path)}' does not have ${side === 2 ? 'our' : 'their'} version`)
  if (checkout.source && checkout.toIndex) simulation.index.set(path, REMOVE)
}

function warnOfLosses({ state, simulation, advice }: Request, { source }: Checkout): void {
  const edits = [...simulation.disk]
  const emptied = source ? [] : edits.filter(([path]) => state.status(path)?.unstaged === 'A')
  if (emptied.length > 0) {
    const names = listOf(emptied.map(([path]) => displayPath(path)))
    advice.push(warning('side-effect', null, `The index has no content for ${names} yet, so restoring empties it.`))
  }
  const deleted = source
    ? edits.filter(([path, { kind }]) => kind === 'remove' && state.status(path)?.unstaged !== 'D')
    : []
  if (deleted.length > 0) {
    const message = `This deletes ${countOf(deleted.length, 'file')} that the source lacks. --overlay would keep them.`
    advice.push(warning('side-effect', null, message))
  }
}

/** Simulates the checkout. `picked` in the result has the elements to pass to Git, or is null if none is left. */
export async function checkoutPaths(
  request: Request,
  checkout: Checkout,
): Promise<{ picked: Picked | null; affectedPaths: Bytes[] }> {
  const { state, action, simulation } = request
  const { source, toIndex, toWorktree, overlay } = checkout
  checkOptions(action.options, checkout)

  const differences = (await pickedDifferences(state, source, request.picked)).filter(
    ({ position, inTree }) =>
      (inTree || (state.isTrackedAt(position) && !(source && overlay))) && !isSkipped(request, position, inTree),
  )
  const isNew = ({ position, inTree }: Difference) => inTree && state.entriesAt(position)[0]?.stage !== 0
  const replaced = new Set(differences.filter(isNew).flatMap(({ path }) => entriesInTheWay(state, path)))
  const picked = await dropUnmatched(request, await unmatchedElements(request, checkout, replaced), UNKNOWN_TO_GIT)
  if (!picked) return { picked, affectedPaths: [] }

  const recreated = wantsMerge(action.options) ? await recreateConflicts(request, picked) : new Set<Bytes>()
  const recurses = action.options['recurse-submodules'] ?? (await state.config()).flag('submodule.recurse')
  for (const difference of differences) {
    const { path, position, inTree } = difference
    if (recreated.has(path) || replaced.has(path)) continue
    if (!inTree && state.statusAt(position)?.conflict) {
      checkOutConflict(request, checkout, difference)
      continue
    }
    const entry = source ? inTree : state.entriesAt(position)[0]!
    const edit = entry ? ({ kind: 'entry', entry } as const) : REMOVE
    if (source && toIndex) simulation.index.set(path, edit)
    if (!toWorktree) continue
    simulation.disk.set(path, edit)
    if (recurses && (isSubmodule(entry) || state.submodules.has(path))) await resetSubmodule(simulation, path, entry)
  }
  if (toWorktree) {
    const { selected } = await request.picked.in(state)
    await simulation.rewriteStaleFiles((at) => selected[at] && (!source || source.table.has(state.table.at(at))))
  }
  warnOfLosses(request, checkout)
  warnOfEndedConflicts(request, 'in favour of the source')
  return { picked, affectedPaths: [...new Set([...differences.map(({ path }) => path), ...recreated])] }
}
