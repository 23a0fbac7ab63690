// What the verbs of a bisection share.
import type { GitCommand } from '../../../../shared/command/command'
import { shortOid } from '../../../../shared/model/entry'
import { NeedsGitError } from '../../../../shared/util/problem'
import { Refused } from '../../../plan/refusal'
import { rehearseAny } from '../../../plan/rehearse/any-command'
import { refusalFor } from '../../../plan/rehearse/failure'
import { describeResult } from '../../../plan/rehearse/result'
import type { Prediction, Request } from '../../../plan/verb'
import type { RepositoryState } from '../../../state/state'
import { readBisection, type Bisection } from '../bisection'

/** Git records the mark, and then fails to say that the search is over without one first bad commit. */
const CANNOT_GO_ON = /only 'skip'ped commits left|No testable commit found|The merge base \w+ is /

export async function checkCanBisect({ constants, gitFolder: { operation } }: RepositoryState): Promise<void> {
  if ((await constants.backend()) === 'embedded') throw new NeedsGitError('Bisecting needs Git.')
  // Git would check out another commit in the middle of it.
  if (operation) throw new Refused('rejected', `The ${operation} is still in progress.`, 'Continue or abort it first.')
}

export async function bisectionFor(state: RepositoryState): Promise<Bisection> {
  await checkCanBisect(state)
  const bisection = await readBisection(state)
  if (!bisection)
    throw new Refused('rejected', 'No bisection is in progress.', 'Start one from two commits in History.')
  return bisection
}

/**
 * Rehearses `git bisect` commands. Git records a mark before it checks out the next commit, and keeps it if that fails.
 * Such half a step is refused here.
 */
export async function planSteps(request: Request, commands: GitCommand[]): Promise<Prediction> {
  const { state, action, advice } = request
  const adviceBefore = advice.length
  const { attempt, ...rehearsed } = await rehearseAny(request, commands, {})
  if (!attempt) return rehearsed
  const failure = attempt.outcomes.find(({ succeeded }) => !succeeded)
  if (failure) {
    // Either way, the warning that Git stops halfway does not apply.
    advice.length = adviceBefore
    if (failure.at < commands.length - 1 || !CANNOT_GO_ON.test(failure.output))
      throw refusalFor(state, action, failure.output, []).with({ commands })
  }
  const { head } = attempt.refs
  const isTesting = attempt.outcomes.at(-1)!.output.includes('Bisecting: ') && head.from !== head.to
  return {
    ...rehearsed,
    result: isTesting ? `Test ${shortOid(head.to)} next.` : describeResult({ ...attempt.refs, refs: [] }),
    // That the ref of the bad commit moves back loses nothing.
    changesMuch: attempt.worktree.entries.length > 0,
    needsReview: false,
    stopsWithAnswer: failure !== undefined,
  }
}
