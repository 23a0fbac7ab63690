import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { Repository } from '../session/repository'
import { byName, planOf, run, runBothWays, step, test } from '../testing/fixtures'
import { observe } from '../testing/observe'
import { TestRepo } from '../testing/repo'

const journalOf = async (repo) => (await Repository.openHere(repo.root)).journal.list()

test('snapshots are invisible to Git, and survive gc', async ({ repo }) => {
  repo.commit({ a: 'first' }, 'First')
  repo.commit({ a: 'second' }, 'Second')
  repo.stage({ a: 'only in the index' })
  repo.write({ a: 'only on disk' })
  const refs = repo.git('for-each-ref', '--format=%(refname)')
  const states = [repo.git('rev-parse', 'HEAD', ':a') + repo.read('a')]
  for (const command of ['git add a', 'git commit --amend -m Amended', 'git rm a']) {
    await run(repo, command)
    states.push(repo.tryGit(['rev-parse', 'HEAD', ':a']).stdout + (repo.exists('a') ? repo.read('a') : ''))
  }
  expect(repo.git('for-each-ref', '--format=%(refname)')).toBe(refs)
  expect(repo.git('log', '--all', '--format=%s')).toBe('Amended\nFirst\n')

  for (const [direction, index] of [
    ['undo', 2],
    ['undo', 1],
    ['undo', 0],
    ['redo', 1],
    ['redo', 2],
  ]) {
    repo.collectGarbage()
    await step(repo, direction)
    expect(repo.git('rev-parse', 'HEAD', ':a') + repo.read('a')).toBe(states[index])
    expect(repo.tryGit(['fsck', '--no-dangling']).status).toBe(0)
  }
})

test('a stash that was undone comes back after gc, above the older ones', async ({ repo }) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'earlier' })
  repo.git('stash', 'push', '-m', 'Earlier')
  repo.write({ a: 'new', untracked: 'new' })
  await run(repo, 'git stash -u -m Later')
  await step(repo, 'undo')
  expect(repo.git('stash', 'list', '--format=%gs')).toBe('On main: Earlier\n')
  repo.git('gc', '-q', '--prune=now')
  await step(repo, 'redo')
  expect(repo.git('stash', 'list', '--format=%gs')).toBe('On main: Later\nOn main: Earlier\n')
  repo.git('stash', 'pop')
  expect([repo.read('a'), repo.read('untracked')]).toEqual(['new', 'new'])
})

test('bytes come back exactly through a lossy filter', async ({ repo }) => {
  repo.git('config', 'filter.lossy.clean', 'tr -d x')
  repo.commit({ '.gitattributes': '* filter=lossy text eol=crlf\n', a: 'one\n' })
  repo.write({ a: 'xmixed\r\nendings\n' })
  await run(repo, 'git restore a')
  expect(repo.read('a')).toBe('one\r\n')
  await step(repo, 'undo')
  expect(repo.read('a')).toBe('xmixed\r\nendings\n')
})

test('a merge that was concluded is open again, and so is its conflict', async ({ repo }) => {
  repo.conflict('both')
  const before = observe(repo)
  await run(repo, 'git add both')
  await run(repo, 'git commit --no-edit')
  expect((await step(repo, 'undo')).preview.moves).toContain('Reopens the merge')
  await step(repo, 'undo')
  expect(observe(repo)).toEqual(before)
})

test('a later commit is never dropped without consent, and redo brings it back', async ({ repo }) => {
  repo.stage({ a: 'a' })
  await run(repo, 'git commit -m Ours')
  repo.commit({ b: 'b' }, 'From a terminal')
  expect(await step(repo, 'undo')).toMatchObject({
    kind: 'needs-consent',
    preview: { editedSince: ['the branch main'] },
  })
  expect(repo.subjects()).toEqual(['From a terminal', 'Ours'])
  await step(repo, 'undo', { overwrite: 'all' })
  expect(repo.subjects()).toEqual([])
  repo.collectGarbage()
  await step(repo, 'redo')
  expect(repo.subjects()).toEqual(['From a terminal', 'Ours'])
})

test('edits to other files do not block an undo, and are kept', async ({ repo }) => {
  repo.write({ 'dir/a': 'a' })
  await run(repo, 'git clean -fd')
  repo.write({ 'dir/b': 'later' })
  await step(repo, 'undo')
  await step(repo, 'redo')
  expect(repo.status()).toEqual(['?? dir/b'])
})

test('a new action discards the pending redo, and a failed action does not', async ({ repo }) => {
  repo.write({ a: 'a', b: 'b' })
  repo.hook('pre-commit', 'exit 1')
  await run(repo, 'git add a')
  await step(repo, 'undo')
  await run(repo, 'git commit --allow-empty -m Fails')
  expect((await journalOf(repo)).map(({ undo }) => undo)).toEqual(['undone', 'none'])
  await run(repo, 'git add b')
  await expect(step(repo, 'redo')).rejects.toThrow('nothing to redo')
})

