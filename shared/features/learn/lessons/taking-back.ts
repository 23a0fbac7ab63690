import { check, contains, holds, inProgress, mistake, sameCommit } from '../checks'
import { lines, type Lesson } from '../lesson'

const menu = (coffee: number) => ({ 'menu.md': lines('# Menu', '', `- Coffee: ${coffee}`, '- Cake: 4') })
const HOURS = { 'hours.md': lines('# Opening hours', '', 'Every day from 8 to 18.') }
const SPECIALS = { 'specials.md': lines('# Specials', '', '- Monday: still thinking') }

export const takingBack: Lesson = {
  id: 'taking-back',
  title: 'Reset, restore and revert',
  goal: 'Choose the right one of three commands that all sound like “undo”.',
  needsGit: 'git revert',
  setup: [
    { commit: 'Add the menu', files: menu(3) },
    { commit: 'Raise the price of coffee', files: menu(30) },
    { commit: 'Add the opening hours', files: HOURS },
    { git: ['tag', 'published'] },
    { commit: 'Half an idea', files: SPECIALS },
    { write: { 'hours.md': lines('# Opening hours', '', 'Never.') } },
  ],
  guards: [
    check('The specials are gone, and were to be kept.', holds('worktree', SPECIALS)),
    check(
      'Published commits are no longer on the branch. Others have them, so they must stay.',
      contains('main', 'start~1'),
    ),
  ],
  steps: [
    {
      id: 'restore',
      title: 'Restore: a file',
      teach: [
        'This café has three mistakes, each at another depth: one is only on disk, one is in a commit that nobody else has, and one is in a commit that was published.',
        'For the first there is **restore**. It changes files, and never touches commits.',
      ],
      task: 'Throw away the uncommitted edit to `hours.md`.',
      goals: [check('hours.md is as it was committed', holds('worktree', HOURS))],
      hints: ['Press the file’s **Discard** button, and then **Run**.'],
      answer: ['git restore hours.md'],
      learned: 'The file is back, and **History** is just as it was.',
    },
    {
      id: 'reset',
      title: 'Reset: a commit of your own',
      teach: [
        'The last commit, “Half an idea”, came too early. **Reset** moves your branch back to an earlier commit, as if the later ones had not been made.',
        'Its mode decides what becomes of their changes. `--soft` leaves them staged. `--mixed`, the default, leaves them on disk. `--hard` throws them away, with any uncommitted edits.',
      ],
      task: 'Take back the last commit. Keep `specials.md` on disk, not staged.',
      goals: [
        check('main is back by one commit', sameCommit('main', 'start~1')),
        check('specials.md is not staged', holds('index', { 'specials.md': null })),
      ],
      mistakes: [
        mistake(
          'That was a soft reset, so specials.md is still staged. Unstage it, or go back.',
          sameCommit('main', 'start~1'),
        ),
      ],
      hints: [
        'Name the commit to go back to, not the one to drop. That is `HEAD~1`.',
        'In **History**, right-click “Add the opening hours”, choose **Reset main to here…**, and keep the mixed mode.',
      ],
      answer: ['git reset HEAD~1'],
      learned:
        'The commit has left the history, and its work is still on disk. That rewrote history, which is fine while nobody else has the commit.',
    },
    {
      id: 'revert',
      title: 'Revert: a commit that others have',
      teach: [
        'Coffee at 30 was a slip, but everything up to the tag `published` is on other people’s machines. If you reset it away, your history and theirs no longer fit.',
        '**Revert** adds a new commit that does the opposite of an old one, and removes nothing.',
      ],
      task: 'Revert the commit “Raise the price of coffee”.',
      goals: [check('A new commit has coffee at 3 again', holds('main', menu(3)), inProgress(null))],
      guards: [check('The opening hours were to stay.', holds('main', HOURS))],
      hints: ['This time, name the faulty commit itself.', 'In **History**, right-click it and choose **Revert**.'],
      answer: ['git revert --no-edit HEAD~1'],
      learned:
        'Both the mistake and its cure are in the history. In short: restore for files, reset for commits that only you have, and revert for commits that are shared.',
    },
  ],
}
