import { absent, check, either, holds, mistake, onBranch } from '../checks'
import { lines, type Lesson } from '../lesson'

const stew = (...more: string[]) => ({ 'stew.md': lines('# Stew', '', '- 4 potatoes', ...more) })
const UNFINISHED = stew('- 2 leeks', '- and then perhaps')
const toast = (minutes: number) => ({ 'toast.md': lines('# Toast', '', `Toast for ${minutes} minutes.`) })

export const stashing: Lesson = {
  id: 'stashing',
  title: 'Putting work aside',
  goal: 'Stash unfinished work, do something urgent, and carry on where you were.',
  needsGit: 'git stash',
  setup: [
    { commit: 'Add stew and toast', files: { ...stew(), ...toast(20) } },
    { git: ['switch', '-c', 'fix-toast'] },
    { commit: 'Stop burning the toast', files: toast(2) },
    { git: ['switch', 'main'] },
    { git: ['switch', '-c', 'winter'] },
    { commit: 'Add leeks', files: stew('- 2 leeks') },
    { write: UNFINISHED },
  ],
  guards: [
    check(
      'The edit is gone: it is neither in the file nor in a stash.',
      either(holds('worktree', UNFINISHED), holds('stash', UNFINISHED)),
    ),
  ],
  steps: [
    {
      id: 'stash',
      title: 'Clear the desk',
      teach: [
        'You are in the middle of a line on the branch `winter` when an urgent fix has to go into `main`. Git refuses to switch, because that would overwrite your edit.',
        'A **stash** saves uncommitted changes on a shelf, and makes your files as they were committed. Untracked files stay, unless you add `-u`.',
      ],
      task: 'Stash your edit to `stew.md`.',
      goals: [
        check('The edit is in a stash', holds('stash', UNFINISHED)),
        check('The file is as it was committed', holds('worktree', stew('- 2 leeks'))),
      ],
      hints: ['Choose **Stash All Changes…** in the **Branch** menu.'],
      answer: ['git stash'],
      learned: 'The list of changes is empty, and the sidebar has a stash. It belongs to no branch.',
    },
    {
      id: 'fix',
      title: 'Do the urgent thing',
      teach: ['With nothing uncommitted, you can go anywhere. The fix is waiting on a branch.'],
      task: 'Switch to `main`, and merge `fix-toast` into it.',
      goals: [check('main has the fix', holds('main', toast(2)))],
      guards: [check('The stash had to stay on its shelf.', holds('stash', UNFINISHED))],
      mistakes: [
        mistake('The fix has gone into winter. A merge changes the branch that you are on.', holds('winter', toast(2))),
      ],
      hints: ['The branch’s name in the top bar switches. **Merge…** is in the **Branch** menu.'],
      answer: ['git switch main', 'git merge fix-toast'],
      learned: 'The fix is in, and none of your half-written line went with it.',
    },
    {
      id: 'pop',
      title: 'Carry on',
      teach: [
        '`git stash pop` puts the changes back, on whichever branch you are on, and drops the stash. `git stash apply` would keep it too.',
      ],
      task: 'Go back to `winter`, and pop the stash.',
      goals: [
        check('You are on winter, with your edit', onBranch('winter'), holds('worktree', UNFINISHED)),
        check('No stash is left', absent('stash')),
      ],
      mistakes: [
        mistake(
          'The edit is back, but the stash is still there. Drop it in the sidebar, or go back and pop it.',
          holds('worktree', UNFINISHED),
          onBranch('winter'),
        ),
      ],
      hints: ['Switch first. Then right-click the stash in the sidebar, and choose **Pop**.'],
      answer: ['git switch winter', 'git stash pop'],
      learned: 'A stash is good for minutes or hours. For longer, a commit on a branch is harder to forget.',
    },
  ],
}
