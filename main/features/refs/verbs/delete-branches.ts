import { reasonFor, type JudgedBranch } from '../../../../shared/features/refs/clean-up'
import { shortOid } from '../../../../shared/model/entry'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { judgeBranches, targetsOf } from '../clean-up'
import { branchNamed, readBranches } from '../listing'

const MAX_COMMITS_LISTED = 5
const MAX_WARNINGS = 20

async function describeLoss({ state }: Request, { name, oid, target, merged }: JudgedBranch): Promise<string> {
  const known = [target.oid, ...(merged.upTo ? [merged.upTo] : [])]
  const { count, newest } = await state.reader.commitsBeyond([oid], known, MAX_COMMITS_LISTED)
  const more = count > newest.length ? `; and ${count - newest.length} more` : ''
  return `${visible(name)} has ${countOf(count, 'commit')} that ${visible(target.name)} lacks: ${visible(newest.join('; '))}${more}.`
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, advice } = request
  const { operands = [] } = action
  if (operands.length === 0) throw new Refused('incomplete', 'No branch is chosen.')
  // -d would refuse a branch that was squashed, and judges by the branch's upstream, which is often gone.
  const commands = [{ argv: ['git', 'branch', '-D', ...operands] }]
  if (request.depth === 'quick') return rehearse(request, commands)

  const all = await readBranches(state)
  const branches = operands.map((name) => branchNamed(all, name))
  // A branch is no proof that its own work is kept.
  const targets = (await targetsOf(state, all, action.operand)).filter((target) => !branches.includes(target))
  if (targets.length === 0) throw new Refused('rejected', 'The branch that the others are merged into has to stay.')
  const judged = await judgeBranches(state, all, targets, branches)
  const blocked = judged.find(({ obstacle }) => obstacle)
  if (blocked) throw new Refused('rejected', `${visible(blocked.name)} cannot be deleted. ${blocked.obstacle}.`)

  // Commits that the target has copies of are no loss, so the rehearsal's own warning of them is left out.
  const rehearsed = await rehearse(request, commands, { refsOnly: true, rewrites: true })
  const unmerged = judged.filter(({ merged }) => !merged.how)
  const losses = await Promise.all(unmerged.slice(0, MAX_WARNINGS).map((branch) => describeLoss(request, branch)))
  if (unmerged.length > MAX_WARNINGS) losses.push(`${unmerged.length - MAX_WARNINGS} more are not merged.`)
  advice.push(...losses.map((loss) => warning('side-effect', null, loss)))
  return {
    ...rehearsed,
    moves: judged.map(
      (branch) => `Deletes ${visible(branch.name)}, now at ${shortOid(branch.oid)}. ${reasonFor(branch)}`,
    ),
    destructive: unmerged.length > 0,
  }
}

/** Deletes the branches in `operands`, and says of each whether the one in `operand`, or the default branch, has its work. */
export const deleteBranches: Verb<'delete-branches'> = {
  name: 'delete-branches',
  typable: false,
  takesOperands: true,
  options: [],
  unsupported: [],
  title: () => 'Delete branches',
  explain: () => 'Deletes the branches here, and not on any remote. A branch is only a name: no file changes.',
  predict,
}
