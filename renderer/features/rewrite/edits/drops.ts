import type { MenuChoice } from '../../../actions/menus/Menu'
import type { CommitRef } from '../../history/commit-ref'
import type { Dragged, DropPlace } from '../../history/slots'
import {
  describeLocalChanges,
  filesPart,
  fixupAction,
  linesPart,
  localChanges,
  moveAction,
  reorderAction,
  squashIntoAction,
  type Part,
} from './actions'
import { fixUpWithLocalChanges } from './edits'

function commitsChoice(commits: CommitRef[], target: CommitRef, place: DropPlace): MenuChoice | undefined {
  if (commits.some(({ oid, parents }) => oid === target.oid || parents.length > 1)) return undefined
  if (place === 'on') return { label: 'Squash into', action: squashIntoAction(commits, target) }
  // The graph has the newest commit at the top.
  const side = place === 'above' ? 'after' : 'before'
  const [child, parent] = side === 'after' ? [commits[0]!, target] : [target, commits[0]!]
  const staysPut = commits.length === 1 && child.parents[0] === parent.oid
  return staysPut ? undefined : { label: `Move ${place}`, action: reorderAction(commits, target.oid, side) }
}

const moveChoice = (from: CommitRef, target: CommitRef, part: Part) =>
  from.oid === target.oid ? undefined : { label: 'Move into', action: moveAction(from, target.oid, part) }

export function dropChoice(dragged: Dragged, target: CommitRef, place: DropPlace): MenuChoice | undefined {
  if (target.parents.length > 1 && place !== 'above') return undefined
  switch (dragged.kind) {
    case 'commits':
      return commitsChoice(dragged.commits, target, place)
    case 'uncommitted':
      return {
        label: `Fix up with ${describeLocalChanges()}`,
        action: fixupAction(target, localChanges()),
        onSelect: () => fixUpWithLocalChanges(target),
      }
    case 'files':
      return moveChoice(dragged.commit, target, filesPart(dragged.paths))
    case 'lines':
      return 'commit' in dragged.owner
        ? moveChoice(dragged.owner.commit, target, linesPart(dragged.lines))
        : { label: 'Fix up', action: fixupAction(target, linesPart(dragged.lines)) }
  }
}
