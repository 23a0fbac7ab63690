import { editsKept } from '../checks'
import { lines, type Lesson } from '../lesson'
import { addRecipe, recipe } from './recipes'

const EDITED = { ...recipe('soup', '1 onion', '6 carrots'), 'shopping.txt': lines('carrots') }

export const looking: Lesson = {
  id: 'looking',
  title: 'Looking around',
  goal: 'Ask Git what has changed, and what happened before. None of it changes anything.',
  setup: [
    addRecipe('soup', '1 onion', '4 carrots'),
    addRecipe('bread', '500 g flour', '7 g yeast', '1 spoon of slat'),
    { commit: 'Fix a typo in the bread', files: recipe('bread', '500 g flour', '1 spoon of salt') },
    addRecipe('tea', 'hot water'),
    { write: EDITED },
  ],
  guards: [editsKept(EDITED)],
  steps: [
    {
      id: 'status',
      title: 'What has changed?',
      teach: [
        'A **repository** is a folder whose history Git keeps. This one is for practice: nothing that you do here touches your own files. Each saved version of it is a **commit**.',
        '`git status` lists the files that differ from the last commit, and so does **Changes** on the left. A file that Git has never been told about is **untracked**.',
      ],
      task: 'Which file is in the last commit, and has been edited since?',
      goals: [],
      choices: [
        { text: 'bread.md', why: 'bread.md is not listed, so it is just as it was in the last commit.' },
        { text: 'shopping.txt', why: 'shopping.txt is untracked: it is new, and is in no commit.' },
        { text: 'soup.md' },
      ],
      hints: ['Each listed file has a letter. Point at the letter to read what it means.'],
      answer: ['git status'],
      learned: 'When in doubt, look at the status first. It changes nothing, so you can ask as often as you like.',
    },
    {
      id: 'diff',
      title: 'How has it changed?',
      teach: [
        'A **diff** shows how two versions of a file differ. A line with `-` was there before, and a line with `+` is there now. An edited line is shown as one of each.',
      ],
      task: 'How many carrots did the soup have before it was edited?',
      goals: [],
      choices: [
        { text: '1', why: 'That is the onion. Its line has no sign, so it has not changed.' },
        { text: '4' },
        { text: '6', why: 'That line has a +, so it is the new one.' },
      ],
      hints: ['Click `soup.md` in the list.'],
      answer: ['git diff'],
      learned: 'Reading the diff before you save a version is the best way to catch a slip.',
    },
    {
      id: 'log',
      title: 'What happened before?',
      teach: [
        'Each commit has an author, a time, a message that says what it is for, and an id of letters and digits. `git log` lists them, newest first, and so does **History**.',
      ],
      task: 'Which recipe came first?',
      goals: [],
      choices: [
        { text: 'Bread', why: 'There is an older commit below that one.' },
        { text: 'Soup' },
        { text: 'Tea', why: 'The top of the list is the newest commit.' },
      ],
      hints: ['**History** is the second button in the sidebar.'],
      answer: ['git log --oneline'],
      learned: 'The history is a chain, in which each commit builds on the one below it.',
    },
    {
      id: 'show',
      title: 'What did a commit do?',
      teach: [
        'A message tells what its author meant to do. The commit’s diff tells what really happened. `git show` prints both.',
      ],
      task: 'The bread no longer rises. What did “Fix a typo in the bread” do, besides fixing the typo?',
      goals: [],
      choices: [
        { text: 'Nothing else', why: 'Count the lines with a - and those with a +.' },
        { text: 'It removed the flour', why: 'The flour has no sign, so it is in both versions.' },
        { text: 'It removed the yeast' },
      ],
      hints: ['In **History**, click that commit.'],
      answer: ["git show ':/Fix a typo'"],
      learned: 'Status, diff, log and show answer most questions that you will ever have about a repository.',
    },
  ],
}
