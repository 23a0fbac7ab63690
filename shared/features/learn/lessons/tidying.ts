import { check, either, history, holds, inProgress, message, mistake, not, sameCommit } from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const FLAN = recipe('flan', '4 eggs', '500 ml milk')
const SORBET = recipe('sorbet', '4 lemons', '150 g sugar')
const BETTER_FLAN = recipe('flan', '4 eggs', '500 ml milk', '1 vanilla pod')
const AT_MAIN = check('main had to stay as it was.', history('main', { has: ['Add soup'], count: 1 }))

export const tidying: Lesson = {
  id: 'tidying',
  title: 'Interactive rebase and fixups',
  goal: 'Turn the commits that you made along the way into the commits that others should read.',
  needsGit: 'git rebase',
  setup: [
    addRecipe('soup', '1 onion'),
    git('git switch -c desserts'),
    { commit: 'Add flan', files: FLAN },
    { commit: 'Try anchovies', files: recipe('anchovies', 'why not?') },
    addRecipe('sorbet', '4 lemons'),
    { commit: 'Oops, the sugar', files: SORBET },
  ],
  guards: [AT_MAIN],
  steps: [
    {
      id: 'drop',
      title: 'Drop a commit',
      teach: [
        'An **interactive rebase** shows the commits of your branch as a list, oldest first, before it makes them again. You say what happens to each: keep it, change its message, move it, or drop it.',
      ],
      task: 'Remove “Try anchovies” from `desserts`, and keep the other commits.',
      goals: [
        check(
          'The anchovies were never there',
          history('desserts', { has: ['Add flan', 'Add sorbet'], lacks: ['Try anchovies'] }),
          holds('desserts', SORBET),
        ),
      ],
      mistakes: [
        mistake(
          'You have added a commit on top. The anchovies are still in the history below it.',
          sameCommit('desserts~1', 'step'),
        ),
        mistake('The sorbet has gone too.', not(holds('desserts', SORBET))),
      ],
      passesThrough: 'rebase',
      hints: ['Type `git rebase -i main`. In the list, set that commit to **Drop**, and start the rebase.'],
      solution: [git('git rebase --onto HEAD~3 HEAD~2')],
      learned: 'The commits after it were made again without it. The file is gone from your folder too.',
    },
    {
      id: 'squash',
      title: 'Make two into one',
      teach: [
        '“Oops, the sugar” only completes the commit before it. To **squash** is to combine a commit with the one before it, so that the slip never shows.',
      ],
      task: 'Make the sorbet a single commit, called “Add sorbet”.',
      goals: [
        check(
          'desserts has one commit for each recipe',
          history('desserts', { has: ['Add flan', 'Add sorbet'], count: 3 }),
        ),
        check('The sorbet has its sugar', holds('desserts', SORBET)),
      ],
      mistakes: [mistake('That dropped the commit, and the sugar with it.', not(holds('desserts', SORBET)))],
      passesThrough: 'rebase',
      hints: [
        'Type `git rebase -i main` again, and set the last commit to **Fixup**. That is a squash which keeps only the earlier message.',
      ],
      solution: [git('git reset --soft HEAD~1'), git('git commit --amend --no-edit')],
      learned: 'Commit as often as you like while you work. You can put it in order before anyone sees it.',
    },
    {
      id: 'fixup',
      title: 'Mark a correction',
      before: [{ write: BETTER_FLAN }],
      teach: [
        'You have added vanilla to the flan. That belongs in “Add flan”, which is not the last commit, so you cannot amend it.',
        'A **fixup** commit has a message that starts with `fixup!` and names the commit that it corrects.',
      ],
      task: 'Commit the vanilla as a fixup for “Add flan”.',
      goals: [
        check('desserts has the vanilla', holds('desserts', BETTER_FLAN)),
        check(
          'It is marked for “Add flan”',
          either(holds('desserts~1', BETTER_FLAN), message('desserts', { has: ['fixup! Add flan'] })),
        ),
      ],
      mistakes: [
        mistake('The vanilla is committed, but not as a fixup for “Add flan”.', holds('desserts', BETTER_FLAN)),
      ],
      guards: [check('The vanilla is gone.', holds('worktree', BETTER_FLAN))],
      hints: ['Stage the file. `--fixup` takes the commit to correct, which is the one before the last: `HEAD~1`.'],
      answer: ['git add flan.md', 'git commit --fixup=HEAD~1'],
      learned: 'So far it is an ordinary commit with an odd message.',
    },
    {
      id: 'autosquash',
      title: 'Fold it in',
      teach: ['With `--autosquash`, a rebase moves each fixup to the commit that it names, and squashes it there.'],
      task: 'Get the vanilla into “Add flan” itself.',
      goals: [
        check(
          '“Add flan” has the vanilla',
          holds('desserts~1', BETTER_FLAN),
          message('desserts~1', { has: ['Add flan'] }),
        ),
        check('No fixup is left', history('desserts', { has: ['Add sorbet'], count: 3 })),
      ],
      mistakes: [
        mistake(
          'The vanilla is no longer in a fixup commit, and not in “Add flan” either.',
          inProgress(null),
          not(history('desserts', { has: ['fixup! Add flan'] })),
        ),
      ],
      passesThrough: 'rebase',
      hints: ['The list opens already in the right order. Just start the rebase.'],
      answer: ['git rebase -i --autosquash main'],
      learned:
        'In **History**, a commit’s menu has **Fix up**, which does both of these steps at once with what you have staged.',
    },
  ],
}
