// The wrong turns that can happen in any step: a commit, a switch or an operation that its solution does not have.
import { solutionOf, type Step } from '../../../shared/features/learn/lesson'
import { visible } from '../../../shared/util/bytes'
import { quoted } from './conditions/result'
import type { LessonReader } from './lesson-reader'

const KEEPS_HEAD = /^(add|restore|rm|clean|stash|tag|branch|fetch|push|clone|status|diff|log|show|blame|reflog)$/
const CHANGES_BRANCH = /^(switch|checkout|bisect)$/

const verbsOf = (step: Step) =>
  solutionOf(step).flatMap((each) => ('git' in each ? each.git.slice(0, 1) : 'commit' in each ? ['commit'] : []))

const awaitedOperations = ({ goals, passesThrough }: Step) => [
  passesThrough,
  ...goals.flatMap(({ conditions }) => conditions.map((each) => each.kind === 'operation' && each.operation)),
]

/** Whether the step's hints can only stage more, and so do not help once too much is staged. */
export const onlyAdds = (step: Step): boolean => verbsOf(step).every((verb) => /^(add|commit)$/.test(verb))

/** What has happened, or null. */
export async function findDetour({ state, stepStart }: LessonReader, step: Step): Promise<string | null> {
  const { name, commit } = state.branch
  const { operation } = state.gitFolder
  if (operation) {
    const isExpected = operation === stepStart.operation || awaitedOperations(step).includes(operation)
    return isExpected
      ? null
      : `You have started git ${operation}, which this step does not need, and it has stopped halfway.`
  }
  const verbs = verbsOf(step)
  if (name !== stepStart.branch) {
    if (stepStart.operation || verbs.some((verb) => CHANGES_BRANCH.test(verb))) return null
    const place = (branch: string | null) => (branch === null ? 'no branch' : visible(branch))
    return `You are on ${place(name)} now, and this step is done on ${place(stepStart.branch)}.`
  }
  if (commit === stepStart.commit || !verbs.every((verb) => KEEPS_HEAD.test(verb))) return null
  const made = commit && (await state.commit(commit))
  return made && (made.parents[0] ?? null) === stepStart.commit
    ? `You have made the commit ${quoted(made.message.split('\n')[0]!)}, and this step asks for none.`
    : 'Your commits have changed, and this step leaves them as they are.'
}
