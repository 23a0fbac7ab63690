import { check, editsKept, holds } from '../checks'
import { filesSaying, lines, type Lesson } from '../lesson'

const TRACKED = { '.gitignore': lines('build/', '.env'), 'src/app.js': lines('start()') }
const PRECIOUS = {
  'src/search.js': lines('// A whole day of work, not yet committed.'),
  '.env': lines('PASSWORD=the-only-copy'),
}
const TEMPORARY = ['crash.tmp', 'src/app.tmp']
const EXPERIMENT = ['experiment/one.txt', 'experiment/two.txt']
const BUILT = ['build/app.min.js', 'build/app.map']

const gone = (paths: string[]) => holds('worktree', Object.fromEntries(paths.map((path) => [path, null])))

export const cleaning: Lesson = {
  id: 'cleaning',
  title: 'Cleaning safely',
  goal: 'Delete clutter without deleting work that Git has never seen.',
  setup: [
    { commit: 'Start the app', files: TRACKED },
    { write: { ...PRECIOUS, ...filesSaying('Nobody needs this.', [...TEMPORARY, ...EXPERIMENT, ...BUILT]) } },
  ],
  guards: [editsKept({ ...TRACKED, ...PRECIOUS })],
  steps: [
    {
      id: 'files',
      title: 'Say what to delete',
      teach: [
        '`git clean` deletes **untracked** files. They are in no commit and go to no wastebasket, so Git wants `-f`, for force, before it does anything.',
        'Git cannot tell clutter from work: `src/search.js` is untracked too. So give a pathspec, and look first. In a terminal, `-n` in place of `-f` only lists the files. Here the plan does that.',
      ],
      task: 'Delete the two `.tmp` files, and keep `src/search.js`.',
      goals: [check('The .tmp files are gone', gone(TEMPORARY))],
      hints: [
        'Type `*.tmp` in the pattern field.',
        'Change the command bar’s verb to **Clean**, read the list, and press **Run**.',
      ],
      answer: ["git clean -f '*.tmp'"],
      learned: 'A bare `git clean -f` would have taken your day of work along.',
    },
    {
      id: 'folders',
      title: 'Whole folders',
      teach: [
        'A bare `git clean -f` stays out of untracked folders. With `-d`, or if you name the folder, it deletes them with all that they hold.',
      ],
      task: 'Delete the folder `experiment`.',
      goals: [check('experiment is gone', gone(EXPERIMENT))],
      hints: ['A folder’s name is a pathspec too. Without one, `-d` means every untracked file and folder.'],
      answer: ['git clean -fd experiment'],
      learned: 'The list looks tidy now. But there is more in this folder than the list shows.',
    },
    {
      id: 'ignored',
      title: 'Ignored files',
      teach: [
        'Files that `.gitignore` names are hidden, and `clean` spares them. To see them, change **Changes** above the pattern field to **Ignored**.',
        '`-X` deletes only ignored files, and `-x` both kinds. But ignored does not mean worthless: `build` can be made again, and the password in `.env` cannot.',
      ],
      task: 'Delete the ignored folder `build`, and keep `.env`.',
      goals: [check('build is gone', gone(BUILT))],
      hints: [
        'You need one more option, and still a pathspec.',
        'Type `build` as the pattern, choose **Clean**, and tick `-X` in the plan.',
      ],
      answer: ['git clean -fdX build'],
      learned:
        '`git clean -fdx` is often passed around as a cure for everything. You now know what it would have cost here. Look first, and name what you mean.',
    },
  ],
}
