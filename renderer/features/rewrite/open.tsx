import { actionOf, type Action } from '../../../shared/model/action'
import { shortOid } from '../../../shared/model/entry'
import { ProblemError } from '../../../shared/util/problem'
import type { RebaseRange } from '../../../shared/features/refs/details'
import { startingLines, toTodo, type Line, type Todo } from '../../../shared/features/rewrite/todo'
import { api } from '../../data/bridge'
import { useApp, hasLocalEdits, headName } from '../../data/app'
import { openDialog } from '../../data/dialog'
import { enabledOptions } from '../../actions/controls/options'

/** The step that some commits start with. */
export interface Chosen {
  oids: string[]
  step: Todo['step']
}

export interface Rebase {
  range: RebaseRange
  lines: Line[]
  actionFor: (lines: Line[], autostash?: boolean) => Action
}

/** With no `base`, from the first commit on. */
export async function prepareRebase(base: string | null, chosen?: Chosen): Promise<Rebase> {
  const range = await api.rebaseRange(base)
  const missing = chosen?.oids.find((oid) => !range.commits.some((commit) => commit.oid === oid))
  if (missing) {
    throw new ProblemError(`${shortOid(missing)} is not on ${headName()}.`, 'Switch to a branch that has it first.')
  }
  if (range.commits.length === 0) throw new ProblemError(`${headName()} has no commits of its own to replay there.`)
  const actionFor = (lines: Line[], autostash = true) => ({
    ...actionOf(
      'rebase',
      enabledOptions({
        interactive: true,
        autostash: autostash && hasLocalEdits(useApp.getState()),
        root: base === null,
      }),
      ...(base === null ? [] : [base]),
    ),
    todo: toTodo(lines),
  })
  return { range, lines: startingLines(range.commits, chosen?.oids, chosen?.step), actionFor }
}

export async function openRebaseEditor(base: string | null, chosen?: Chosen): Promise<void> {
  const { RebaseEditor } = await import('./RebaseEditor')
  openDialog(<RebaseEditor {...await prepareRebase(base, chosen)} />)
}
