import { check, conflicted, history, holds, inProgress, mistake, not, parents, sameCommit } from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const cake = (sugar: number) => recipe('cake', '3 eggs', `${sugar} g sugar`)
const MAIN_KEPT = check(
  'main has moved. A rebase changes the branch that you are on, and that was to be the other one.',
  history('main', { lacks: ['Add flan', 'Use less sugar'] }),
)

export const rebasing: Lesson = {
  id: 'rebasing',
  title: 'Rebasing',
  goal: 'Move a branch onto newer commits, also when they conflict.',
  needsGit: 'git rebase',
  setup: [
    { commit: 'Add cake', files: cake(200) },
    git('git switch -c lighter'),
    { commit: 'Use less sugar', files: cake(120) },
    git('git switch -c desserts main'),
    addRecipe('flan', '4 eggs'),
    addRecipe('sorbet', '4 lemons'),
    git('git switch main'),
    { commit: 'Make the cake sweeter', files: cake(250) },
    git('git switch desserts'),
  ],
  guards: [MAIN_KEPT],
  steps: [
    {
      id: 'rebase',
      title: 'Start from somewhere newer',
      teach: [
        '`main` has moved on since `desserts` began. A rebase takes each commit that only your branch has, and makes it again on top of another commit, as if you had started there.',
      ],
      task: 'Rebase `desserts` onto `main`.',
      goals: [
        check(
          'Flan and sorbet come right after main',
          sameCommit('desserts~2', 'main'),
          history('desserts', { has: ['Add flan', 'Add sorbet'], count: 4 }),
        ),
      ],
      mistakes: [
        mistake('That was a merge: it added a commit, and left the others where they were.', parents('desserts', 2)),
      ],
      passesThrough: 'rebase',
      hints: ['Stay on `desserts`. Choose **Rebase…** in the **Branch** menu, and name `main`.'],
      answer: ['git rebase main'],
      learned:
        'The two commits have new ids, and the old ones are on no branch. So rebase only commits that nobody else builds on.',
    },
    {
      id: 'stop',
      title: 'A rebase that stops',
      teach: [
        '`lighter` and `main` have both changed the sugar. A rebase stops at each commit that conflicts, and waits for you. `git rebase --abort` would take you back.',
      ],
      task: 'Switch to `lighter`, and rebase it onto `main`.',
      goals: [check('The rebase has stopped at cake.md', inProgress('rebase'), conflicted('cake.md'))],
      hints: ['The plan foresees the conflict; run it anyway.'],
      answer: ['git switch lighter', 'git rebase main'],
      learned:
        'Git is standing on `main` and applying your commit to it. That is why, in a rebase, “ours” is `main` and “theirs” is your own commit.',
    },
    {
      id: 'continue',
      title: 'Resolve and continue',
      teach: ['Resolve it as you would in a merge. Then, in place of committing, tell the rebase to continue.'],
      task: 'Keep the 120 g of sugar, and finish the rebase.',
      goals: [
        check(
          'lighter says 120 g, on top of main',
          holds('lighter', cake(120)),
          sameCommit('lighter~1', 'main'),
          inProgress(null),
        ),
      ],
      mistakes: [
        mistake('The rebase has ended without your 120 g on top of main.', inProgress(null)),
        mistake(
          'cake.md is staged with something other than the 120 g.',
          not(conflicted('cake.md')),
          not(holds('index', cake(120))),
        ),
      ],
      hints: [
        'Click `cake.md`, take the side with 120 g, and press **Mark resolved**. Then press **Continue** in the banner.',
      ],
      answer: ['git restore --theirs cake.md', 'git add cake.md', 'git rebase --continue'],
      learned: 'The resolution is part of your commit now. No merge commit records that there was a conflict.',
    },
  ],
}
