import {
  check,
  contains,
  history,
  holds,
  inProgress,
  mistake,
  parents,
  present,
  sameCommit,
  slip,
  upstream,
} from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const SALAD = recipe('salad', '1 lettuce')
const STEW = recipe('stew', '4 potatoes')
const KEPT = check('Your own commit is no longer on main.', holds('main', STEW))

export const pushing: Lesson = {
  id: 'pushing',
  title: 'Pushing',
  goal: 'Share your commits, and know what to do when someone else was quicker.',
  needsGit: 'a remote on the disk',
  hasRemote: true,
  setup: [addRecipe('soup', '1 onion'), git('git push -u origin main'), { commit: 'Add salad', files: SALAD }],
  steps: [
    {
      id: 'push',
      title: 'Share a commit',
      teach: [
        'You have committed a salad, but only your clone has it: `main` is one commit ahead of `origin/main`. To **push** is to send your commits to the remote, and move its branch to them.',
      ],
      task: 'Push `main`.',
      goals: [check('The remote has the salad', contains('remote:main', 'start'))],
      guards: [check('The salad is no longer on main.', contains('main', 'start'))],
      hints: ['**Push** is in the top bar. Its plan lists the commits that will go.'],
      answer: ['git push'],
      learned:
        'Only commits travel; uncommitted edits stay with you. Undo cannot take a push back, because others may have it by now.',
    },
    {
      id: 'rejected',
      title: 'A rejected push',
      before: [
        { teammate: 'Add pie', files: recipe('pie', '6 apples') },
        { commit: 'Add stew', files: STEW },
      ],
      teach: [
        'You have committed a stew. Meanwhile a teammate has pushed a pie. Try to push: Git rejects it, because moving the remote’s `main` to your commit would drop theirs.',
        'Nothing is broken. Find out first what they did.',
      ],
      task: 'Fetch the commit that is in the way.',
      goals: [check('origin/main has the pie', history('origin/main', { has: ['Add pie'] }))],
      guards: [
        KEPT,
        check(
          'You have forced the push, and so removed your teammate’s commit.',
          history('remote:main', { has: ['Add pie'] }),
        ),
      ],
      hints: ['Press **Fetch**, and then look at **History**.'],
      answer: ['git fetch'],
      learned: 'The two branches have **diverged**: each has a commit that the other lacks.',
    },
    {
      id: 'diverged',
      title: 'Join the two',
      teach: [
        'A fast-forward is not possible now, so a pull has to be told how to join them. It can merge, which adds a merge commit. Or it can **rebase**, which makes your commit again on top of theirs and keeps the history in one line.',
      ],
      task: 'Pull with a rebase.',
      goals: [
        check(
          'Your stew comes right after the pie',
          sameCommit('main~1', 'remote:main'),
          parents('main', 1),
          inProgress(null),
        ),
      ],
      guards: [
        KEPT,
        check('Your teammate’s commit is gone from the remote.', history('remote:main', { has: ['Add pie'] })),
      ],
      mistakes: [
        mistake('That was a merge. It is just as right, but this step is for trying the rebase.', parents('main', 2)),
      ],
      passesThrough: 'rebase',
      hints: ['Press **Pull**. It asks how to go on: choose the rebase.'],
      answer: ['git pull --rebase'],
      learned: 'Your commit has a new id, since it has a new parent. That is harmless, because you had not shared it.',
    },
    {
      id: 'again',
      title: 'Push again',
      teach: ['Your `main` now contains all that the remote has, so nothing would be dropped.'],
      task: 'Push `main`.',
      goals: [check('The remote has the pie and the stew', history('remote:main', { has: ['Add pie', 'Add stew'] }))],
      guards: [KEPT],
      hints: ['It is an ordinary push.'],
      answer: ['git push'],
      learned: 'Rejected, pull, push again: you will do this often in a team.',
    },
    {
      id: 'publish',
      title: 'Share a new branch',
      before: [git('git switch -c desserts'), addRecipe('flan', '4 eggs')],
      teach: [
        'You have started the branch `desserts`. The remote has no such branch, so it has no upstream yet. The first push makes one there, and `-u` records it as the upstream.',
      ],
      task: 'Push `desserts`, so that it gets an upstream.',
      goals: [
        check('The remote has desserts', sameCommit('remote:desserts', 'step')),
        check('It is the upstream', upstream('origin/desserts')),
      ],
      mistakes: [slip('The branch is pushed, but without -u it got no upstream.', present('remote:desserts'))],
      hints: ['On a branch that has no upstream, the **Push** button reads **Publish**.'],
      answer: ['git push -u origin desserts'],
      learned: 'From now on, a plain push or pull on this branch knows where to go.',
    },
  ],
}
