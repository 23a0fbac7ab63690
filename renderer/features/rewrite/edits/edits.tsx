// Each edit of whole commits, once for the menu, the keys and the palette.
import type { Action } from '../../../../shared/model/action'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { showPlanOf } from '../../../actions/state/store'
import { perform } from '../../../actions/state/perform'
import { hasLocalEdits, useApp } from '../../../data/app'
import { api } from '../../../data/bridge'
import { openDialog } from '../../../data/dialog'
import { notify } from '../../../data/notices'
import type { CommitRef } from '../../history/commit-ref'
import {
  describeLocalChanges,
  dropAction,
  fixupAction,
  hasStaged,
  localChanges,
  squashAction,
  stepAction,
} from './actions'
import { AuthorDialog } from './AuthorDialog'
import { MoveDialog } from './MoveDialog'
import { RewordDialog } from './RewordDialog'
import { TakeOutDialog } from './TakeOutDialog'

/** The commits are given newest first. */
export interface Edit {
  label: (commits: CommitRef[]) => string
  /** For the palette, where `it` names the commits. */
  title: (it: string) => string
  hint: string
  /** In the list of commits. */
  keys: string
  takesSeveral?: boolean
  /** Without `run`, choosing the edit performs this. */
  action?: (commits: CommitRef[]) => Action | Promise<Action>
  run?: (commits: CommitRef[]) => unknown
}

/** Unstaged changes were not chosen for any commit, so their plan is shown first. */
export function fixUpWithLocalChanges(commit: CommitRef): unknown {
  if (!hasLocalEdits(useApp.getState()))
    return notify('note', { message: 'There are no changes to fix it up with.', nextStep: 'Edit a file and stage it.' })
  return (hasStaged() ? perform : showPlanOf)(fixupAction(commit, localChanges()))
}

const FIX_UP: Edit = {
  label: () => (hasLocalEdits(useApp.getState()) ? `Fix up with ${describeLocalChanges()}` : 'Fix up'),
  title: (it) => `Fix up ${it}`,
  hint: 'git commit --fixup',
  keys: 'F',
  action: ([commit]) => fixupAction(commit!, localChanges()),
  run: ([commit]) => fixUpWithLocalChanges(commit!),
}

const several = (commits: CommitRef[], one: string) => (commits.length > 1 ? ` ${commits.length} commits` : one)

export const COMMON_EDITS: Edit[] = [
  FIX_UP,
  {
    label: () => 'Reword…',
    title: (it) => `Reword ${it}…`,
    hint: 'git rebase -i: reword',
    keys: 'R',
    run: async ([commit]) =>
      openDialog(<RewordDialog commit={commit!} stored={await api.commitMessage(commit!.oid)} />),
  },
  {
    label: (commits) => `Squash${several(commits, ' into its parent')}`,
    title: (it) => `Squash ${it}`,
    hint: 'git rebase -i: squash',
    keys: 'S',
    takesSeveral: true,
    action: squashAction,
  },
  {
    label: (commits) => `Drop${several(commits, '')}`,
    title: (it) => `Drop ${it}`,
    hint: 'git rebase -i: drop',
    keys: 'D',
    takesSeveral: true,
    action: dropAction,
  },
]

export const FURTHER_EDITS: Edit[][] = [
  [
    {
      label: () => 'Split…',
      title: (it) => `Split ${it}…`,
      hint: 'git rebase -i: edit',
      keys: 'X',
      run: ([commit]) => openDialog(<MoveDialog commit={commit!} destination="new" />),
    },
    {
      label: () => 'Move files…',
      title: (it) => `Move files out of ${it}…`,
      hint: 'git rebase -i: edit',
      keys: 'M',
      run: ([commit]) => openDialog(<MoveDialog commit={commit!} destination="other" />),
    },
    {
      label: (commits) => `Take files out of${several(commits, ' this and all later commits')}…`,
      title: (it) => `Take files out of the history from ${it}…`,
      hint: 'git rebase -i: edit',
      keys: 'T',
      takesSeveral: true,
      run: (commits) => openDialog(<TakeOutDialog commits={commits} />),
    },
  ],
  [
    {
      label: () => 'Move up',
      title: (it) => `Move ${it} up`,
      hint: 'git rebase -i: reorder',
      keys: 'Alt+↑',
      takesSeveral: true,
      action: (commits) => stepAction(commits, 'newer'),
    },
    {
      label: () => 'Move down',
      title: (it) => `Move ${it} down`,
      hint: 'git rebase -i: reorder',
      keys: 'Alt+↓',
      takesSeveral: true,
      action: (commits) => stepAction(commits, 'older'),
    },
  ],
  [
    {
      label: () => 'Squash, keeping the oldest message',
      title: (it) => `Squash ${it}, keeping the oldest message`,
      hint: 'git rebase -i: fixup',
      keys: 'Shift+S',
      takesSeveral: true,
      action: (commits) => squashAction(commits, true),
    },
    {
      label: () => 'Change the author…',
      title: (it) => `Change the author of ${it}…`,
      hint: 'git commit --amend --author',
      keys: 'A',
      takesSeveral: true,
      run: (commits) => openDialog(<AuthorDialog commits={commits} />),
    },
  ],
]

export const EDITS: Edit[] = [...COMMON_EDITS, ...FURTHER_EDITS.flat()]

export const fits = (edit: Edit, commits: CommitRef[]): boolean => commits.length === 1 || Boolean(edit.takesSeveral)

export async function runEdit({ run, action }: Edit, commits: CommitRef[]): Promise<void> {
  await (run ? run(commits) : perform(await action!(commits)))
}

export function choiceOf(edit: Edit, commits: CommitRef[]): MenuChoice {
  const { label, keys, action } = edit
  return {
    label: label(commits),
    keys,
    action: action && (async () => action(commits)),
    onSelect: () => runEdit(edit, commits),
  }
}
