import { actionOf, type ActionOf } from '../../../shared/model/action'
import { shortOid } from '../../../shared/model/entry'
import { visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { isCommitLine, type Line } from '../../../shared/features/rewrite/lines'
import { startingLines, type Chosen } from '../../../shared/features/rewrite/starting-lines'
import { api } from '../../data/bridge'
import { headName } from '../../data/app'
import { openDialog } from '../../data/dialog'
import { enabledOptions } from '../../actions/controls/options'
import { actionOfDraft, startingDraft, type Rebase } from './editor/draft'

async function prepare(command: ActionOf<'rebase'>, chosen?: Chosen): Promise<Rebase> {
  const { exec, ...options } = command.options
  const range = await api.rebaseRange(options, command.operands ?? [])
  const name = range.branch === undefined ? headName() : visible(range.branch)
  const oids = startingLines(range).flatMap((line) => (isCommitLine(line) ? line.commit.oid : []))
  const missing = chosen?.oids.find((oid) => !oids.includes(oid))
  if (missing)
    throw new ProblemError(`${shortOid(missing)} is not on ${name}.`, 'Switch to a branch that has it first.')
  if (oids.length === 0) throw new ProblemError(`${name} has no commits of its own to replay there.`)
  const commands = typeof exec === 'string' ? exec.split('\n') : []
  return { command: { ...command, options }, name, range, chosen, commands }
}

const commandFrom = (base: string | null) =>
  actionOf('rebase', enabledOptions({ interactive: true, root: base === null }), ...(base === null ? [] : [base]))

async function open(command: ActionOf<'rebase'>, chosen?: Chosen): Promise<void> {
  const [{ RebaseEditor }, rebase] = await Promise.all([import('./editor/RebaseEditor'), prepare(command, chosen)])
  openDialog(<RebaseEditor rebase={rebase} />)
}

/** With no `base`, from the first commit on. */
export const openRebaseEditor = (base: string | null, chosen?: Chosen): Promise<void> => open(commandFrom(base), chosen)

/** For a typed `git rebase -i`. The command keeps its options, and gets the list from the editor. */
export const openTypedRebase = (typed: ActionOf<'rebase'>): Promise<void> => open(typed)

/** The lines that `openRebaseEditor` would start with, and the action that they make. */
export async function prepareRebase(base: string | null, chosen?: Chosen) {
  const rebase = await prepare(commandFrom(base), chosen)
  const draft = startingDraft(rebase)
  return { lines: draft.lines, actionFor: (lines: Line[]) => actionOfDraft(rebase, { ...draft, lines }) }
}
