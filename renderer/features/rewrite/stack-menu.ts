import type { Ref } from '../../../shared/features/refs/listing'
import { actionOf, type Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { PaletteCommand } from '../../actions/menus/commands'
import type { MenuChoice } from '../../actions/menus/Menu'
import { currentBranch } from '../../data/app'
import { api } from '../../data/bridge'

/** With no `branch`, every stack. With no `base`, on the default branch. */
const restack = (branch: string | null, base?: string): Action => ({
  ...actionOf('restack', {}, ...(base === undefined ? [] : [base])),
  branch,
})

export function stackChoices({ kind, name, revision }: Ref): MenuChoice[] {
  const current = currentBranch()
  const choices: (MenuChoice | false)[] = [
    kind === 'branch' && { label: 'Restack', detail: 'its stack, on the default branch', action: restack(name) },
    current !== null &&
      !(kind === 'branch' && name === current) && {
        label: `Restack ${visible(current)} onto it`,
        action: restack(current, revision),
      },
    kind === 'branch' && { label: 'Push the stack…', action: () => api.stackPush(name) },
  ]
  return choices.filter((choice) => choice !== false)
}

export function stackCommands(): PaletteCommand[] {
  const current = currentBranch()
  const all = { title: 'Restack every branch', action: restack(null) }
  if (current === null) return [all]
  return [
    { title: 'Restack this stack', action: restack(current) },
    all,
    { title: 'Push the stack…', action: () => api.stackPush(current) },
  ]
}
