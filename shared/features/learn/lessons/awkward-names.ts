import { check, editsKept, holds, mistake, staged } from '../checks'
import { edited, editedFiles, type Lesson } from '../lesson'

const KEPT = ['pages/[id].js', 'pages/d.js', 'pages/i.js', 'report1.txt', '-draft.txt']

export const awkwardNames: Lesson = {
  id: 'awkward-names',
  title: 'Names that look like patterns',
  goal: 'Act on one file, even if its name holds brackets or starts with a dash.',
  setup: editedFiles([...KEPT, 'report[1].txt']),
  guards: [editsKept(edited(KEPT))],
  steps: [
    {
      id: 'literal',
      title: 'Brackets in a name',
      teach: [
        'Web frameworks like names such as `pages/[id].js`. But in a pathspec, `[id]` also means “an i or a d”. Type the name into the pattern field, and three files match.',
        'Quotes do not help: they stop the shell, and it is Git that reads the brackets. The magic `:(literal)` switches wildcards off.',
      ],
      task: 'Stage `pages/[id].js`, and neither of its neighbours.',
      goals: [check('Only pages/[id].js is staged', staged('pages/[id].js'))],
      hints: [
        'Put the magic directly before the name.',
        'Or point at the file’s **Stage** button, and see what the command bar writes for you.',
      ],
      answer: ["git add ':(literal)pages/[id].js'"],
      learned:
        'With `:(literal)`, each character stands for itself. When you click a file, Pathlight adds it wherever it is needed.',
      play: 'pages/[id].js',
    },
    {
      id: 'discard',
      title: 'Where it would hurt',
      teach: [
        'Staging too much is easy to take back. `git restore` is not: it throws your edits away, and Git keeps no copy. As a pattern, `report[1].txt` matches `report1.txt` as well.',
      ],
      task: 'Throw away the edit to `report[1].txt`. Keep the edit to `report1.txt`.',
      goals: [
        check(
          'report[1].txt is as it was committed',
          holds('worktree', { 'report[1].txt': { has: ['As it was committed.'] } }),
        ),
      ],
      hints: [
        'Before you press **Run**, read the list of files that the plan shows. There should be one.',
        'Use the file’s **Discard** button, or `:(literal)` again.',
      ],
      answer: ["git restore ':(literal)report[1].txt'"],
      learned:
        'Before a command that destroys, check which files it matches. In a terminal, `git ls-files` with the same pathspec lists them.',
      play: 'report[1].txt',
    },
    {
      id: 'dash',
      title: 'A name like an option',
      teach: [
        'Git takes a word that starts with a dash for an option, so `git add -draft.txt` fails. A `--` on its own says that everything after it is a path.',
      ],
      task: 'Also stage `-draft.txt`.',
      goals: [check('-draft.txt is staged too', staged('pages/[id].js', '-draft.txt'))],
      mistakes: [mistake('That staged the removal of the file.', holds('index', { '-draft.txt': null }))],
      hints: ['Put `--` and a space before the name.'],
      answer: ['git add -- -draft.txt'],
      learned:
        'Three guards, for three readers: quotes stop the shell, `--` stops options, and `:(literal)` stops wildcards. None does the job of another.',
    },
  ],
}
