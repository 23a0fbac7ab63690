import type { Bytes } from '../../../../shared/util/bytes'
import { inMenu, type PaletteCommand } from '../../../actions/menus/commands'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { openDialog } from '../../../data/dialog'
import { isViewShown } from '../../../data/views'
import type { CommitRef } from '../../history/commit-ref'
import { selectedCommits } from '../../history/commits/selection'
import { HISTORY_VIEW } from '../../history/open'
import { pageOf, useHistory } from '../../history/store'
import { describeLocalChanges, filesPart, moveAction, nameOf } from './actions'
import { fixUpChosenCommit } from './choose'
import { CommitChooser } from './CommitChooser'
import { choiceOf, COMMON_EDITS, EDITS, fits, FURTHER_EDITS, runEdit, type Edit } from './edits'
import { MoveDialog } from './MoveDialog'
import { TakeOutDialog } from './TakeOutDialog'

const hasMerge = (commits: CommitRef[]) => commits.some(({ parents }) => parents.length > 1)

export function commitEditChoices(commits: CommitRef[]): MenuChoice[][] {
  if (hasMerge(commits)) return []
  const choicesOf = (edits: Edit[]) =>
    edits.filter((edit) => fits(edit, commits)).map((edit) => choiceOf(edit, commits))
  return [[...choicesOf(COMMON_EDITS), { label: 'More edits', submenu: FURTHER_EDITS.map(choicesOf) }]]
}

export const uncommittedChoices = (): MenuChoice[][] => [
  [{ label: `Fix up a commit with ${describeLocalChanges()}…`, keys: 'F', onSelect: fixUpChosenCommit }],
]

export function fileEditChoices(commit: CommitRef, paths: Bytes[]): MenuChoice[][] {
  const moveTo = (destination: 'new' | 'other') => () =>
    openDialog(<MoveDialog {...{ commit, destination }} paths={paths.slice(0, 1)} />)
  return [
    [
      { label: 'Move to a new commit…', onSelect: moveTo('new') },
      { label: 'Move to another commit…', onSelect: moveTo('other') },
      { label: 'Move to the working tree', action: moveAction(commit, null, filesPart(paths)) },
      {
        label: 'Take out of this and all later commits…',
        onSelect: () => openDialog(<TakeOutDialog commits={[commit]} paths={paths} />),
      },
    ],
  ]
}

/** They act on the commits that History has selected. Elsewhere they ask for one. */
export function editCommands(): PaletteCommand[] {
  const isListShown = isViewShown(HISTORY_VIEW) && ['commits', 'file'].includes(pageOf(useHistory.getState()).kind)
  const commits = isListShown && !hasMerge(selectedCommits()) ? selectedCommits() : []
  const fixUp = inMenu('fixup', fixUpChosenCommit, { hint: 'git commit --fixup' })
  const commands = EDITS.map((edit): PaletteCommand => {
    const { hint, keys } = edit
    if (commits.length > 0 && fits(edit, commits))
      return { title: edit.title(nameOf(commits)), hint, keys, run: () => runEdit(edit, commits) }
    const title = edit.title('a commit').replace('…', '')
    const chooser = <CommitChooser title={title} paths={[]} onChoose={(commit) => runEdit(edit, [commit])} />
    return { title: `${title}…`, hint, keys, run: () => openDialog(chooser) }
  })
  return [fixUp, ...commands.filter(({ title }) => title !== fixUp.title)]
}
