import type { Random } from './random'
import type { TestRepo } from '../repo'

/** The files that the hooks change if they exist. The first is tracked, and the second starts untracked. */
const HOOKS_CHANGE = ['long.txt', 'loose.txt']
/** The files that the hooks make. */
export const HOOKS_MAKE = ['made-by-hook', 'staged-by-hook']

const NAMES = [
  'pre-commit',
  'pre-commit',
  'commit-msg',
  'post-commit',
  'post-checkout',
  'post-checkout',
  'post-merge',
  'post-rewrite',
  'pre-rebase',
]

const EFFECTS = [
  ...HOOKS_CHANGE.flatMap((file) => [
    `[ -f ${file} ] && echo formatted >>${file}`,
    `[ -f ${file} ] && echo formatted >>${file} && git add -f ${file}`,
    `rm -f ${file}`,
    `git rm -qf ${file}`,
  ]),
  'git update-index --assume-unchanged long.txt',
  'echo made >>made-by-hook',
  'echo staged >>staged-by-hook && git add -f staged-by-hook',
  'git tag -f by-hook',
  'git tag -d base',
  'git notes append -m "By a hook"',
  'git config --add hooked.ran yes',
]

/** Installs hooks that change things, and sometimes fail afterwards. Returns their scripts by name. */
export function addRandomHooks(random: Random, repo: TestRepo) {
  const script = () => [...random.times(1, 3, () => random.pick(EFFECTS)), `exit ${random.chance(0.25) ? 1 : 0}`]
  const hooks = Object.fromEntries(random.times(2, 5, () => [random.pick(NAMES), script().join('; ')]))
  for (const [name, text] of Object.entries(hooks)) repo.hook(name, text)
  return hooks
}
