import { check, editsKept, holds } from '../checks'
import { lines, type Lesson } from '../lesson'

const soup = (salt: string) => ({ 'soup.md': lines('# Soup', '', '- 1 onion', '- 4 carrots', `- ${salt} of salt`) })
const [COMMITTED, STAGED, ON_DISK] = [soup('1 pinch'), soup('2 pinches'), soup('3 pinches')]
const SALAD = { 'salad.md': lines('# Salad', '', '- 1 lettuce') }
const HALF_WRITTEN = { 'salad.md': lines('# Salad', '', '- 1 lettuce', '- a dressing, but which?') }

export const threeAreas: Lesson = {
  id: 'three-areas',
  title: 'The three areas',
  goal: 'Tell the working tree, the index and the last commit apart, and move changes between them.',
  setup: [
    { commit: 'Add soup and salad', files: { ...COMMITTED, ...SALAD } },
    { write: { ...STAGED, ...HALF_WRITTEN } },
    { git: ['add', '-A'] },
    { write: ON_DISK },
  ],
  guards: [editsKept({ ...ON_DISK, ...HALF_WRITTEN })],
  steps: [
    {
      id: 'unstage',
      title: 'Take a change back out',
      teach: [
        'Git keeps each file in three places. The **working tree** is the folder that you edit. The **index**, or staging area, is the draft of your next commit. **HEAD** is the last commit.',
        '**Unstaged** lists how the working tree differs from the index. **Staged** lists how the index differs from HEAD.',
      ],
      task: 'The edit to `salad.md` is not ready. Unstage it, without losing it.',
      goals: [check('The index has the committed salad.md', holds('index', SALAD))],
      guards: [check('The staged soup.md had to stay as it was.', holds('index', STAGED))],
      hints: [
        'Unstaging changes only the index.',
        'Under **Staged**, point at `salad.md` and press its **Unstage** button.',
      ],
      answer: ['git restore --staged salad.md'],
      learned:
        'Git copied `salad.md` from HEAD into the index. The working tree was not touched, so the edit is still there, under **Unstaged**.',
    },
    {
      id: 'commit',
      title: 'A commit takes the index',
      teach: [
        '`soup.md` is in both lists. Click it in each, and compare: HEAD says 1 pinch of salt, the index says 2, and the working tree says 3.',
        'It was staged, and then edited again. Staging copies a file as it is at that moment; later edits do not follow. Which number will a commit get?',
      ],
      task: 'Commit what is staged now. Stage nothing more.',
      goals: [check('The last commit says 2 pinches', holds('HEAD', { ...STAGED, ...SALAD }))],
      guards: [check('More was staged than the 2 pinches.', holds('index', { ...STAGED, ...SALAD }))],
      hints: [
        'Write a message below the list, and press **Commit to main**. If you type it, leave out `-a`, which stages everything first.',
      ],
      answer: ["git commit -m 'Use more salt'"],
      learned:
        'The commit has 2 pinches, although the file on disk says 3. A commit is made from the index, never from the working tree.',
    },
    {
      id: 'catch-up',
      title: 'Bring all three into line',
      teach: [
        'Changes travel one way in two hops: `git add` from the working tree to the index, and `git commit` from the index to a new HEAD.',
      ],
      task: 'Get the 3 pinches into a commit. The salad still stays out.',
      goals: [
        check('The index says 3 pinches', holds('index', ON_DISK)),
        check('The last commit says 3 pinches', holds('HEAD', ON_DISK)),
      ],
      guards: [check('The half-written salad was to stay unstaged.', holds('index', SALAD))],
      hints: ['Stage `soup.md` again, and then commit.'],
      answer: ['git add soup.md', "git commit -m 'Use even more salt'"],
      learned:
        '`soup.md` is the same in all three areas, so it is in neither list. Whenever Git puzzles you, ask which of the three a command reads, and which it writes.',
    },
  ],
}
