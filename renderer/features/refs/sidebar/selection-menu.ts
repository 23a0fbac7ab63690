// The menu of several refs that are selected together. Each entry says how many of them it takes.
import { actionOf } from '../../../../shared/model/action'
import type { Ref } from '../../../../shared/features/refs/listing'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { headName } from '../../../data/app'
import { showComparison } from '../../history/open'
import { remoteChoicesForRefs } from '../../remotes/menus'
import { canFastForward, fastForwardAction } from '../actions'
import { copyChoice } from '../choices'
import { isCurrent } from './ref-menu'

const countBranches = ({ length }: Ref[]) => countOf(length, 'branch', 'branches')
const namesOf = (refs: Ref[]) => refs.map(({ name }) => name)

/** One entry for the local branches, and one for the tags. */
export function deletionChoices(refs: Ref[]): MenuChoice[] {
  const branches = refs.filter((ref) => ref.kind === 'branch' && !isCurrent(ref))
  const tags = refs.filter(({ kind }) => kind === 'tag')
  return [
    branches.length > 0 && {
      label: `Delete ${countBranches(branches)}`,
      detail: refs.some(isCurrent) ? 'not the current one' : undefined,
      action: actionOf('delete-branches', {}, ...namesOf(branches)),
    },
    tags.length > 0 && {
      label: `Delete ${countOf(tags.length, 'tag')}`,
      action: actionOf('tag', { delete: true }, ...namesOf(tags)),
    },
  ].filter((choice) => choice !== false)
}

export function selectionMenu(refs: Ref[]): MenuChoice[][] {
  const [first, second] = refs as [Ref, Ref]
  const behind = refs.filter(canFastForward)
  const others = refs.filter((ref) => !isCurrent(ref)).map(({ revision }) => revision)
  const local = [
    behind.length > 0 && { label: `Fast-forward ${countBranches(behind)}`, action: fastForwardAction(behind) },
    { label: `Merge ${countOf(others.length, 'ref')} into ${headName()}`, action: actionOf('merge', {}, ...others) },
    refs.length === 2 && {
      label: `Compare ${visible(first.name)} with ${visible(second.name)}`,
      onSelect: () => showComparison(first.revision, second.revision),
    },
  ]
  return [
    [copyChoice('Copy names', namesOf(refs).join('\n'))],
    local.filter((choice) => choice !== false),
    remoteChoicesForRefs(refs.map(({ fullName }) => fullName)),
    deletionChoices(refs),
  ]
}
