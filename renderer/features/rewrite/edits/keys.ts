import type { KeyboardEvent } from 'react'
import { Queue } from '../../../../shared/util/queue'
import { isWaitingForRun, useCommand } from '../../../actions/state/store'
import { attempt, notify } from '../../../data/notices'
import type { CommitRef } from '../../history/commit-ref'
import { currentHead, followed } from '../../history/commits/follow'
import { useHistory } from '../../history/store'
import { fixUpChosenCommit } from './choose'
import { EDITS, fits, runEdit, type Edit } from './edits'

const OTHER_NAMES: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', F2: 'R', Delete: 'D' }

/** A key may be pressed again before its last edit has run. */
const queue = new Queue()
/** Letters that are typed ahead into a dialog must not edit the history. */
let isOpeningDialog = false

const keysOf = ({ key, altKey, shiftKey }: KeyboardEvent) =>
  `${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}${OTHER_NAMES[key] ?? key.toUpperCase()}`

async function runInTurn(edit: Edit, commits: CommitRef[]): Promise<void> {
  const since = useHistory.getState().head ?? currentHead()
  const { pinned } = useCommand.getState()
  isOpeningDialog = !edit.action
  try {
    await queue.add(async () => {
      // An earlier key has opened a plan, which this one was not meant to replace.
      const command = useCommand.getState()
      if (isWaitingForRun(command) && command.pinned !== pinned) return
      await runEdit(edit, (await followed(commits, since)).commits)
    })
  } finally {
    if (!edit.action) isOpeningDialog = false
  }
}

export function handleCommitKey(event: KeyboardEvent, commits: CommitRef[]): boolean {
  const keys = event.ctrlKey || event.metaKey ? '' : keysOf(event)
  const edit = EDITS.find((each) => each.keys === keys)
  if (!edit || (commits.length === 0 && keys !== 'F')) return false
  // A key that is held down must not rewrite the history again and again.
  if (event.repeat || isOpeningDialog) return true
  if (commits.length === 0) fixUpChosenCommit()
  else if (fits(edit, commits)) attempt(runInTurn(edit, commits))
  else notify('note', { message: 'That edits one commit at a time.', nextStep: 'Select only one.' })
  return true
}
