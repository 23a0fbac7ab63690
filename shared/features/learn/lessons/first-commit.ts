import { check, editsKept, holds, mistake, not, parents, present, staged } from '../checks'
import { lines, type Lesson } from '../lesson'

const README = { 'README.md': lines('# My recipes', '', 'Everything that I know how to cook.') }
const PANCAKES = { 'pancakes.md': lines('# Pancakes', '', '- 2 eggs', '- 300 ml milk', '- 100 g flour') }
const SCRATCH = { 'scratch.txt': lines('call the dentist') }

export const firstCommit: Lesson = {
  id: 'first-commit',
  title: 'Your first commit',
  goal: 'Save a version of your files, and choose what goes into it.',
  setup: [{ write: { ...README, ...PANCAKES, ...SCRATCH } }],
  guards: [editsKept({ ...README, ...PANCAKES, ...SCRATCH })],
  steps: [
    {
      id: 'stage',
      title: 'Choose what to save',
      teach: [
        'This repository is new: it has no commit yet, and all three files are untracked.',
        'Git saves nothing by itself. Saving takes two moves, and the first is to **stage** what you want.',
      ],
      task: 'Stage `README.md`, and nothing else.',
      goals: [check('Only README.md is staged', staged('README.md'))],
      hints: [
        'The files are listed under **Unstaged**. Point at one, and its buttons appear.',
        'Point at `README.md` and press its **Stage** button. The command bar at the bottom shows the command first. You can also click the command bar and type it.',
      ],
      answer: ['git add README.md'],
      learned:
        'The file moved to **Staged**. Git has noted its content for the next commit, but nothing is in the history yet.',
    },
    {
      id: 'commit',
      title: 'Commit it',
      teach: [
        'A **commit** is a snapshot of what is staged, with your name, the time and a message. You can always get it back.',
        'The message is for whoever reads the history later, who is usually you. Say what the commit does, as in “Add a README”.',
      ],
      task: 'Commit the staged file, with a message of your own.',
      goals: [
        check('A commit holds README.md alone', holds('HEAD', { ...README, 'pancakes.md': null, 'scratch.txt': null })),
      ],
      mistakes: [
        mistake('The commit has more than README.md in it.', present('HEAD')),
        mistake(
          'More than README.md is staged now.',
          not(holds('index', { 'pancakes.md': null, 'scratch.txt': null })),
        ),
      ],
      hints: [
        'The box for the message is below the list of files.',
        'Write the message, then press **Commit to main**.',
      ],
      answer: ["git commit -m 'Add a README'"],
      learned:
        '`README.md` has left the list, because the list shows only what differs from the last commit. The other two were not staged, so they were left out.',
    },
    {
      id: 'again',
      title: 'Once more',
      teach: [
        'That is the everyday rhythm of Git: edit, stage, commit. Because you choose what to stage, each commit can be about one thing, and private scribbles stay out.',
      ],
      task: 'Make a second commit that adds `pancakes.md`. Leave `scratch.txt` out.',
      goals: [
        check('pancakes.md is in a second commit', holds('HEAD', { ...README, ...PANCAKES }), parents('HEAD', 1)),
        check('scratch.txt is left out', holds('HEAD', { 'scratch.txt': null })),
      ],
      mistakes: [
        mistake('scratch.txt has come along.', not(holds('index', { 'scratch.txt': null }))),
        mistake(
          'That replaced the first commit, so there is still only one.',
          holds('HEAD', PANCAKES),
          parents('HEAD', 0),
        ),
      ],
      hints: ['It is the same two moves: stage the file, then commit.'],
      answer: ['git add pancakes.md', "git commit -m 'Add pancakes'"],
      learned:
        'Open **History** to see both commits. Each one points to the one before it, its **parent**, and that chain is all that a history is.',
    },
  ],
}
