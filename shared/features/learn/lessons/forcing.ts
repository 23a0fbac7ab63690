import { check, history, mistake } from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const MAIN_KEPT = check(
  'main has changed on the remote, and only your own branch was to.',
  history('remote:main', { has: ['Add soup'], count: 1 }),
)
const THEIRS = 'Add caramel'
const THEIRS_KEPT = check('You have overwritten your teammate’s commit.', history('remote:desserts', { has: [THEIRS] }))

export const forcing: Lesson = {
  id: 'forcing',
  title: 'Forcing a push safely',
  goal: 'Replace a commit that you have pushed, without overwriting anybody else’s.',
  needsGit: 'a remote on the disk',
  hasRemote: true,
  setup: [
    addRecipe('soup', '1 onion'),
    git('git push -u origin main'),
    git('git switch -c desserts'),
    { commit: 'Add falm', files: recipe('flan', '4 eggs') },
    git('git push -u origin desserts'),
    git("git commit --amend -m 'Add flan'"),
  ],
  guards: [MAIN_KEPT],
  steps: [
    {
      id: 'lease',
      title: 'Replace your own commit',
      teach: [
        'You pushed `desserts`, and then amended a typo in the message. The remote has the old commit and you have the new one, so a push is rejected. Pulling would bring the typo back.',
        'A **force push** replaces the remote’s branch. With `--force-with-lease` it does so only if that branch is still where you last saw it.',
      ],
      task: 'Force the push of `desserts`, with a lease.',
      goals: [
        check(
          'The remote has only the corrected commit',
          history('remote:desserts', { has: ['Add flan'], lacks: ['Add falm'] }),
        ),
      ],
      mistakes: [
        mistake(
          'That brought the commit with the typo back into your branch.',
          history('desserts', { has: ['Add falm'] }),
        ),
      ],
      hints: ['The arrow beside **Push** has the forced push.'],
      answer: ['git push --force-with-lease'],
      learned:
        'Do this on a branch that is yours. On one that others build on, such as `main`, it pulls the ground from under them.',
    },
    {
      id: 'refused',
      title: 'When the lease saves you',
      before: [
        { teammate: THEIRS, files: recipe('caramel', '100 g sugar'), branch: 'desserts' },
        git("git commit --amend -m 'Add flan for six'"),
      ],
      teach: [
        'You have amended once more. Try the same forced push: this time it is refused, because the remote’s branch is not where you last saw it. A plain `--force` would not have noticed.',
      ],
      task: 'Find out what you would have overwritten: fetch.',
      goals: [check('origin/desserts has the new commit', history('origin/desserts', { has: [THEIRS] }))],
      guards: [THEIRS_KEPT],
      hints: ['Press **Fetch**, and then look at **History**.'],
      answer: ['git fetch'],
      learned: 'A teammate has built on your branch. The lease kept their caramel from being lost.',
    },
    {
      id: 'after-fetch',
      title: 'What a lease cannot know',
      teach: ['The lease compares the remote with `origin/desserts`, and the fetch has just brought that up to date.'],
      task: 'What would `git push --force-with-lease` do now?',
      goals: [],
      choices: [
        { text: 'Be refused again', why: 'The remote is where you last saw it now, so the lease holds.' },
        { text: 'Keep both commits', why: 'A push never merges. It only moves the remote’s branch.' },
        { text: 'Overwrite the caramel' },
      ],
      guards: [THEIRS_KEPT],
      hints: ['Compare `origin/desserts` in your graph with `desserts` in the remote’s.'],
      learned:
        'A lease only protects commits that you have not fetched. Read what a fetch has brought before you force, and agree with your teammate on how to go on.',
    },
  ],
}
