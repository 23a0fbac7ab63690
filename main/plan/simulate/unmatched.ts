import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { withoutTrailingSlash } from '../../../shared/util/paths'
import { note } from '../../../shared/pathspec/advice/advice'
import type { PathSource } from '../../../shared/pathspec/match'
import { nearestPath } from '../../../shared/pathspec/nearest'
import { listOf } from '../../../shared/util/wording'
import type { RepositoryState } from '../../state/state'
import type { Picked } from '../picked'
import { Refused, gitRefuses } from '../refusal'
import type { Request } from '../verb'

/** Of these names, those that are neither known to Git nor on disk. */
export async function missingNames(state: RepositoryState, names: readonly Bytes[]): Promise<Bytes[]> {
  const isKnown = (name: Bytes) => state.positionOf(name) >= 0 || state.table.hasBelow(name) || name === ''
  const unknown = names.filter((name) => !isKnown(withoutTrailingSlash(name)))
  const onDisk = await state.inspect(unknown.map(withoutTrailingSlash))
  return unknown.filter((_, at) => !onDisk[at])
}

async function refuseMissingNames(state: RepositoryState, names: Bytes[]): Promise<void> {
  const missing = await missingNames(state, names)
  if (missing.length === 0) return
  const nearest = nearestPath(state.table, missing[0]!)
  throw new Refused(
    'rejected',
    `No file is named ${listOf(missing.map(displayPath))}.`,
    nearest === null ? 'Correct or remove the name.' : `Did you mean ${displayPath(nearest)}?`,
  )
}

/** The elements that match nothing in the index, nor in `tree`. */
export async function unmatchedInIndexAnd(tree: PathSource, { state, picked }: Request): Promise<number[]> {
  const [ours, theirs] = await Promise.all([picked.in(state), picked.in(tree)])
  return picked.including.filter(
    (index) => theirs.hits[index]!.length === 0 && !ours.hits[index]!.some((at) => state.isTrackedAt(at)),
  )
}

interface UnmatchedRule {
  /** Completes the sentence "Left out, because Git ... it". For example: "does not track". */
  because: string
  /** Git's error for an element that matches nothing. Absent if Git silently skips such an element. */
  gitSays?: (element: string) => string
}

export const UNKNOWN_TO_GIT: UnmatchedRule = {
  because: 'does not track',
  gitSays: (element) => `pathspec '${element}' did not match any file(s) known to git`,
}

/**
 * Handles the elements that match nothing for this verb. A name that is no file blocks the action. The name of a file
 * that the verb cannot act on is left out. A pattern fails or is skipped, as in Git. Null if no element is left.
 */
export async function dropUnmatched(request: Request, indexes: number[], rule: UnmatchedRule): Promise<Picked | null> {
  const { state, picked, advice } = request
  if (indexes.length === 0) return picked
  const labels = listOf(indexes.map((index) => picked.label(index)))
  if (picked.byName) {
    await refuseMissingNames(
      state,
      indexes.map((index) => picked.elements[index]!.pattern),
    )
    advice.push(note('side-effect', null, `Left out, because Git ${rule.because} it: ${labels}.`))
    return picked.without(indexes)
  }
  if (rule.gitSays) {
    throw gitRefuses(rule.gitSays(picked.label(indexes[0]!)), 'Nothing would change. Correct or remove that element.')
  }
  advice.push(note('side-effect', null, `Git finds nothing for ${labels}, and passes over that in silence.`))
  return picked
}
