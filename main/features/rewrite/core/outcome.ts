// Puts into words what the rehearsal of a rewrite has shown, and refuses what the user could not recover from easily.
import { warning } from '../../../../shared/pathspec/advice/advice'
import { actionOf } from '../../../../shared/model/action'
import { BLOCKER_REMARK } from '../../../../shared/model/plan'
import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import { countOf, listOf } from '../../../../shared/util/wording'
import { reasonIn } from '../../../formats/git-messages'
import { Refused, gitRefuses } from '../../../plan/refusal'
import type { Rehearsed } from '../../../plan/rehearse'
import type { Request } from '../../../plan/verb'
import type { RepositoryState } from '../../../state/state'
import { describeCommit } from './checks'
import type { Step } from './steps'
import { commitsIn } from './todo-lines'

const describe = async (state: RepositoryState, oid: string) =>
  describeCommit({ oid, subject: (await state.commit(oid)).message.split('\n')[0]! })

export async function warnIfPushed({ state, advice }: Request, rewritten: string[]): Promise<void> {
  const pushed = rewritten.length - (await state.reader.unreachedAmong(rewritten, ['remotes'])).length
  if (pushed === 0) return
  const message = `This rewrites ${countOf(pushed, 'commit')} that ${pushed === 1 ? 'is' : 'are'} already pushed; pushing will need force.`
  advice.push(warning('side-effect', null, message))
}

function localChangesInTheWay({ action }: Request, paths: Bytes[]): Refused {
  const message = `Your local changes to ${listOf(paths.map(displayPath))} would conflict with the rewritten commits.`
  const stash = actionOf('stash push', { 'include-untracked': true })
  return new Refused('rejected', message, 'Commit, stash or discard them first.').with({
    leftAlone: paths.map((path) => ({ path, reason: BLOCKER_REMARK })),
    offers: action.verb === 'fixup' ? [] : [{ label: 'Stash them first', action: stash, then: action }],
  })
}

/** Warns of each commit that Git drops because nothing is left of it. */
async function reportDropped({ state, advice }: Request, steps: readonly Step[], output: string): Promise<void> {
  for (const [, oid] of output.matchAll(/dropping ([0-9a-f]{40,}) /g)) {
    const at = steps.findIndex((step) => 'commit' in step && oid!.startsWith(step.commit))
    if (at < 0) continue
    const [name, next] = [await describe(state, oid!), steps[at + 1]]
    // What was meant for this commit would go into the one below.
    if (next && (/^(fixup|fold|message)$/.test(next.step) || (next.step === 'run' && next.effect === 'amends')))
      throw new Refused('rejected', `Nothing would be left of the commit ${name}.`, 'Drop it first.')
    advice.push(warning('side-effect', null, `The commit ${name} becomes empty, and is dropped.`))
  }
}

export async function explainOutcome(
  request: Request,
  steps: readonly Step[],
  { attempt, report, stops }: Rehearsed,
  stopsOnlyAtConflicts: boolean,
): Promise<void> {
  if (!attempt || !report) return
  const { state, advice } = request
  const output = attempt.outcomes.map((each) => each.output).join('\n')
  const { conflicts } = attempt.worktree
  const listed = commitsIn(steps)
  const isListed = (oid: string) => listed.some((commit) => oid.startsWith(commit))
  const done = report.rebaseDone.flatMap((line) => {
    const [, word, oid] = /^(\w+) (?:-C )?([0-9a-f]{40,})/.exec(line) ?? []
    return oid ? { isPick: /^p/.test(word!), oid } : []
  })
  const [last, real] = [done.at(-1), done.findLast(({ oid }) => isListed(oid))]
  // Without a step, it is the autostash that conflicts.
  if (conflicts.length > 0 && (!last || !real || (last.isPick && last !== real)))
    throw localChangesInTheWay(request, conflicts)
  await reportDropped(request, steps, output)

  if (conflicts.length > 0) {
    const [files, name] = [listOf(conflicts.map(displayPath)), await describe(state, real!.oid)]
    const what =
      last === real ? `The commit ${name} will conflict` : `The changes will conflict with the commit ${name}`
    advice.push(warning('side-effect', null, `${what} in ${files}.`))
  } else if (stops && stopsOnlyAtConflicts) {
    const target = /would make\s+it empty/.test(output) && done.findLast(({ isPick }) => isPick)
    if (!target) throw gitRefuses(reasonIn(attempt.outcomes.at(-1)!.output))
    const message = `Nothing would be left of the commit ${await describe(state, target.oid)}.`
    throw new Refused('rejected', message, 'Drop it instead.')
  }
}
