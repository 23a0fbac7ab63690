import {
  check,
  conflicted,
  contains,
  either,
  holds,
  inProgress,
  mistake,
  not,
  onBranch,
  parents,
  sameCommit,
} from '../checks'
import { lines, type Lesson } from '../lesson'

const cake = (sugar: number) => ({ 'cake.md': lines('# Cake', '', '- 3 eggs', `- ${sugar} g sugar`, '- 200 g flour') })
const shopping = (...more: string[]) => ({ 'shopping.md': lines('# Shopping', '', '- eggs', '- flour', ...more) })
const BOTH = {
  'shopping.md': {
    has: ['- eggs', '- flour', '- icing', '- apples'],
    lacks: ['<<<<<<<', '|||||||', '=======', '>>>>>>>'],
  },
}
const MERGING = check('The merge has ended too early.', inProgress('merge'))

export const conflict: Lesson = {
  id: 'conflict',
  title: 'A conflict',
  goal: 'Finish a merge in which both sides changed the same lines.',
  setup: [
    { commit: 'Add cake', files: { ...cake(200), ...shopping() } },
    { git: ['switch', '-c', 'lighter'] },
    { commit: 'Sweeten the cake with apples', files: { ...cake(120), ...shopping('- apples') } },
    { git: ['switch', 'main'] },
    { commit: 'Make the cake sweeter', files: { ...cake(250), ...shopping('- icing') } },
  ],
  guards: [check('Stay on main, and keep its commits.', onBranch('main'), contains('main', 'start'))],
  steps: [
    {
      id: 'merge',
      title: 'Run into it',
      teach: [
        'On `main` the cake got more sugar, and on the branch `lighter` it got less. Git merges changes to different lines by itself. Where both sides changed the same lines it will not guess: it stops and asks you. That is a **conflict**.',
        'Nothing is broken, and `git merge --abort` takes you back to where you were.',
      ],
      task: 'Merge `lighter` into `main`.',
      goals: [check('The merge has begun, and waits for you', inProgress('merge'))],
      mistakes: [mistake('main has moved without a merge that waits for you.', not(sameCommit('main', 'step')))],
      hints: [
        'Choose **Merge…** in the **Branch** menu, and name `lighter`. The plan foresees the conflicts; run it anyway.',
      ],
      answer: ['git merge lighter'],
      learned:
        'Two files are listed as conflicted. In each, Git has written both versions: yours after `<<<<<<<`, then `=======`, then theirs up to `>>>>>>>`.',
    },
    {
      id: 'one-side',
      title: 'Take one side',
      teach: [
        'To **resolve** a conflict, make the file read as it should, with no markers left, and stage it. Staging is how you tell Git that it is settled.',
        'In commands, **ours** is the branch that you are on, and **theirs** is the one that you are merging.',
      ],
      task: 'Resolve `cake.md` with the 120 g of sugar from `lighter`.',
      goals: [check('cake.md says 120 g, and is staged', holds('index', cake(120)))],
      guards: [
        MERGING,
        check(
          'cake.md is staged with something other than the 120 g.',
          either(conflicted('cake.md'), holds('index', cake(120))),
        ),
      ],
      hints: [
        'Click `cake.md`. The two sides are above, and the result is below.',
        'In the result, press **Take lighter (incoming)**, and then **Mark resolved**.',
      ],
      answer: ['git restore --theirs cake.md', 'git add cake.md'],
      learned:
        'Here one side was right. Beware that `--theirs` takes their whole file, and so drops any other change of yours in it.',
    },
    {
      id: 'both-sides',
      title: 'Keep both',
      teach: [
        'Often neither side is wrong. Each added a line to the end of the shopping list, and Git cannot know that you want both. No command decides this for you: you edit the file.',
      ],
      task: 'Resolve `shopping.md` so that it has the icing and the apples.',
      goals: [check('shopping.md has both, no markers, and is staged', holds('index', BOTH))],
      guards: [
        MERGING,
        check(
          'shopping.md is staged with a line missing, or with markers in it.',
          either(conflicted('shopping.md'), holds('index', BOTH)),
        ),
      ],
      solution: [{ write: shopping('- icing', '- apples') }, { git: ['add', 'shopping.md'] }],
      hints: [
        'Click `shopping.md`. You can type in the result as in any editor.',
        'Delete the marker lines, or press **Both, yours first**. Then press **Mark resolved**.',
      ],
      learned:
        'Git does not check your result: it would commit even the markers. So read the file before you stage it.',
    },
    {
      id: 'conclude',
      title: 'Finish the merge',
      teach: [
        'No conflict is left, but the merge is still open. It ends with a commit, for which Git has prepared the message.',
      ],
      task: 'Make the merge commit.',
      goals: [
        check('A merge commit holds your resolutions', parents('main', 2), holds('main', { ...cake(120), ...BOTH })),
      ],
      mistakes: [mistake('The merge has ended without a commit that holds your resolutions.', inProgress(null))],
      hints: ['Press **Continue** in the banner, or commit as always.'],
      answer: ['git commit --no-edit'],
      learned: 'Every conflict goes like this: read both sides, write the result, stage it, commit.',
    },
  ],
}
