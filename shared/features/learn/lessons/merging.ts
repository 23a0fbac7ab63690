import { absent, check, contains, holds, mistake, onBranch, parents } from '../checks'
import { lines, type Lesson } from '../lesson'

const FLAN = { 'flan.md': lines('# Flan', '', '- 4 eggs', '- 500 ml milk') }
const LEMONADE = { 'lemonade.md': lines('# Lemonade', '', '- 3 lemons', '- 1 l water') }

export const merging: Lesson = {
  id: 'merging',
  title: 'Merging',
  goal: 'Bring a branch’s work into main, and see why only some merges make a commit.',
  setup: [
    { commit: 'Start the book', files: { 'README.md': lines('# My recipes') } },
    { git: ['switch', '-c', 'desserts'] },
    { commit: 'Add flan', files: FLAN },
    { git: ['switch', 'main'] },
    { git: ['switch', '-c', 'drinks'] },
    { commit: 'Add lemonade', files: LEMONADE },
    { git: ['switch', 'main'] },
  ],
  guards: [check('A merge changes the branch that you are on, so stay on main.', onBranch('main'))],
  steps: [
    {
      id: 'fast-forward',
      title: 'A fast-forward',
      teach: [
        'Open **History**. Two branches have grown from `main`, each by one commit. To **merge** is to bring another branch’s commits into the branch that you are on.',
        '`main` has nothing that `desserts` lacks. So Git only has to slide the name `main` forward, which is called a **fast-forward**.',
      ],
      task: 'Merge `desserts` into `main`.',
      goals: [check('main has the commit of desserts', contains('main', 'desserts'), holds('main', FLAN))],
      guards: [check('drinks comes later: desserts goes first.', holds('main', { 'lemonade.md': null }))],
      hints: ['Choose **Merge…** in the **Branch** menu, and name `desserts`.'],
      answer: ['git merge desserts'],
      learned: 'A fast-forward makes no new commit. `main` and `desserts` are simply two names for the same one.',
    },
    {
      id: 'merge-commit',
      title: 'A merge commit',
      teach: [
        'Now `main` has the flan and `drinks` has the lemonade, so neither is ahead of the other. Git finds the commit where they parted, takes what each side has changed since, and records the sum in a **merge commit**.',
      ],
      task: 'Merge `drinks` into `main`.',
      goals: [check('A merge commit has both recipes', holds('main', { ...FLAN, ...LEMONADE }), parents('main', 2))],
      mistakes: [
        mistake(
          'main has the lemonade, but as a copy: Git does not know that drinks is merged.',
          holds('main', LEMONADE),
        ),
      ],
      hints: ['It is the same command. Git works out which kind of merge is needed.'],
      answer: ['git merge --no-edit drinks'],
      learned: 'In **History** the two lines join. A merge commit has two parents, one for each side.',
    },
    {
      id: 'tidy',
      title: 'Tidy up',
      teach: [
        'The two branches have done their job. Deleting a branch removes only its name, and `git branch -d` refuses if commits would be lost with it.',
      ],
      task: 'Delete the branches `desserts` and `drinks`.',
      goals: [check('desserts is gone', absent('desserts')), check('drinks is gone', absent('drinks'))],
      guards: [check('main had to keep both recipes.', holds('main', { ...FLAN, ...LEMONADE }))],
      hints: ['Right-click a branch in the sidebar. If the sidebar is folded, its lowest button opens it.'],
      answer: ['git branch -d desserts drinks'],
      learned:
        'Every commit is still there, because `main` leads to all of them. Branch, commit, merge, delete: that is the life of most branches.',
    },
  ],
}
