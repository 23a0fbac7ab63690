import { check, editsKept, history, holds, message, mistake, not, sameCommit, slip } from '../checks'
import { lines, type Lesson } from '../lesson'
import { recipe } from './recipes'

const CURD = recipe('curd', '3 lemons', '2 eggs')
const CONTENTS = { 'contents.md': lines('# Contents', '', '- Toast', '- Lemon curd') }

export const amending: Lesson = {
  id: 'amending',
  title: 'Amending a commit',
  goal: 'Correct the message of your last commit, or add what you forgot.',
  setup: [
    { commit: 'Add toast', files: { ...recipe('toast', 'bread'), 'contents.md': lines('# Contents', '', '- Toast') } },
    { commit: 'Add lemon crud', files: CURD },
    { write: CONTENTS },
  ],
  guards: [editsKept({ ...CURD, ...CONTENTS })],
  steps: [
    {
      id: 'message',
      title: 'Correct the message',
      teach: [
        'The last commit says “Add lemon crud”, and should say “curd”. To **amend** is to replace the last commit with a corrected one.',
      ],
      task: 'Change its message to “Add lemon curd”.',
      goals: [
        check('The message says curd', message('HEAD', { has: ['curd'], lacks: ['crud'] })),
        check('There are still two commits', history('HEAD', { count: 2 })),
      ],
      mistakes: [
        mistake(
          'You have made a further commit, and the one with the typo is still below it.',
          sameCommit('HEAD~1', 'step'),
        ),
      ],
      hints: ['Tick **Amend** below the message box. The old message appears there, for you to edit.'],
      answer: ["git commit --amend -m 'Add lemon curd'"],
      learned: 'A commit never changes. Git made a new one, with a new id, and put it in the place of the old one.',
    },
    {
      id: 'forgotten',
      title: 'Add what you forgot',
      teach: ['The new line in `contents.md` belongs to that commit too. Amending also takes in whatever is staged.'],
      task: 'Get the edit to `contents.md` into the last commit, without making a third one.',
      goals: [
        check('The last commit has the new contents', holds('HEAD', CONTENTS)),
        check('There are still two commits', history('HEAD', { count: 2 })),
      ],
      mistakes: [
        mistake('That made a third commit. Without Amend, a commit always goes on top.', sameCommit('HEAD~1', 'step')),
        slip(
          'You have amended, but contents.md was not staged, so it was left out.',
          not(sameCommit('HEAD', 'step')),
          not(holds('index', CONTENTS)),
        ),
      ],
      hints: ['Stage the file first. Then tick **Amend**, and leave the message as it is.'],
      answer: ['git add contents.md', 'git commit --amend --no-edit'],
      learned: 'Amend freely while a commit is only on your machine. Once others have it, add a new commit instead.',
    },
  ],
}
