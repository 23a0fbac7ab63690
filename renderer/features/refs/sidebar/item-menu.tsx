import { actionOf } from '../../../../shared/model/action'
import { allRefs, type Stash, type Submodule, type Worktree } from '../../../../shared/features/refs/listing'
import type { Item, SectionName } from '../../../../shared/features/refs/tree'
import { api } from '../../../data/bridge'
import { shownRoot } from '../../../data/app'
import { showCommit } from '../../history/open'
import { showTrackWithLfs } from '../../lfs/TrackDialog'
import { choicesForRemote } from '../../remotes/menus'
import { showSparseCheckout } from '../../sparse/SparseDialog'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { canFastForward, fastForwardAction, removeSubmoduleAction, switchAction } from '../actions'
import { dialogChoice, copyChoice, goToChoice } from '../choices'
import { NewBranchDialog, SwitchDialog, TagDialog } from '../dialogs/branch'
import { CleanUpDialog } from '../dialogs/clean-up'
import { AddSubmoduleDialog } from '../dialogs/submodule'
import { currentListing } from '../queries'
import { StashBranchDialog, StashDialog } from '../dialogs/stash'
import { AddWorktreeDialog, MoveWorktreeDialog } from '../dialogs/worktree'
import { isCurrent, refMenu } from './ref-menu'
import { partsOfId } from '../../../../shared/model/repository-id'

const FOR_ALL_SUBMODULES: MenuChoice[] = [
  { label: 'Update all submodules', action: actionOf('submodule update', { init: true, recursive: true }) },
  { label: 'Initialize all submodules', action: actionOf('submodule init') },
]
const FOR_THIS_WORKTREE: MenuChoice[] = [
  { label: 'Sparse checkout…', onSelect: showSparseCheckout },
  { label: 'Track with LFS…', onSelect: () => showTrackWithLfs() },
]
const PRUNE: MenuChoice = { label: 'Prune missing worktrees', action: actionOf('worktree prune') }

/** What keeps the list of branches in order. Each label is clear on its own, as the palette offers them too. */
export function upkeepChoices(): MenuChoice[] {
  const behind = currentListing().branches.filter(canFastForward)
  return [
    {
      label: 'Fast-forward all branches that are behind',
      disabled: behind.length === 0,
      action: fastForwardAction(behind),
    },
    dialogChoice('Delete merged and gone branches', <CleanUpDialog />),
  ]
}

/** The first is what the section's add button does. */
export function sectionChoices(section: SectionName): MenuChoice[] {
  switch (section) {
    case 'Branches':
      return [
        dialogChoice('New branch', <NewBranchDialog />),
        dialogChoice('Switch with options', <SwitchDialog />),
        { label: 'Switch to the last branch', action: switchAction({}, '-') },
        ...upkeepChoices(),
      ]
    case 'Remotes':
      return choicesForRemote(null)
    case 'Tags':
      return [dialogChoice('New tag', <TagDialog />)]
    case 'Stashes':
      return [dialogChoice('Stash all changes', <StashDialog />, actionOf('stash push', { 'include-untracked': true }))]
    case 'Worktrees':
      return [dialogChoice('Add a worktree', <AddWorktreeDialog />), PRUNE, ...FOR_THIS_WORKTREE]
    case 'Submodules':
      return [
        ...(currentListing().submodules.length > 0 ? FOR_ALL_SUBMODULES : []),
        dialogChoice('Add a submodule', <AddSubmoduleDialog />),
      ]
  }
}

function stashMenu({ name, untracked }: Stash): MenuChoice[][] {
  return [
    [
      { label: 'Apply', detail: 'and keep the stash', action: actionOf('stash apply', {}, name) },
      { label: 'Pop', detail: 'apply it, then drop it', action: actionOf('stash pop', {}, name) },
      {
        label: 'Restore with the index',
        detail: 'stage what was staged',
        action: actionOf('stash apply', { index: true }, name),
      },
      dialogChoice('New branch from it', <StashBranchDialog stash={name} />),
    ],
    untracked ? [{ label: 'Show its untracked files', onSelect: () => showCommit(untracked) }] : [],
    [{ label: 'Drop', action: actionOf('stash drop', {}, name) }],
  ]
}

function worktreeMenu({ path, isMain, isCurrent, isMissing }: Worktree): MenuChoice[][] {
  const disabled = isMain || isCurrent
  const changes = [
    { ...dialogChoice('Move', <MoveWorktreeDialog from={path} />), disabled },
    { label: 'Remove', action: actionOf('worktree remove', {}, path), disabled },
  ]
  return [
    [
      { label: 'Open', disabled: isCurrent || isMissing, onSelect: () => api.open(path) },
      copyChoice('Copy path', path),
    ],
    isCurrent ? FOR_THIS_WORKTREE : [],
    isMissing ? [PRUNE] : changes,
  ]
}

function submoduleMenu({ path, state }: Submodule): MenuChoice[][] {
  const isEmpty = state === 'unregistered' || state === 'empty'
  return [
    [
      { label: 'Open', disabled: isEmpty, onSelect: () => api.open(`${partsOfId(shownRoot()!).root}/${path}`) },
      {
        label: 'Update',
        detail: 'check out the recorded commit',
        action: actionOf('submodule update', { init: true, recursive: true }, path),
      },
      { label: 'Initialize', disabled: state !== 'unregistered', action: actionOf('submodule init', {}, path) },
    ],
    [copyChoice('Copy path', path)],
    [{ label: 'Remove…', action: removeSubmoduleAction(path) }],
  ]
}

export function menuOf(item: Item): MenuChoice[][] {
  switch (item.kind) {
    case 'section':
      return [sectionChoices(item.section)]
    case 'remote':
      return [choicesForRemote(item.name)]
    case 'ref':
      return refMenu(item.ref)
    case 'stash':
      return stashMenu(item.stash)
    case 'worktree':
      return worktreeMenu(item.worktree)
    case 'submodule':
      return submoduleMenu(item.submodule)
    default:
      return []
  }
}

/** What Enter or a double click does to a row that is not a group. */
export function mainChoiceOf(item: Item): MenuChoice | undefined {
  if (item.kind !== 'ref')
    return menuOf(item)[0]?.find(({ disabled }, at) => !disabled && (at === 0 || item.kind === 'submodule'))
  return isCurrent(item.ref) ? undefined : goToChoice(item.ref)
}

/** The commit that a click on the row shows. */
export function commitOf(item: Item): string | null {
  if (item.kind === 'ref') return item.ref.oid
  if (item.kind === 'stash') return item.stash.oid
  if (item.kind === 'worktree') return item.worktree.oid
  return item.kind === 'untracked' ? item.oid : null
}

function refItem(fullName: string): Item | undefined {
  const ref = allRefs(currentListing()).find((each) => each.fullName === fullName)
  return ref && { kind: 'ref', ref }
}

/** For the labels of the graph, which know a ref only by its full name. */
export const LABEL_CHOICES = {
  menu(fullName: string) {
    const item = refItem(fullName)
    return item ? menuOf(item) : []
  },
  mainChoice(fullName: string) {
    const item = refItem(fullName)
    return item && mainChoiceOf(item)
  },
}

export function menuOfStash(name: string): MenuChoice[][] {
  const stash = currentListing().stashes.find((each) => each.name === name)
  return stash ? stashMenu(stash) : []
}