test('a plan that is no longer the one shown does not run', async ({ repo }) => {
  repo.write({ a: 'a' })
  const { fingerprint } = await planOf(repo, 'git clean -f')
  repo.write({ b: 'b' })
  expect(await run(repo, 'git clean -f', { fingerprint })).toEqual({ kind: 'stale' })
  expect(repo.status()).toEqual(['?? a', '?? b'])
})

test('a damaged entry is kept aside, and one from a newer version is left alone', async ({ repo }) => {
  repo.write({ a: 'a', b: 'b' })
  await run(repo, 'git add a')
  await run(repo, 'git add b')
  const [first, second] = [1, 2].map((id) => repo.path(`.git/pathlight/journal/${id}/entry.json`))
  writeFileSync(first, '{')
  expect((await journalOf(repo)).map(({ title }) => title)).toEqual(['Damaged entry', 'Stage'])
  expect(readdirSync(repo.path('.git/pathlight/journal/1')).join()).toContain('entry.json.damaged')

  writeFileSync(second, '{"version":99}')
  await expect(journalOf(repo)).rejects.toThrow('newer Pathlight')
  expect(readFileSync(second, 'utf8')).toBe('{"version":99}')
})

test('two runs at once take turns', async ({ repo }) => {
  repo.write({ a: 'a', b: 'b', c: 'c' })
  await Promise.all(['a', 'b', 'c'].map((name) => run(repo, byName('add', [name]))))
  expect(repo.status()).toEqual(['A  a', 'A  b', 'A  c'])
  expect((await journalOf(repo)).map(({ outcome }) => outcome)).toEqual(['done', 'done', 'done'])
})

test('a nested repository that a restore deleted comes back intact', async ({ repo }) => {
  repo.commit({ vendor: 'a file' })
  repo.write({ vendor: null })
  const nested = TestRepo.create(`${repo.root}/vendor`)
  nested.commit({ own: 'a' }, 'Only here')
  expect((await planOf(repo, 'git restore vendor')).changes).toContain('vendor/own - delete')
  await run(repo, 'git restore vendor')
  expect(repo.read('vendor')).toBe('a file')
  await step(repo, 'undo')
  expect(nested.subjects()).toEqual(['Only here'])
})

const FORMATS = {
  'SHA-256': (root) => TestRepo.create(root, '--object-format=sha256'),
  'index version 4, split': (root) => configured(root, { 'index.version': '4', 'core.splitIndex': 'true' }),
  'no file modes': (root) => configured(root, { 'core.fileMode': 'false' }),
  'a linked worktree': (root) => {
    const first = TestRepo.create(`${root}/first`)
    first.commit({})
    first.git('worktree', 'add', '-q', '../second')
    return new TestRepo(`${root}/second`)
  },
}

function configured(root, settings) {
  const repo = TestRepo.create(root)
  for (const setting of Object.entries(settings)) repo.git('config', ...setting)
  return repo
}

for (const [format, create] of Object.entries(FORMATS)) {
  test(`plans and undo work with ${format}`, async ({ repo: outer }) => {
    const repo = create(`${outer.root}/inner`)
    repo.commit({ a: 'old\n', link: { link: 'a' }, gone: 'a' })
    repo.write({ a: 'new\n', link: { link: 'b' }, gone: null, fresh: 'a', intended: 'a' })
    repo.git('add', '-N', 'intended')
    const state = () => repo.git('ls-files', '-s', '-v') + repo.git('rev-parse', 'HEAD') + repo.status()
    const before = state()
    const commands = ['git add .', 'git commit -m Next', 'git restore -s HEAD~ -SW .']
    for (const command of commands)
      expect((await run(repo, command)).entry).toMatchObject({ outcome: 'done', surprises: [] })
    for (let left = commands.length; left > 0; left--) await step(repo, 'undo')
    expect(state()).toBe(before)
  })
}

test('redo removes a folder that undo had to make again', async ({ repo }) => {
  repo.commit({ 'docs/a': 'old', b: '' })
  repo.write({ 'docs/a': 'edited' })
  await run(repo, 'git restore docs/a')
  repo.write({ docs: null })
  const before = observe(repo)
  await step(repo, 'undo')
  expect(repo.read('docs/a')).toBe('edited')
  await step(repo, 'redo')
  expect(observe(repo)).toEqual(before)
})

test('the empty folder of a deleted file comes back after an autostash', async ({ repo }) => {
  repo.commit({ 'docs/a': 'old', b: '' })
  repo.branchOff('topic', { b: 'topic' })
  repo.write({ 'docs/a': null })
  await runBothWays(repo, 'git rebase --autostash topic')
  expect(repo.exists('docs')).toBe(false)
})
