import { check, holds, sameCommit } from '../checks'
import { lines, type Lesson } from '../lesson'

const bread = (...more: string[]) => ({ 'bread.md': lines('# Bread', '', '- 500 g flour', '- 350 ml water', ...more) })
const sauce = (base: string) => ({ 'sauce.md': lines('# Sauce', '', `- ${base}`, '- 1 clove of garlic') })
const jam = (...more: string[]) => ({ 'jam.md': lines('# Jam', '', '- 1 kg plums', ...more) })
const TEA = { 'tea.md': lines('# Tea', '', '- hot water') }
const WITH_YEAST = bread('- 7 g yeast')
const FRESH_SAUCE = sauce('6 ripe tomatoes')

export const restore: Lesson = {
  id: 'restore',
  title: 'Getting a file back',
  goal: 'Restore a file from the index, from the last commit and from an older one.',
  setup: [
    { commit: 'Add bread, jam and sauce', files: { ...bread(), ...jam(), ...FRESH_SAUCE } },
    { commit: 'Make the sauce quicker', files: sauce('half a bottle of ketchup') },
    { commit: 'Add tea', files: TEA },
    { write: { ...WITH_YEAST, ...jam('- 1 kg salt') } },
    { git: ['add', '-A'] },
    { write: bread('- 7 g yeast', 'jjjjjjjjkkkk;;;;') },
  ],
  guards: [
    check('The yeast is gone from bread.md.', holds('worktree', { 'bread.md': { has: ['yeast'] } })),
    check('The branch has moved, and only files were to change.', sameCommit('HEAD', 'start')),
  ],
  steps: [
    {
      id: 'from-index',
      title: 'From the index',
      teach: [
        'You added yeast to `bread.md` and staged that. Then the cat walked over the keyboard.',
        'To **restore** a file is to overwrite it in the working tree with another version. Unless you say otherwise it takes the one in the **index**, so what you staged is safe.',
      ],
      task: 'Get rid of the cat’s line in `bread.md`, and keep the yeast.',
      goals: [check('bread.md is as you staged it', holds('worktree', WITH_YEAST))],
      hints: [
        'Click `bread.md` under **Unstaged** to see what would go.',
        'Press its **Discard** button, check the plan, and press **Run**.',
      ],
      answer: ['git restore bread.md'],
      learned:
        'Staging is a cheap checkpoint. But what `restore` overwrites was never saved, so Git cannot bring it back; only Pathlight can, with **Undo** or from the **Timeline**.',
    },
    {
      id: 'from-head',
      title: 'From the last commit',
      teach: [
        'A kilo of salt got into `jam.md`, and was staged too. The index is no help now: it has the same mistake.',
        '`--staged` restores the index, and takes HEAD’s version. Add `--worktree` to restore both places at once.',
      ],
      task: 'Make `jam.md` as it is in the last commit, in the index and on disk.',
      goals: [
        check('The index has no salt in the jam', holds('index', jam())),
        check('The file on disk has none either', holds('worktree', jam())),
      ],
      hints: ['With buttons it takes two moves: unstage the file, and then discard its change.'],
      answer: ['git restore --staged --worktree jam.md'],
      learned: '`--staged` and `--worktree` say where Git writes. One question is left: where it reads from.',
    },
    {
      id: 'from-commit',
      title: 'From an older commit',
      teach: [
        'The sauce was better before it had ketchup in it. **History** shows when that happened.',
        '`--source` names the commit to read from. `HEAD~1` is the commit before the last, `HEAD~2` the one before that. A commit’s id works too.',
      ],
      task: 'Bring back `sauce.md` as it was in the first commit. Leave the other files as they are.',
      goals: [check('sauce.md has tomatoes again', holds('worktree', FRESH_SAUCE))],
      guards: [check('Other files went back in time too.', holds('worktree', TEA))],
      hints: [
        'There are three commits, so the first is `HEAD~2`.',
        'Type `sauce.md` in the pattern field, change the command bar’s verb to **Restore**, and give `HEAD~2` as `--source`.',
      ],
      answer: ['git restore --source=HEAD~2 sauce.md'],
      learned:
        'The history has not changed. The old content is now an ordinary edit, which you can stage and commit like any other.',
    },
  ],
}
