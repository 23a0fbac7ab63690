import { check, editsKept, holds, ignored, not, sameCommit, slip } from '../checks'
import { filesSaying, lines, type Lesson } from '../lesson'

const LOGS = ['debug.log', 'server/errors.log']
const OLD_LOG = { 'install.log': lines('Installed.', 'Installed again.') }

export const ignoring: Lesson = {
  id: 'ignoring',
  title: 'Ignoring files',
  goal: 'Keep generated files out of Git, even one that was committed by mistake.',
  setup: [
    { commit: 'Start the server', files: { 'server/main.js': lines('listen()'), 'install.log': lines('Installed.') } },
    { write: { ...filesSaying('Something happened.', LOGS), ...OLD_LOG } },
  ],
  guards: [editsKept({ ...filesSaying('Something happened.', LOGS), ...OLD_LOG })],
  steps: [
    {
      id: 'rule',
      title: 'A rule for logs',
      teach: [
        'Logs and build results do not belong in the history, and they bury the changes that matter. A file named `.gitignore` lists patterns for Git to overlook, one on each line. A file that one of them matches is **ignored**.',
        'A rule with no slash, such as `*.log`, applies in every folder.',
      ],
      task: 'Have Git ignore all `.log` files.',
      goals: [check('Both new logs are ignored', ignored(...LOGS), holds('worktree', { '.gitignore': { has: [] } }))],
      solution: [{ write: { '.gitignore': lines('*.log') } }],
      hints: [
        'There is no Git command for this: it is only a line in a text file.',
        'Right-click `debug.log`, and choose **Ignore** with `*.log`. The plan lists what the rule would catch; press **Run**.',
      ],
      learned: 'Two logs have left the list, though they are still on disk. One has stayed. Why?',
    },
    {
      id: 'untrack',
      title: 'It was tracked already',
      teach: [
        'Ignore rules apply only to untracked files. `install.log` was committed once, so Git goes on watching it.',
        '`git rm` removes a file from the index and from the disk. With `--cached`, it leaves the disk alone.',
      ],
      task: 'Stop tracking `install.log`, and keep the file.',
      goals: [check('install.log is not in the index', holds('index', { 'install.log': null }))],
      hints: ['Right-click the file, choose **Remove…**, and tick `--cached` in the plan.'],
      answer: ['git rm --cached install.log'],
      learned:
        'It is staged as deleted, which means that the next commit will not have it. On disk it is untracked now, so the rule hides it.',
    },
    {
      id: 'share',
      title: 'Share the rule',
      teach: [
        '`.gitignore` is an ordinary file. Commit it, and everyone who works on the project gets the same rules.',
      ],
      task: 'Commit `.gitignore`, together with the removal.',
      goals: [
        check('The last commit has .gitignore', holds('HEAD', { '.gitignore': { has: [] } })),
        check('It has no install.log', holds('HEAD', { 'install.log': null })),
      ],
      mistakes: [slip('That commit has the removal, but .gitignore was not staged.', not(sameCommit('HEAD', 'step')))],
      hints: ['`.gitignore` is still untracked, so stage it first.'],
      answer: ['git add .gitignore', "git commit -m 'Ignore logs'"],
      learned:
        'The first commit still has the old log. The same goes for a password that was committed: ignoring it later does not remove it, so change the password.',
    },
  ],
}
