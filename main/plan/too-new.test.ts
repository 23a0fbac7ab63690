import { describe, expect } from 'vitest'
import { ADDED_COMMANDS, ADDED_GLOBALS, ADDITIONS, additionsIn } from '../../shared/command/additions'
import { lackedCommand, lackedOption } from '../../shared/command/needed-version'
import { installedVersion } from '../git/backend'
import { Git } from '../git/git'
import { planOf, run, test } from '../testing/fixtures'

const installed = installedVersion().minor
const needs = (what: string, minor: number) => `git ${what} needs Git 2.${minor} or later, and this is 2.${installed}.`

test.for([
  ['rebase --no-update-refs main', 'rebase --no-update-refs needs Git 2.38'],
  ['-C sub stash --staged', 'stash push --staged needs Git 2.35'],
  ['commit --fixup amend:HEAD', 'commit --fixup=amend: needs Git 2.32'],
  ['commit --trailer=a:b -U3', 'commit -U needs Git 2.51'],
  ['config get user.name', 'config get needs Git 2.46'],
  ['--no-advice status', '--no-advice needs Git 2.46'],
  ['commit --fixup HEAD', undefined],
  ['commit -m --trailer', undefined],
  ['tag -m --trailer v1', undefined],
  ['add -- --sparse', undefined],
  ['log --grep --remerge-diff', undefined],
  ['config alias.g get', undefined],
  ['history drop', undefined],
  ['constructor --sparse', undefined],
])('on Git 2.30, git %s: %s', ([line, expected]) => {
  const lacked = lackedOption(['git', ...line.split(' ')], { major: 2, minor: 30 })
  expect(lacked?.message.replace(/^git | or later.*/g, '')).toBe(expected)
})

test('the version that is named has the subcommand too', () => {
  expect(lackedCommand(['git', 'refs', 'list'], { major: 2, minor: 30 }).message).toContain('refs list needs Git 2.52')
  expect(lackedCommand(['git', 'refs', 'list'], { major: 2, minor: 52 })).toBeNull()
})

test('the installed Git has just those commands and long options that the tables date before it', ({ repo }) => {
  repo.commit({ a: 'a' })
  // Otherwise some subcommands of sparse-checkout end before they list their options.
  repo.git('config', 'core.sparseCheckout', 'true')
  const wrong = []
  const check = (command: string, { word, minor }, has: boolean) =>
    has !== minor <= installed && wrong.push(`${command} ${word}`)
  const commands = repo.git('--list-cmds=main').split(/\s+/)
  for (const added of additionsIn(ADDED_COMMANDS)) check('', added, commands.includes(added.word))
  for (const added of additionsIn(ADDED_GLOBALS)) {
    const value = { '--attr-source': '=HEAD', '--config-env': '=a.b=PATH' }[added.word] ?? ''
    check('', added, repo.tryGit([added.word + value, 'version']).status === 0)
  }
  // Git lists none of the options that it reads by hand, so those are tried.
  const readByHand = /^(log|show|diff.*|rev-list|format-patch|blame)$/
  for (const [command, list] of Object.entries(ADDITIONS)) {
    const options = additionsIn(list).filter(({ word }) => word.startsWith('--'))
    if (readByHand.test(command)) {
      for (const added of /^(log|diff)$/.test(command) ? options : []) {
        const isKnown = (word: string) =>
          !/unrecognized argument|invalid option|(unknown|invalid) value/.test(repo.tryGit([command, word]).stderr)
        check(command, added, isKnown(added.word) || isKnown(`${added.word}=1`))
      }
    } else if (!/^(archive|config|rev-parse|submodule.*)$/.test(command)) {
      const listed = repo.tryGit([...command.split(' '), '--git-completion-helper-all']).stdout.split(/[=\s]+/)
      for (const added of options.filter(({ word }) => !word.includes('=')))
        check(command, added, listed.includes(added.word))
    }
  }
  expect(wrong).toEqual([])
})

describe.runIf(installed < 44)('with a Git that is too old', () => {
  test.for([
    ['a read', 'git show-ref --branches', 'show-ref --branches', 46],
    ['a subcommand', 'git reflog list', 'reflog list', 45],
    ['a whole command', 'git repo info', 'repo', 52],
    ['a rehearsed command', 'git cherry-pick --empty=drop topic', 'cherry-pick --empty', 45],
    ["a verb's own option", 'git rebase --empty=stop topic', 'rebase --empty=stop', 45],
    ['a command with no preview', 'git gc --detach', 'gc --detach', 47],
    ['the end of a chain', 'git tag first && git tag --trailer a:b -m text second', 'tag --trailer', 46],
    ['an alias', 'git heads', 'show-ref --branches', 46],
    ['a new repository', 'git init --ref-format=files inner', 'init --ref-format', 44],
  ] as const)('%s is refused with the version that it needs', async ([, line, what, minor], { repo }) => {
    repo.commit({ a: 'a' })
    repo.branchOff('topic', { b: 'b' })
    repo.git('config', 'alias.heads', 'show-ref --branches')
    expect((await planOf(repo, line)).refusal).toMatchObject({ kind: 'rejected', message: needs(what, minor) })
    expect((await run(repo, line)).kind).toBe('refused')
    expect(repo.git('tag')).toBe('')
  })

  test("the user's own alias keeps a name that a later Git has taken", async ({ repo }) => {
    repo.git('config', 'alias.history', '!echo')
    expect(await planOf(repo, 'git history drop')).toMatchObject({ refusal: null, certainty: 'unknown' })
  })

  test('a call of our own that fails names the version, without the usage', async ({ repo }) => {
    await expect(new Git(repo.root).output(['for-each-ref', '--include-root-refs'])).rejects.toMatchObject({
      message: needs('for-each-ref --include-root-refs', 45),
    })
  })
})
