import { check, editsKept, staged } from '../checks'
import { edited, editedFiles, type Lesson } from '../lesson'

const MARKDOWN = ['README.md', 'docs/setup.md', 'docs/api/errors.md']
const FIRST_DAYS = ['data/day1.csv', 'data/day2.csv', 'data/day3.csv']
const ALL = [...MARKDOWN, ...FIRST_DAYS, 'data/day10.csv', 'shopping list.txt', 'list.txt']

export const wildcards: Lesson = {
  id: 'wildcards',
  title: 'Wildcards and quoting',
  goal: 'Pick many files with one pattern, and keep the shell from changing it.',
  setup: editedFiles(ALL),
  guards: [editsKept(edited(ALL))],
  steps: [
    {
      id: 'star',
      title: 'The star',
      teach: [
        'Where Git wants files, it takes a **pathspec**: a name, a folder or a pattern. In a pattern, `*` stands for any run of characters, even slashes. So `*.md` finds Markdown files in every folder.',
        "In a terminal, the **shell** reads your line before Git does, and replaces a bare `*.md` with the names in the current folder only. Quotes, as in `'*.md'`, hand the pattern to Git untouched.",
      ],
      task: 'Stage every `.md` file, however deep it lies.',
      goals: [check('Just the three .md files are staged', staged(...MARKDOWN))],
      hints: [
        'Type a pattern into the field above the files. The list and the command follow as you type.',
        'Type `*.md` there, and press **Run**. No shell reads that field, so it needs no quotes; the command bar adds them for a terminal.',
      ],
      answer: ["git add '*.md'"],
      learned:
        'Without the quotes, bash would have run `git add README.md`, and missed two files without a word. Always quote a pattern.',
      play: '*.md',
    },
    {
      id: 'one-character',
      title: 'Exactly one character',
      teach: [
        '`?` stands for one character, and `[1-3]` for one character out of a set. Use them where `*` would take too much.',
      ],
      task: 'Also stage days 1 to 3 in `data`, but not day 10.',
      goals: [check('Days 1 to 3 are staged too', staged(...MARKDOWN, ...FIRST_DAYS))],
      hints: [
        '`data/day*` takes day 10 as well. How many characters has each number?',
        'Use `data/day?.csv` or `data/day[1-3].csv`.',
      ],
      answer: ["git add 'data/day?.csv'"],
      learned: '`10` is two characters, so one `?` cannot take it. A pattern has to match the whole path, to its end.',
      play: 'data/day?.csv',
    },
    {
      id: 'spaces',
      title: 'A name with a space',
      teach: [
        'A space separates one pathspec from the next, in a shell and in the pattern field. `shopping list.txt` is two of them: `shopping`, which does not exist, and `list.txt`, which is another file.',
      ],
      task: 'Also stage `shopping list.txt`, and leave `list.txt` alone.',
      goals: [check('shopping list.txt is staged too', staged(...MARKDOWN, ...FIRST_DAYS, 'shopping list.txt'))],
      hints: ['Quotes hold a name together.'],
      answer: ["git add 'shopping list.txt'"],
      learned:
        'Quotes are for the shell, and Git never sees them. They keep spaces and wildcards as they are, so that Git gets just what you wrote.',
      play: 'shopping list.txt',
    },
  ],
}
