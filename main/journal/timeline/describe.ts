// Says what happened between two checkpoints that no action of ours explains.
import { describeRef } from '../../../shared/model/ref-names'
import type { Point } from '../../../shared/model/timeline'
import { displayPath, visible } from '../../../shared/util/bytes'
import { countOf, listOf } from '../../../shared/util/wording'
import type { Git } from '../../git/git'
import { messageOfMove, readRecentMoves } from '../../git/refs/recent-moves'
import type { Checkpoint } from '../checkpoint/checkpoint'
import { fullPathOf, isStaged, sameEntries, type Difference, type PathDifference } from '../checkpoint/difference'
import { nameOf } from '../effects'
import { isIncidental } from '../items'

const MOVES_COMPARED = 4

/** The messages of the entries that HEAD's reflog has gained, newest first. */
export function newMoves({ moves: old }: Checkpoint, { moves }: Checkpoint): string[] {
  const marker = old.slice(0, MOVES_COMPARED)
  const at = moves.findIndex((_, start) => marker.every((move, offset) => moves[start + offset] === move))
  return (marker.length === 0 || at < 0 ? moves : moves.slice(0, at)).map(messageOfMove)
}

const named = (paths: PathDifference[]) =>
  listOf(
    paths.map((path) => displayPath(fullPathOf(path))),
    2,
  )

async function describeRefs(git: Git, { refs }: Difference): Promise<string | null> {
  const changes = refs.flatMap(({ from, to }) => (from && to && !isIncidental(to) ? { from, to } : []))
  const { from, to } =
    changes.find(({ to }) => to.kind === 'stash') ?? changes.find(({ to }) => to.kind === 'ref') ?? changes[0] ?? {}
  if (!from || !to) return null
  if (from.kind === 'stash' && to.kind === 'stash')
    return to.value.length > from.value.length ? `stash: ${visible(to.value.at(-1)!.message)}` : 'Dropped a stash'
  if (to.kind !== 'ref') return `Changed ${nameOf(to)}`
  const others = changes.filter((change) => change.to.kind === 'ref').length - 1
  const subject = describeRef(to.name) + (others > 0 ? ` and ${countOf(others, 'other ref')}` : '')
  if (to.value === null) return `Deleted ${subject}`
  const [move] = await readRecentMoves(git, to.name, 1)
  const message = move && messageOfMove(move)
  return message ? `${visible(message)} (${subject})` : `${from.value === null ? 'Created' : 'Moved'} ${subject}`
}

function describeEdits(paths: PathDifference[]): string {
  const isEvery = (test: (path: PathDifference) => boolean) => paths.every(test)
  if (isEvery(({ to }) => to.file.is === 'missing')) return `Deleted ${named(paths)}`
  if (isEvery(({ from }) => from.file.is === 'missing')) return `Created ${named(paths)}`
  return `${isEvery(({ to }) => to.file.is === 'clean') ? 'Reverted' : 'Edited'} ${named(paths)}`
}

/** Null if nothing worth a point has changed. `moves` are from `newMoves`. */
export async function describeChange(
  git: Git,
  difference: Difference,
  moves: string[],
): Promise<Pick<Point, 'kind' | 'title'> | null> {
  const ofRefs = await describeRefs(git, difference)
  if (difference.paths.length === 0 && ofRefs === null) return null
  // A command that changed nothing is in the reflog too, and must not lend its name to a later edit.
  const isEdit = !ofRefs && difference.paths.every((path) => sameEntries(path) && path.to.file.is !== 'clean')
  // A stash ends with a reset, which says less than the stash's own message.
  if (moves[0] && !isEdit && !ofRefs?.startsWith('stash: ')) {
    const earlier =
      moves.length > 1
        ? `, after ${listOf(
            moves.slice(1).map((move) => visible(move)),
            1,
          )}`
        : ''
    return { kind: 'outside', title: visible(moves[0]) + earlier }
  }
  if (ofRefs) return { kind: 'outside', title: ofRefs }
  const inIndex = difference.paths.filter((path) => !sameEntries(path))
  if (inIndex.length === 0) return { kind: 'edit', title: describeEdits(difference.paths) }
  const verb = inIndex.every(({ to }) => isStaged(to))
    ? 'Staged'
    : inIndex.every(({ from, to }) => isStaged(from) && !isStaged(to))
      ? 'Unstaged'
      : 'Changed the index for'
  return { kind: 'outside', title: `${verb} ${named(inIndex)}` }
}
