// Errors whose message speaks of a wrong name, when the cause is that the repository is new.
import { actionOf, commandAction } from '../../../shared/model/action'
import { UNKNOWN_REVISION, renamed, type KnownError } from '../../plan/explain/fixes'

const NOTHING_NAMED = new RegExp(
  `${UNKNOWN_REVISION.source}|src refspec (\\S+) does not match|no branch, tag or commit named '(.*)'`,
  'm',
)

/** Guides use one of the two usual names for the first branch, and the repository may have the other. */
const namedOtherwise = (typed: string, actual: string): KnownError => ({
  id: `named-${actual}`,
  pattern: NOTHING_NAMED,
  when: ({ branches }, name) => name === typed && branches.includes(actual) && !branches.includes(typed),
  meaning: `Your branch is called ${actual}, and not ${typed}. Both are usual names for the first branch.`,
  fixes: ({ action }) => [
    action && { label: `Use ${actual}`, action: renamed(action, typed, actual) },
    {
      label: `Rename ${actual} to ${typed}`,
      action: actionOf('branch', { move: true }, actual, typed),
      ...(action && { then: action }),
    },
  ],
})

export const NEW_REPOSITORY_ERRORS: KnownError[] = [
  {
    id: 'no-commits',
    pattern: new RegExp(`${NOTHING_NAMED.source}|initial commit yet|nothing to amend|have any commits yet`, 'm'),
    when: ({ branch, branches }, name) =>
      branch.commit === null && (branches.length === 0 || /^(HEAD\b|$)/.test(name) || name === branch.name),
    meaning: 'This needs a commit to work from, and there is none yet. A branch exists only from its first commit on.',
    fixes: ({ verbFixes }) => [...verbFixes('no-commits'), { label: 'Go to Changes, to commit', opens: 'changes' }],
  },
  {
    id: 'no-parent',
    pattern: UNKNOWN_REVISION,
    when: ({ isAtFirstCommit }, name) => isAtFirstCommit && /^(HEAD|@)[~^]/.test(name),
    meaning: 'This is the first commit, so there is none before it.',
    fixes: ({ branch }) => [
      branch.name !== null && {
        label: 'Take it back, and keep its files staged',
        action: commandAction([{ argv: ['git', 'update-ref', '-d', 'HEAD'] }]),
      },
    ],
  },
  namedOtherwise('main', 'master'),
  namedOtherwise('master', 'main'),
]
