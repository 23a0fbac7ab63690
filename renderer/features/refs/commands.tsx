import type { ReactNode } from 'react'
import { actionOf } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { MenuCommand } from '../../../shared/model/menu'
import type { Ref } from '../../../shared/features/refs/listing'
import { bestMatches } from '../../../shared/features/refs/search'
import { summaryOf, useApp, currentBranch } from '../../data/app'
import { inMenu, type PaletteCommand, type CommandGroup } from '../../actions/menus/commands'
import { openDialog } from '../../data/dialog'
import { prefersClassic } from '../../data/settings'
import { canFastForward, fastForwardAction, removeSubmoduleAction, switchAction, trackedNames } from './actions'
import { switchChoice } from './choices'
import { NewBranchDialog, RenameBranchDialog, SwitchDialog, TagDialog } from './dialogs/branch'
import { MergeDialog, RebaseDialog, ResetDialog } from './dialogs/integrate'
import { StashDialog } from './dialogs/stash'
import { AddWorktreeDialog } from './dialogs/worktree'
import { openRebaseEditor } from '../rewrite/open'
import { stackCommands } from '../rewrite/stack-menu'
import { sectionChoices, upkeepChoices } from './sidebar/item-menu'
import { useRefs } from './store'
import { currentListing } from './queries'

export const BRANCHES_GROUP: CommandGroup = { title: 'Branches', order: 10 }
const MAX_BRANCHES = 40

const inDialog = (id: MenuCommand, hint: string, dialog: ReactNode) => inMenu(id, () => openDialog(dialog), { hint })

function operationCommands(): PaletteCommand[] {
  const operation = summaryOf(useApp.getState())?.operation
  if (!operation) return []
  const titles = { continue: `Continue the ${operation}`, skip: 'Skip this commit', abort: `Abort the ${operation}` }
  return Object.entries(titles)
    .filter(([way]) => way !== 'skip' || operation !== 'merge')
    .map(([way, title]) => ({ title, action: actionOf(operation, { [way]: true }) }))
}

/** The commands that depend on which branches, stashes, worktrees and submodules there are. */
function occasionalCommands(): PaletteCommand[] {
  const { stashes, submodules, worktrees, branches } = currentListing()
  const upstream = branches.find(({ name }) => name === currentBranch())?.upstream
  const commands: (PaletteCommand | false)[] = [
    upstream?.isGone === false && {
      title: 'Edit the unpushed commits…',
      hint: 'git rebase -i @{upstream}',
      run: () => openRebaseEditor('@{upstream}'),
    },
    stashes.length > 0 && { title: 'Pop the last stash', action: actionOf('stash pop') },
    stashes.length > 0 && { title: 'Apply the last stash', action: actionOf('stash apply') },
    worktrees.length > 1 && { title: 'Prune missing worktrees', action: actionOf('worktree prune') },
    ...[...upkeepChoices(), ...sectionChoices('Submodules')].map(
      ({ label, action, onSelect, disabled }) => !disabled && { title: label, action, run: onSelect },
    ),
    ...branches
      .filter(canFastForward)
      .slice(0, MAX_BRANCHES)
      .map((branch) => ({ title: `Fast-forward ${visible(branch.name)}`, action: fastForwardAction([branch]) })),
    ...submodules.map(({ path }) => ({
      title: `Remove the submodule ${visible(path)}…`,
      action: removeSubmoduleAction(path),
    })),
  ]
  return commands.filter((command) => command !== false)
}

export function refCommands(): PaletteCommand[] {
  const [switches, creates] = prefersClassic() ? ['git checkout', '-b'] : ['git switch', '-c']
  const branch = currentBranch()
  return [
    inMenu('switch-branch', () => useRefs.setState({ isSwitcherOpen: true }), { hint: `${switches} <branch>` }),
    ...operationCommands(),
    { title: 'Switch to the last branch', action: switchAction({}, '-') },
    { title: 'Switch with options…', hint: `${switches} <revision>`, run: () => openDialog(<SwitchDialog />) },
    inDialog('new-branch', `${switches} ${creates} <name>`, <NewBranchDialog />),
    ...(branch ? [inDialog('rename-branch', 'git branch -m <name>', <RenameBranchDialog branch={branch} />)] : []),
    inDialog('merge', 'git merge <commit>', <MergeDialog />),
    inDialog('rebase', 'git rebase <upstream>', <RebaseDialog />),
    inDialog('reset', 'git reset <commit>', <ResetDialog />),
    inDialog('new-tag', 'git tag <name>', <TagDialog />),
    inDialog('stash', 'git stash push', <StashDialog />),
    inDialog('add-worktree', 'git worktree add <path>', <AddWorktreeDialog />),
    ...stackCommands(),
    ...occasionalCommands(),
  ]
}

/** Local branches, the latest first, and then the remote ones that no local branch tracks. */
export function branchesToSwitchTo(query: string): Ref[] {
  const { branches, remoteBranches } = currentListing()
  const tracked = trackedNames()
  const lists = [
    branches.filter(({ name }) => name !== currentBranch()),
    remoteBranches.filter(({ name }) => !tracked.has(name)),
  ]
  return lists.flatMap((refs) =>
    bestMatches(
      refs.sort((a, b) => b.time - a.time),
      query,
      ({ name }) => name,
      MAX_BRANCHES,
    ),
  )
}

export function switchCommands(query: string) {
  return branchesToSwitchTo(query.replace(/^(git )?(switch|checkout)( to)? /i, '')).map((ref) => {
    const { action, onSelect: run } = switchChoice(ref)
    return { key: ref.fullName, group: BRANCHES_GROUP, title: `Switch to ${visible(ref.name)}`, action, run }
  })
}
