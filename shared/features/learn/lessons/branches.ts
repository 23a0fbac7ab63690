import { check, holds, mistake, not, onBranch, present, sameCommit, slip } from '../checks'
import { lines, type Lesson } from '../lesson'

const curry = (...more: string[]) => ({ 'curry.md': lines('# Curry', '', '- 1 tin of chickpeas', ...more) })
const SPICY = curry('- 5 chillies')
const ERRATA = { 'errata.md': lines('# Errata for the first edition', '', 'Open the tin first.') }

export const branches: Lesson = {
  id: 'branches',
  title: 'Branches and detached HEAD',
  goal: 'Work on a branch, visit an old commit, and keep what you make there.',
  setup: [
    { commit: 'Add curry', files: curry() },
    { git: ['tag', 'v1'] },
    { commit: 'Add rice', files: { 'rice.md': lines('# Rice', '', '- 1 cup of rice', '- 2 cups of water') } },
    { write: { ...SPICY, ...ERRATA } },
  ],
  guards: [check('main has moved, and was to stay where it was.', sameCommit('main', 'start'))],
  steps: [
    {
      id: 'create',
      title: 'Start a branch',
      teach: [
        'You have put five chillies into the curry, and are not sure about it. A **branch** lets you try it while `main` stays as it is.',
        'A branch is no copy of your files. It is only a name that points to a commit. **HEAD** says which branch you are on.',
      ],
      task: 'Create a branch named `spicy`, and switch to it.',
      goals: [check('You are on the branch spicy', onBranch('spicy'))],
      mistakes: [
        mistake(
          'The branch is there, but you are not on it. Switch to it, or go back and do both at once.',
          present('spicy'),
        ),
      ],
      hints: ['Choose **New Branch…** in the **Branch** menu.'],
      answer: ['git switch -c spicy'],
      learned:
        'No file has changed, and your uncommitted edits came along. Both names point to the same commit for now.',
    },
    {
      id: 'commit',
      title: 'A commit moves the branch',
      teach: [
        'When you commit, the branch that you are on moves forward to the new commit. All other branches stay behind.',
      ],
      task: 'Commit `curry.md` on `spicy`. Leave `errata.md` for later.',
      goals: [check('spicy has the chillies, and no errata', holds('spicy', { ...SPICY, 'errata.md': null }))],
      mistakes: [mistake('errata.md has come along.', not(holds('index', { 'errata.md': null })))],
      hints: ['Stage that one file, write a message, and commit.'],
      answer: ['git add curry.md', "git commit -m 'Add chillies'"],
      learned: 'In **History**, `spicy` is now one commit ahead of `main`.',
    },
    {
      id: 'detach',
      title: 'Visit the past',
      teach: [
        'The first edition of the book has the **tag** `v1`: a name for a commit that, unlike a branch, never moves.',
        'You can go to any commit. HEAD then points straight at it, with no branch between, which is called a **detached HEAD**. It sounds alarming, but it is no error.',
      ],
      task: 'Check out `v1`.',
      goals: [check('HEAD is detached at v1', onBranch(null), sameCommit('HEAD', 'start~1'))],
      mistakes: [slip('HEAD is detached, but at another commit than v1.', onBranch(null))],
      hints: ['In **History**, right-click the commit “Add curry”, and choose **Check out**.'],
      answer: ['git switch --detach v1'],
      learned:
        'Your folder is as it was then, with no rice and no chillies. Both are safe in their commits. `errata.md` is untracked, so Git left it alone.',
    },
    {
      id: 'commit-detached',
      title: 'A commit on no branch',
      teach: ['You can commit here too. But there is no branch to move, so only HEAD will know of the new commit.'],
      task: 'Commit `errata.md` here, on top of `v1`.',
      goals: [check('A commit after v1 has the errata', holds('HEAD', ERRATA), sameCommit('HEAD~1', 'start~1'))],
      hints: ['Go back to **Changes**, and stage and commit as always.'],
      answer: ['git add errata.md', "git commit -m 'Add errata'"],
      learned:
        'If you switched away now, no name would lead to this commit. It would drop out of the history, and after some weeks Git would delete it.',
    },
    {
      id: 'keep',
      title: 'Give it a name',
      teach: ['To keep work that you did on a detached HEAD, make a branch there before you leave.'],
      task: 'Create a branch named `first-edition` here. Then switch to `main`.',
      goals: [
        check('first-edition has the errata', holds('first-edition', ERRATA)),
        check('You are on main', onBranch('main')),
      ],
      mistakes: [
        mistake(
          'You have left the commit with the errata behind, and no branch leads to it.',
          not(sameCommit('HEAD', 'step')),
          not(holds('first-edition', ERRATA)),
        ),
      ],
      hints: [
        'The top bar has **Create a branch here**. The button beside it switches branches.',
        'If you have left already, press **Undo**. Or find the commit in **Reflog**, which lists everywhere that HEAD has been.',
      ],
      answer: ['git switch -c first-edition', 'git switch main'],
      learned:
        'There are three lines of work now, each kept by its name. Branches cost nothing, so make one whenever you try something.',
    },
  ],
}
