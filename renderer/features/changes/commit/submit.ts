import { perform, runShown } from '../../../actions/state/perform'
import { isSameAction } from '../../../actions/state/shown-action'
import { setPointerResting } from '../../../actions/state/pointer'
import { useCommand } from '../../../actions/state/store'
import { shownRoot } from '../../../data/app'
import { notify } from '../../../data/notices'
import { currentBox } from './box'
import { runHook } from './hook'

/** Commits, or continues the operation in progress if there is nothing to commit. */
export async function submit(): Promise<void> {
  const root = shownRoot()
  // A draft from an earlier start may have the hook's text in it, and only the hook can tell.
  if (!currentBox()?.isUntouched) await runHook()
  const box = root === shownRoot() && currentBox()
  if (!box) return
  const action = box.obstacle ? box.continuing : box.action
  if (!action) return notify('note', { message: box.obstacle! })
  const { pinned } = useCommand.getState()
  // Whatever lies under the pointer has no say here.
  setPointerResting(true)
  // The first press may have opened the plan, and the second then runs it.
  await (pinned && isSameAction(pinned, action) ? runShown() : perform(action))
}
