import { check, editsKept, holds, mistake, not, staged } from '../checks'
import { edited, editedFiles, type Lesson } from '../lesson'

const CODE = ['src/cart.js', 'src/shop/price.js']
const TESTS = ['src/cart.test.js', 'src/shop/price.test.js']
const DOCS = ['README.md', 'docs/prices.md']
const ALL = [...CODE, ...TESTS, ...DOCS, 'notes/ideas.txt', 'package.lock']

export const exclusions: Lesson = {
  id: 'exclusions',
  title: 'Exclusions',
  goal: 'Say “all of these, except those”.',
  setup: editedFiles(ALL),
  guards: [editsKept(edited(ALL))],
  steps: [
    {
      id: 'except',
      title: 'A folder, less some files',
      teach: [
        'A pathspec that starts with `:!` is an **exclusion**; `:(exclude)` is its long form. Git first gathers what the other pathspecs match, and then takes out what the exclusions match.',
        'So `docs :!*.png` is everything in `docs` but the pictures. The order makes no difference.',
      ],
      task: 'Stage everything in `src` except the tests, which end in `.test.js`.',
      goals: [check('src is staged, without its tests', staged(...CODE))],
      hints: [
        'You need two pathspecs with a space between them: the folder, and an exclusion.',
        'Type `src :!*.test.js` in the pattern field, and press **Run**.',
      ],
      answer: ["git add src ':!*.test.js'"],
      learned:
        'In a terminal, put an exclusion in single quotes. Otherwise bash takes the `!` for a look into its own history.',
      play: "src ':!*.test.js'",
    },
    {
      id: 'everything-but',
      title: 'Everything but',
      teach: [
        'If you give nothing but exclusions, Git starts from every file. You can give as many as you like, and a folder is excluded with all that is in it.',
      ],
      task: 'Stage all the rest, except `package.lock` and the folder `notes`.',
      goals: [check('All is staged but package.lock and notes', staged(...CODE, ...TESTS, ...DOCS))],
      hints: ['Each exclusion needs its own `:!`.', 'Use `:!package.lock :!notes`.'],
      answer: ["git add ':!package.lock' ':!notes'"],
      learned: 'An exclusion always wins: once a file is excluded, no other pathspec brings it back.',
      play: "':!package.lock' ':!notes'",
    },
    {
      id: 'other-verbs',
      title: 'The same for every command',
      teach: [
        'Pathspecs do not belong to `git add`. `restore`, `diff`, `log`, `rm` and `clean` all read them in the same way.',
      ],
      task: 'You have changed your mind. Unstage everything except the `.md` files.',
      goals: [check('Only the two .md files are staged', staged(...DOCS))],
      mistakes: [
        mistake('The .md files were unstaged, and they were the ones to stay.', not(holds('index', edited(DOCS)))),
      ],
      hints: [
        'At the left of the command bar, change the verb from **Stage** to **Unstage**.',
        'With that verb, use the pattern `:!*.md`.',
      ],
      answer: ["git restore --staged ':!*.md'"],
      learned: 'An exclusion lasts for one command. To keep untracked files out for good, use `.gitignore`.',
    },
  ],
}
