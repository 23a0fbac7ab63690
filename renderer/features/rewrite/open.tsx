import { actionOf, type Action, type ActionOf } from '../../../shared/model/action'
import { shortOid } from '../../../shared/model/entry'
import { visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import type { RebaseRange } from '../../../shared/features/refs/details'
import { autosquashedLines, startingLines, toTodo, type Line } from '../../../shared/features/rewrite/lines'
import type { CommitStep } from '../../../shared/features/rewrite/todo'
import { api } from '../../data/bridge'
import { useApp, hasLocalEdits, headName } from '../../data/app'
import { openDialog } from '../../data/dialog'
import { enabledOptions } from '../../actions/controls/options'

/** The step that some commits start with. */
export interface Chosen {
  oids: string[]
  step: CommitStep
}

export interface Rebase {
  range: RebaseRange
  lines: Line[]
  /** The branch that is rebased, if it is named. */
  branch?: string
  /** Whether the editor starts with its box for stashing ticked. By default it does. */
  stashes?: boolean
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

/** For a typed `git rebase -i`. The command keeps its options, and gets the list from the editor. */
export async function openTypedRebase(typed: ActionOf<'rebase'>): Promise<void> {
  const { branch, autosquash, ...range } = await api.typedRebaseRange(typed.options, typed.operands ?? [])
  const name = branch === undefined ? headName() : visible(branch)
  if (range.commits.length === 0) throw new ProblemError(`${name} has no commits of its own to replay there.`)
  const actionFor = (lines: Line[], autostash = true) => {
    // Unticked, the box has to overrule a typed --autostash, and rebase.autoStash too.
    const stashing = hasLocalEdits(useApp.getState()) && { autostash }
    return { ...typed, options: { ...typed.options, ...stashing }, todo: toTodo(lines) }
  }
  const lines = autosquash ? autosquashedLines(range.commits) : startingLines(range.commits)
  const { RebaseEditor } = await import('./RebaseEditor')
  openDialog(
    <RebaseEditor {...{ range, lines, actionFor }} branch={name} stashes={typed.options.autostash !== false} />,
  )
}
