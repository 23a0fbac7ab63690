import { check, cloned, contains, holds, sameCommit, slip } from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const PIE = recipe('pie', '6 apples')
const RICE = recipe('rice', '1 cup of rice')

export const fetching: Lesson = {
  id: 'fetching',
  title: 'Clone, fetch and pull',
  goal: 'Get a copy of a shared repository, and keep up with what others add to it.',
  needsGit: 'a remote on the disk',
  hasRemote: true,
  setup: [addRecipe('soup', '1 onion'), addRecipe('bread', '500 g flour'), git('git push -u origin main')],
  steps: [
    {
      id: 'clone',
      title: 'Make a copy',
      teach: [
        'People share their work through a **remote**: a repository that all of them can reach, usually on a server. Here it is the folder `../origin.git`, which works just the same.',
        'To **clone** is to copy it, with its whole history. The repository in this tab is such a copy.',
      ],
      task: 'Make a second one: type `git clone ../origin.git ../my-copy` into the command bar. It opens in a new tab. Look at its history, and come back to this tab.',
      goals: [check('There is a clone beside this one', cloned())],
      hints: ['Click the command bar at the bottom, type the command, and press Enter. Then confirm the dialog.'],
      answer: ['git clone ../origin.git ../my-copy'],
      learned:
        'Every clone is complete, and works without a network. It calls the remote that it came from **origin**.',
    },
    {
      id: 'fetch',
      title: 'Ask what is new',
      before: [{ teammate: 'Add pie', files: PIE }],
      teach: [
        'A teammate has just added a pie to the remote. Your clone does not know yet: Git never contacts a remote unless you tell it to.',
        '`origin/main` is a **remote-tracking branch**: your note of where the remote’s `main` was when you last asked. To **fetch** is to ask again, and download the new commits.',
      ],
      task: 'Fetch, and leave your own `main` where it is.',
      goals: [check('origin/main is where the remote is', sameCommit('origin/main', 'remote:main'))],
      guards: [check('That did more than fetch: it moved your main too.', sameCommit('main', 'step'))],
      hints: ['**Fetch** is in the top bar.'],
      answer: ['git fetch'],
      learned: 'The commit is here, but your files have not changed. A fetch is always safe.',
    },
    {
      id: 'catch-up',
      title: 'Take it in',
      teach: [
        'Your `main` is now one commit behind `origin/main`, which is its **upstream**: the branch that it is compared with. You can merge that like any other branch.',
      ],
      task: 'Merge `origin/main` into `main`.',
      goals: [check('main has the pie', contains('main', 'remote:main'), holds('worktree', PIE))],
      hints: ['Choose **Merge…** in the **Branch** menu, and name `origin/main`.'],
      answer: ['git merge origin/main'],
      learned: 'You had no commits of your own, so it was a fast-forward.',
    },
    {
      id: 'pull',
      title: 'Both at once',
      before: [{ teammate: 'Add rice', files: RICE }],
      teach: ['Your teammate has added rice. To **pull** is to fetch and then merge, in one command.'],
      task: 'Bring `main` up to date.',
      goals: [check('main has the rice', contains('main', 'remote:main'), holds('worktree', RICE))],
      mistakes: [
        slip('You have fetched the rice, but main does not have it yet.', sameCommit('origin/main', 'remote:main')),
      ],
      hints: ['**Pull** is beside **Fetch**.'],
      answer: ['git pull'],
      learned: 'Pull when you want the news in your files. Fetch when you want to look first.',
    },
  ],
}
