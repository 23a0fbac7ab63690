import { actionOf, type Action, type Options, type Todo } from '../../../shared/action'
import { shortOid } from '../../../shared/entry'
import { ProblemError } from '../../../shared/problem'
import type { RebaseRange } from '../../../shared/refs/details'
import { startingLines, toTodo, type Line } from '../../../shared/refs/todo'
import { api } from '../../api'
import { openDialog } from '../../ui/open-dialog'
import { headName } from '../actions'
import { RebaseEditor } from './RebaseEditor'

/** The step that some commits start with. */
export interface Chosen {
  oids: string[]
  step: Todo['step']
}

export interface Rebase {
  range: RebaseRange
  lines: Line[]
  actionFor: (lines: Line[], options?: Options) => Action
}

/** With no `base`, from the first commit on. */
export async function prepareRebase(base: string | null, chosen?: Chosen): Promise<Rebase> {
  const range = await api.rebaseRange(base)
  const stranger = chosen?.oids.find((oid) => !range.commits.some((commit) => commit.oid === oid))
  if (stranger) {
    throw new ProblemError(`${shortOid(stranger)} is not on ${headName()}.`, 'Switch to a branch that has it first.')
  }
  if (range.commits.length === 0) throw new ProblemError(`${headName()} has no commits of its own to replay there.`)
  const actionFor = (lines: Line[], options: Options = {}) => ({
    ...actionOf(
      'rebase',
      { interactive: true, ...options, ...(base === null && { root: true }) },
      ...(base === null ? [] : [base]),
    ),
    todo: toTodo(lines),
  })
  return { range, lines: startingLines(range.commits, chosen?.oids, chosen?.step), actionFor }
}

export async function openRebaseEditor(base: string | null, chosen?: Chosen): Promise<void> {
  openDialog(<RebaseEditor {...await prepareRebase(base, chosen)} />)
}
