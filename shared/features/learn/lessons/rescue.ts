import { check, history, holds, mistake, not, onBranch, present, sameCommit } from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const DRAFT = recipe('soup', '1 onion', '4 carrots', '1 leek', 'an afternoon of tasting')

export const rescue: Lesson = {
  id: 'rescue',
  title: 'Getting lost work back',
  goal: 'Find commits that are on no branch, and edits that were never committed.',
  needsGit: 'the reflog and the timeline',
  setup: [
    addRecipe('soup', '1 onion'),
    git('git switch -c drinks'),
    addRecipe('lemonade', '3 lemons'),
    git('git switch main'),
    git('git branch -D drinks'),
    addRecipe('bread', '500 g flour'),
    addRecipe('tea', 'hot water'),
    git('git reset --hard HEAD~2'),
  ],
  steps: [
    {
      id: 'reset',
      title: 'After a hard reset',
      teach: [
        'A careless `git reset --hard` has just taken bread and tea off `main`. The commits still exist; only no name leads to them.',
        'The **reflog** lists every commit that HEAD has been on, newest first. `HEAD@{1}` is where it was one move ago.',
      ],
      task: 'Get both commits back onto `main`.',
      goals: [
        check('main has the bread and the tea', history('main', { has: ['Add bread', 'Add tea'] }), onBranch('main')),
      ],
      mistakes: [
        mistake(
          'That was another entry of the reflog, and your move has shifted their numbers by one.',
          onBranch('main'),
          not(sameCommit('main', 'step')),
        ),
      ],
      hints: [
        'Open **Reflog** in the sidebar. Right-click the entry of “Add tea”, and reset `main` to it in the hard mode.',
      ],
      answer: ["git reset --hard 'HEAD@{1}'"],
      learned:
        'Whatever was once committed can be found this way, for 30 days by default. The reflog is only in your clone.',
    },
    {
      id: 'branch',
      title: 'After deleting a branch',
      teach: [
        'Earlier, the branch `drinks` was deleted without being merged. Its commit is further down in the same list, and all that it needs is a name.',
      ],
      task: 'Make a branch `drinks` at the commit “Add lemonade”.',
      goals: [check('drinks has the lemonade', history('drinks', { has: ['Add lemonade'] }))],
      mistakes: [
        mistake(
          'drinks is at another commit. A new branch starts where you are, unless you name a commit.',
          present('drinks'),
        ),
      ],
      hints: [
        'In **Reflog**, right-click “Add lemonade”, and create the branch there.',
        'Or type `git reflog`, and then `git branch drinks` with the id from the start of that line.',
      ],
      hidesGoal: true,
      solution: [git("git branch drinks 'HEAD@{5}'")],
      learned: 'A new branch is the safest rescue, because it changes nothing else.',
    },
    {
      id: 'destroy',
      title: 'What Git cannot bring back',
      before: [{ write: DRAFT }],
      teach: [
        'You have worked on the soup all afternoon, and have neither staged nor committed it. Git has no copy of such an edit.',
      ],
      task: 'Have the accident: discard the edit to `soup.md`.',
      goals: [check('soup.md is as it was committed', holds('worktree', recipe('soup', '1 onion')))],
      hints: ['Press the file’s **Discard** button, and then **Run**.'],
      answer: ['git restore soup.md'],
      learned: 'With Git alone, that afternoon would be gone. The reflog knows only commits.',
    },
    {
      id: 'timeline',
      title: 'The timeline',
      teach: [
        'While a repository is open, Pathlight records its state after every change, also one that is made in a terminal or an editor. Each record is a point of the **timeline**.',
        '**Undo** would work here too, since you discarded in Pathlight. The timeline works whoever did it.',
      ],
      task: 'Bring the afternoon’s `soup.md` back.',
      goals: [check('soup.md has your edit again', holds('worktree', DRAFT))],
      hints: [
        'Open **Timeline**, and select the entry **Restore**. Its diff shows what was lost, and has **Bring back file**.',
      ],
      solution: [{ write: DRAFT }],
      learned:
        'Lost commits are in the reflog, and lost edits in the timeline. Committing early is still the best protection.',
    },
  ],
}
