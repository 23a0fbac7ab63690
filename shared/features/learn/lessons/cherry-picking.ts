import { check, history, holds, inProgress, mistake, not, parents } from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const toast = (minutes: number) => recipe('toast', `${minutes} minutes of heat`)

export const cherryPicking: Lesson = {
  id: 'cherry-picking',
  title: 'Cherry-picking',
  goal: 'Copy one commit to another branch, and move a commit that you made on the wrong one.',
  needsGit: 'git cherry-pick',
  setup: [
    { commit: 'Add toast', files: toast(20) },
    git('git switch -c experiments'),
    addRecipe('foam', 'air'),
    { commit: 'Stop burning the toast', files: toast(2) },
    addRecipe('smoke', 'hay'),
    git('git switch main'),
  ],
  steps: [
    {
      id: 'pick',
      title: 'Just that one',
      teach: [
        '`experiments` is not ready, but one of its commits is a fix that `main` needs now. A merge would bring all three. To **cherry-pick** is to repeat the change of a single commit on the branch that you are on.',
      ],
      task: 'Get “Stop burning the toast” onto `main`, and none of the experiments.',
      goals: [check('main has the fix', holds('main', toast(2)), inProgress(null))],
      guards: [check('An experiment has come along to main.', holds('main', { 'foam.md': null, 'smoke.md': null }))],
      hints: ['In **History**, right-click that commit, and choose **Cherry-pick**.'],
      answer: ['git cherry-pick experiments~1'],
      learned: 'It is a copy: the same change and message, with another parent and so another id.',
    },
    {
      id: 'copy',
      title: 'On the wrong branch',
      before: [addRecipe('jelly', 'seaweed')],
      teach: [
        'You have just committed another experiment, and only now see that you are on `main`. Moving it takes two steps: copy it, and then remove the original.',
      ],
      task: 'Copy “Add jelly” to `experiments`.',
      goals: [check('experiments has the jelly', history('experiments', { has: ['Add jelly'] }), inProgress(null))],
      guards: [check('That was a merge, which brings all of main.', parents('experiments', 1))],
      mistakes: [
        mistake(
          'The jelly is on no branch now. Copy a commit before you remove it.',
          history('main', { lacks: ['Add jelly'] }),
        ),
      ],
      hints: [
        'Switch first: a cherry-pick adds to the branch that you are on. The name of a branch stands for its last commit.',
      ],
      answer: ['git switch experiments', 'git cherry-pick main'],
      learned: 'Both branches have it for the moment.',
    },
    {
      id: 'remove',
      title: 'Remove the original',
      teach: ['Nobody else has that commit, so you can reset `main` to the one before it.'],
      task: 'Take “Add jelly” off `main`.',
      goals: [check('main ends with the fix', history('main', { lacks: ['Add jelly'] }), holds('main', toast(2)))],
      guards: [
        check(
          'The reset has hit experiments, which was to keep the jelly.',
          history('experiments', { has: ['Add jelly'] }),
        ),
      ],
      mistakes: [mistake('main has gone back too far.', not(holds('main', toast(2))))],
      hints: [
        'Switch back to `main`. Then right-click the fix on `main` in **History**, and reset to it in the hard mode.',
      ],
      answer: ['git switch main', 'git reset --hard HEAD~1'],
      learned: 'Copy first and remove afterwards, so that the work is on a branch at every moment.',
    },
  ],
}
