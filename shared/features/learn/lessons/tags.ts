import { absent, annotated, check, either, mistake, present, sameCommit } from '../checks'
import { git, type Lesson } from '../lesson'
import { addRecipe } from './recipes'

export const tags: Lesson = {
  id: 'tags',
  title: 'Tags',
  goal: 'Give a release a name that stays, and share it.',
  needsGit: 'a remote on the disk',
  hasRemote: true,
  setup: [
    addRecipe('soup', '1 onion'),
    addRecipe('bread', '500 g flour'),
    addRecipe('tea', 'hot water'),
    git('git push -u origin main'),
  ],
  steps: [
    {
      id: 'annotated',
      title: 'Name a release',
      teach: [
        'The book goes to print as it is now. A tag names that commit for good. An **annotated tag** also records who made it, when, and a message, which is what a release should have.',
      ],
      task: 'Tag the last commit as `v2`, with a message.',
      goals: [check('v2 is an annotated tag of the last commit', sameCommit('v2', 'start'), annotated('v2'))],
      mistakes: [mistake('There is a v2 already, but it is not an annotated tag of the last commit.', present('v2'))],
      hints: ['In **History**, right-click the top commit, make a tag there, and fill in its message.'],
      answer: ["git tag -a v2 -m 'Second edition'"],
      learned: 'When you commit again, `main` moves on and `v2` stays.',
    },
    {
      id: 'earlier',
      title: 'Tag the past',
      teach: ['The first edition ended with the bread, and nobody tagged it. It is never too late.'],
      task: 'Tag “Add bread” as `v1`.',
      goals: [check('v1 is at “Add bread”', sameCommit('v1', 'start~1'))],
      mistakes: [
        mistake('v1 is on another commit. A tag goes on the last one unless you name another.', present('v1')),
      ],
      hints: ['Right-click that commit, or name it after the tag: `HEAD~1`.'],
      answer: ["git tag -a v1 -m 'First edition' HEAD~1"],
      learned: 'A tag works wherever a commit is wanted: `git diff v1 v2` shows what is new in the second edition.',
    },
    {
      id: 'push',
      title: 'Share them',
      teach: ['An ordinary push sends no tags. You name each one, or ask for all with `--tags`.'],
      task: 'Push both tags.',
      goals: [check('The remote has v1', present('remote:v1')), check('The remote has v2', present('remote:v2'))],
      mistakes: [mistake('A tag has been deleted here.', either(absent('v1'), absent('v2')))],
      hints: ['Right-click a tag in the sidebar.'],
      answer: ['git push origin v1 v2'],
      learned:
        'Others get them with their next fetch, and keep them. So never move a tag that you have pushed: make a new one.',
    },
  ],
}
