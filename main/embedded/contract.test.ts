import { chmodSync, utimesSync, writeFileSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { Git } from '../git/git'
import { compareBackends, on, stopClock } from '../testing/backends'
import { viewDiff } from '../testing/diffs'
import { byName, run, step, test } from '../testing/fixtures'
import { everyByte } from '../testing/observe'
import { TestRepo } from '../testing/repo'

stopClock()

const lines = (...changed: number[]) =>
  Array.from(
    { length: 20 },
    (_, at) => `line ${at}${changed.includes(at) ? ` changed by ${changed.join()}` : ''}\n`,
  ).join('')

/** On main with local changes of each kind. `ahead` is a fast-forward, `topic` merges, and `clash` conflicts. */
function prepare(repo: TestRepo) {
  repo.commit({
    '.gitignore': '*.log\n',
    text: lines(),
    'src/a.c': 'a\n',
    'src/b.c': 'b\n',
    'caf\udce9': 'x\n',
    gone: 'x\n',
  })
  repo.git('tag', 'v1')
  repo.branchOff('topic', { text: lines(15), 'src/b.c': null, link: { link: 'text' } })
  repo.branchOff('clash', { text: lines(2, 15) })
  repo.commit({ text: lines(2) }, 'Second')
  repo.branchOff('ahead', { 'deep/er/new': 'new\n' })
  repo.git('gc', '-q')
  repo.write({ 'src/a.c': 'edited\n', 'caf\udce9': 'y\n', gone: null, 'page[1].ts': '1\n', 'page1.ts': '1\n' })
  repo.write({ 'build/out.log': 'log\n', 'build/tool': '#!\n' })
  if (repo.git('config', 'core.filemode') === 'true\n') chmodSync(repo.path('build/tool'), 0o755)
}

// Each command runs on the state that the previous one left.
const STORIES = {
  'staging and discarding': [
    byName('add', ['page[1].ts', 'caf\udce9', 'gone']),
    "git restore --staged ':(glob)**/gone'",
    'git rm --cached src/b.c',
    'git reset',
    byName('discard', ['caf\udce9', 'page[1].ts']),
    'git restore -SW --source=topic -- src link',
    'git clean -fdx build',
  ],
  committing: [
    'git add -A',
    "git commit -s -m 'One  ' -m Two",
    'git mv src lib',
    'git commit --amend --no-edit',
    'git reset --hard v1',
  ],
  'branches and tags': [
    'git switch -c a/b ahead',
    'git branch -m a',
    'git tag -m Release v2',
    'git checkout v1',
    'git branch -D a',
    'git tag -d v1',
  ],
  merging: [
    'git merge ahead',
    'git merge topic',
    'git reset --keep HEAD^',
    'git merge --squash topic',
    'git commit -m Squashed',
  ],
  'a conflict': [
    'git merge clash',
    'git merge --abort',
    'git merge clash',
    'git restore --theirs text',
    'git add text',
    'git checkout --conflict=diff3 text',
    'git add text',
    'git merge --continue',
  ],
}

describe('both backends give the same result', { timeout: 600_000 }, () => {
  for (const [name, commands] of Object.entries(STORIES)) {
    test(name, async ({ repo, scratch }) => {
      prepare(repo)
      for (const [at, command] of commands.entries()) {
        const result = await compareBackends(repo, `${scratch}/${at}`, command)
        expect(result.cause ?? result.verdict, JSON.stringify(command)).toBe(
          command === 'git merge clash' ? 'halted' : 'done',
        )
        repo = result.repo
      }
    })
  }

  test('a merge follows a renamed file', async ({ repo, scratch }) => {
    repo.commit({ old: lines(), other: lines(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11), kept: 'k\n' })
    repo.branchOff('topic', { old: null, new: lines(2), kept: null })
    repo.commit({ old: lines(2, 18), kept: 'edited\n' })
    expect(await compareBackends(repo, scratch, 'git merge topic')).toMatchObject({ verdict: 'halted' })
  })

  test('picked lines are staged and discarded', async ({ repo, scratch }) => {
    repo.commit({ text: `${lines()}caf\udce9\r\nlast` })
    repo.write({ text: `${lines(2, 15)}caf\udce9\r\nend` })
    for (const options of [{ cached: true }, { reverse: true }]) {
      const pick = async (engine) => {
        const { comparison, digest } = (await viewDiff({ engine }, 'text')).pick(() => true)
        return { ...byName('lines', ['text'], options), lines: { comparison, digest, ranges: [{ from: 6, to: 100 }] } }
      }
      expect(await compareBackends(repo, scratch, pick)).toMatchObject({ verdict: 'done' })
    }
  })

  test('in a linked worktree', async ({ repo, scratch }) => {
    repo.commit({ a: 'one\n' })
    repo.git('worktree', 'add', '-q', `${scratch}/linked`)
    const linked = new TestRepo(`${scratch}/linked`)
    linked.write({ a: 'two\n' })
    await on('embedded', async () => {
      expect(await run(linked, 'git commit -am Linked')).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
      expect((await run(linked, 'git switch main')).refusal.message).toContain('already checked out')
    })
    expect([linked.subjects()[0], repo.subjects()[0], linked.status(), repo.damage()]).toEqual([
      'Linked',
      'A commit',
      [],
      '',
    ])
  })
})

const configured =
  (key: string, value = 'true') =>
  (repo: TestRepo) =>
    repo.git('config', key, value)
const attributed = (line: string) => (repo: TestRepo) => repo.write({ '.git/info/attributes': line })
const after = (line: string) => (repo: TestRepo) => repo.tryGit(line.split(' '))

const BEYOND_IT: [cause: string | RegExp, prepare: (repo: TestRepo) => unknown, command: string][] = [
  ['pre-commit hook', (repo) => repo.hook('pre-commit', 'exit 0'), 'git commit -am x'],
  ['post-checkout hook', (repo) => repo.hook('post-checkout', 'exit 0'), 'git switch topic'],
  ['commit-msg hook', (repo) => (repo.hook('commit-msg', 'exit 0'), repo.commit({})), 'git merge topic'],
  ['commit.gpgsign asks for a signature', configured('commit.gpgSign'), 'git commit -am x'],
  ['tag is to be signed', () => null, 'git tag -s -m x v1'],
  ['a is stored with Git LFS', attributed('a filter=lfs'), 'git add a'],
  ['b goes through the filter crypt', attributed('b filter=crypt'), 'git switch topic'],
  ['line ends of a', configured('core.autocrlf', 'input'), 'git add a'],
  ['line ends of a', attributed('a eol=crlf'), 'git restore a'],
  ['sub is a submodule', (repo) => repo.addSubmodule('sub', { x: 'x' }), 'git rm -f sub'],
  ['sparse checkout', after('sparse-checkout set src'), 'git add a'],
  ['assume-unchanged', after('update-index --assume-unchanged c'), 'git add a'],
  ['format version 4', after('update-index --index-version 4'), 'git add a'],
  // Git may split or join the index whenever it refreshes it, so the cause is the file or the setting. Both name this.
  [
    /core\.splitIndex/i,
    (repo) => (configured('core.splitIndex')(repo), repo.git('update-index', '--split-index')),
    'git add a',
  ],
  ['untracked cache', after('update-index --force-untracked-cache'), 'git add a'],
  [
    'SHA-256',
    (repo) => (repo.write({ '.git': null }), TestRepo.create(repo.root, '--object-format=sha256')),
    'git add a',
  ],
  [
    'reftable',
    (repo) =>
      repo.write({ '.git/config': '[core]\nrepositoryformatversion = 1\n[extensions]\nrefStorage = reftable\n' }),
    'git add a',
  ],
  ['no git stash', () => null, 'git stash'],
  ['no git rebase', () => null, 'git rebase topic'],
  ['only over HTTP', after('remote add origin ssh://example.invalid/x'), 'git fetch origin'],
]

describe('what the built-in backend does not support is refused, and nothing changes', () => {
  for (const [cause, prepareFor, command] of BEYOND_IT) {
    test(`${command}: ${cause}`, async ({ repo, scratch }) => {
      repo.commit({ a: 'one\n', c: 'c\n' })
      repo.branchOff('topic', { b: 'b\n' })
      repo.write({ a: 'two\r\n' })
      prepareFor(repo)
      const result = await compareBackends(repo, scratch, command)
      expect(result.cause).toMatch(cause)
      expect(result.cause).toContain('git-scm.com')
    })
  }

  test('an undo of what only Git could do', async ({ repo }) => {
    repo.commit({ a: 'one\n' })
    repo.write({ a: 'two\n' })
    await on('git', () => run(repo, 'git stash'))
    await expect(on('embedded', () => step(repo, 'undo'))).rejects.toThrow('no git stash')
    expect(repo.read('a')).toBe('one\n')
  })

  test('a tree that leads into .git', async ({ repo }) => {
    repo.commit({ a: 'one\n' })
    const make = (args: string[], input: string) => repo.tryGit(args, { input }).stdout.trim()
    const inner = make(['mktree'], `100644 blob ${make(['hash-object', '-w', '--stdin'], 'x')}\tconfig\n`)
    const commit = make(['commit-tree', make(['mktree'], `040000 tree ${inner}\t.GIT\n`)], 'Bad')
    const before = everyByte(repo)
    await expect(on('embedded', () => new Git(repo.root).output(['reset', '--hard', commit]))).rejects.toThrow(
      '.GIT/config',
    )
    expect(everyByte(repo)).toEqual(before)
  })
})

test('an edit made in the same second as staging is still seen after the index is rewritten', async ({ repo }) => {
  repo.commit({ a: 'one\n' })
  repo.git('config', 'core.trustctime', 'false')
  const inOneSecond = (...names: string[]) => names.forEach((name) => utimesSync(repo.path(name), 1e9, 1e9))
  inOneSecond('a')
  repo.git('add', 'a')
  writeFileSync(repo.path('a'), 'two\n')
  inOneSecond('a', '.git/index')
  repo.write({ b: 'b\n' })
  await on('embedded', () => new Git(repo.root).output(['add', 'b']))
  expect(repo.status()).toEqual([' M a', 'A  b'])
})
