import { absent, check, holds, message, mistake, onBranch, present, sameCommit, slip } from '../checks'
import { git, lines, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const bread = (flour: string, yeast: string, salt: string) => recipe('bread', flour, yeast, salt)
const oven = (degrees: number, ...more: string[]) => ({
  'oven.md': lines('# Oven', '', `Heat it to ${degrees} degrees.`, ...more),
})
const CULPRIT = 'Mention the grill'

export const searching: Lesson = {
  id: 'searching',
  title: 'Blame and bisect',
  goal: 'Find the commit that wrote a line, and the commit that broke something.',
  needsGit: 'git blame and git bisect',
  setup: [
    { commit: 'Add bread', files: { ...bread('400 g flour', '7 g yeast', '1 spoon of salt'), ...oven(200) } },
    git('git tag v1'),
    { commit: 'Bake it in a hurry', files: bread('400 g flour', '70 g yeast', '1 spoon of salt') },
    addRecipe('soup', '1 onion'),
    { commit: 'Make a larger loaf', files: bread('500 g flour', '70 g yeast', '1 spoon of salt') },
    { commit: CULPRIT, files: oven(20, 'It has a grill.') },
    addRecipe('tea', 'hot water'),
    { commit: 'Use less salt', files: bread('500 g flour', '70 g yeast', '1 pinch of salt') },
    addRecipe('rice', '1 cup of rice'),
  ],
  guards: [check('main had to stay as it was.', sameCommit('main', 'start'))],
  steps: [
    {
      id: 'blame',
      title: 'Who wrote this line?',
      teach: [
        '70 g of yeast is a lot. Was there a reason? **Blame** shows, for each line of a file, the commit that last changed it.',
      ],
      task: 'Which commit wrote the line about yeast in `bread.md`?',
      goals: [],
      choices: [
        { text: 'Add bread', why: 'That made the file, but the line was changed later.' },
        { text: 'Bake it in a hurry' },
        { text: 'Use less salt', why: 'That is the last commit to change the file, but it changed another line.' },
      ],
      hints: ['In **History**, click a commit that changed `bread.md`. Right-click the file, and choose **Blame**.'],
      answer: ['git blame bread.md'],
      learned: 'In spite of its name, it is for finding the reason: the commit’s message, and the person to ask.',
    },
    {
      id: 'start',
      title: 'When did it break?',
      teach: [
        'Nothing gets baked any more, and at `v1` all was well. Suppose that you do not know which line is at fault, and can only try a version out.',
        'To **bisect** is to search by halving. You name a bad commit and a good one, and Git checks out one in the middle for you to try.',
      ],
      task: 'Start a bisect, with `main` as bad and `v1` as good.',
      goals: [check('The bisect knows a bad and a good commit', present('refs/bisect/bad'), onBranch(null))],
      hints: ['In **History**, select the newest commit and that of `v1` with Ctrl. Their menu starts the bisect.'],
      answer: ['git bisect start main v1'],
      hidesGoal: true,
      learned: 'Your folder now holds a version from the middle of the history.',
    },
    {
      id: 'narrow',
      title: 'Good or bad?',
      teach: [
        'Here, to try a version is to read `oven.md`: at 200 degrees it is good, and at 20 it is bad. Each answer rules out half of the commits that are left.',
      ],
      task: 'Mark each version as good or bad, until Git names the first bad commit.',
      goals: [
        {
          ...check('The first bad commit is found', message('refs/bisect/bad', { has: [CULPRIT] })),
          otherwise: 'If Git names one that did not change oven.md, an answer was wrong: go back.',
        },
      ],
      mistakes: [
        mistake('The bisect has ended too early.', absent('refs/bisect/bad')),
        mistake(
          'You have marked a good version as bad, so the search is in the wrong half.',
          holds('refs/bisect/bad', oven(200)),
        ),
      ],
      hints: [
        '`git show HEAD:oven.md` prints the file as it is in this version. **Good** and **Bad** are in the banner.',
      ],
      solution: [git('git bisect good main~4'), git('git bisect bad main~3')],
      hidesGoal: true,
      learned: `“${CULPRIT}” also lost a zero. Even among a thousand commits, this takes only ten tries.`,
    },
    {
      id: 'end',
      title: 'Come back',
      teach: ['You are still on an old commit. Ending the bisect takes you back to where you started.'],
      task: 'End the bisect.',
      goals: [
        { ...check('The bisect is over', absent('refs/bisect/bad')), otherwise: 'It is still going on.' },
        check('You are on main', onBranch('main')),
      ],
      mistakes: [slip('You are on main, but the bisect is still going on.', onBranch('main'))],
      hints: ['Press **End** in the banner.'],
      answer: ['git bisect reset'],
      hidesGoal: true,
      learned: 'If a command can tell good from bad, `git bisect run` does all of this without you.',
    },
  ],
}
