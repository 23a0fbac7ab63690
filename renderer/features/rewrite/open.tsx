import { actionOf, type Action, type ActionOf } from '../../../shared/model/action'
import { shortOid } from '../../../shared/model/entry'
import { visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { isCommitLine } from '../../../shared/features/rewrite/lines'
import { startingLines } from '../../../shared/features/rewrite/starting-lines'
import { api } from '../../data/bridge'
import { headName } from '../../data/app'
import { openDialog } from '../../data/dialog'
import { enabledOptions } from '../../actions/controls/options'
import { actionOfDraft, startingDraft, type Rebase } from './editor/draft'

async function prepare(command: ActionOf<'rebase'>, chosen?: string[]): Promise<Rebase> {
  const { exec, ...options } = command.options
  const range = await api.rebaseRange(options, command.operands ?? [])
  const name = range.branch === undefined ? headName() : visible(range.branch)
  const oids = startingLines(range).flatMap((line) => (isCommitLine(line) ? line.commit.oid : []))
  const missing = chosen?.find((oid) => !oids.includes(oid))
  if (missing)
    throw new ProblemError(`${shortOid(missing)} is not on ${name}.`, 'Switch to a branch that has it first.')
  if (oids.length === 0) throw new ProblemError(`${name} has no commits of its own to replay there.`)
  const commands = typeof exec === 'string' ? exec.split('\n') : []
  return { command: { ...command, options }, name, range, selected: chosen?.at(-1), commands }
}

const commandFrom = (base: string | null) =>
  actionOf('rebase', enabledOptions({ interactive: true, root: base === null }), ...(base === null ? [] : [base]))

async function open(command: ActionOf<'rebase'>, chosen?: string[]): Promise<void> {
  const [{ RebaseEditor }, rebase] = await Promise.all([import('./editor/RebaseEditor'), prepare(command, chosen)])
  openDialog(<RebaseEditor rebase={rebase} />)
}

/** With no `base`, from the first commit on. `chosen` are commits that the list must have, newest first. */
export const openRebaseEditor = (base: string | null, chosen?: string[]): Promise<void> =>
  open(commandFrom(base), chosen)

/** For a typed `git rebase -i`. The command keeps its options, and gets the list from the editor. */
export const openTypedRebase = (typed: ActionOf<'rebase'>): Promise<void> => open(typed)

/** The action that `openRebaseEditor` would start with. */
export async function startingRebase(base: string | null, chosen?: string[]): Promise<Action> {
  const rebase = await prepare(commandFrom(base), chosen)
  return actionOfDraft(rebase, startingDraft(rebase))
}
