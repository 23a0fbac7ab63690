// Previews in states of the repository that a simulation once got wrong. Git's own effect is the oracle.
import { join } from 'node:path'
import { expect } from 'vitest'
import { planOf, test } from '../testing/fixtures'
import { observe } from '../testing/observe'
import { checkCase } from '../testing/promises'
import { TestRepo } from '../testing/repo'
import { isGitFrom } from '../git/version'

const NOW = '1700000000 +0000'
Object.assign(process.env, { GIT_AUTHOR_DATE: NOW, GIT_COMMITTER_DATE: NOW })

function check(original, scratch, words, { folder = '', submodules = [] } = {}) {
  const before = observe(original, submodules)
  return checkCase({ original, scratch, submodules, before, folder, words, refreshes: true, comparesRefs: true })
}

test('add is refused in a submodule that is not checked out', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  repo.git('update-index', '--add', '--cacheinfo', `160000,${repo.git('rev-parse', 'HEAD').trim()},lib`)
  repo.write({ 'lib/new': 'new' })
  expect(await check(repo, scratch, ['add', '.'], { folder: 'lib/' })).toBe('refused')
})

test('checkout guesses a branch wherever the refspec puts it', async ({ repo, scratch }) => {
  const far = TestRepo.create(join(scratch, 'far'))
  far.commit({ f: 'f' })
  far.git('branch', 'topic')
  repo.commit({ a: 'a' })
  repo.git('remote', 'add', 'far', far.root)
  repo.git('config', 'remote.far.fetch', '+refs/heads/*:refs/remotes/far/heads/*')
  repo.git('fetch', '-q', 'far')
  expect(await check(repo, scratch, ['checkout', 'topic'])).toBe('undone')
})

test('checkout -m names the conflict that it brings back', async ({ repo }) => {
  repo.conflict('f')
  repo.stage({ f: 'settled\n' })
  expect(await planOf(repo, 'git checkout -m -- f')).toMatchObject({ conflicts: 1, remarks: { f: 'Conflict' } })
})

test('a message that Git takes as empty is refused, and a commit or a stash says what it moves', async ({
  repo,
  scratch,
}) => {
  repo.commit({ a: 'a' })
  repo.write({ a: 'b' })
  expect(await check(repo, scratch, ['commit', '-am', 'Signed-off-by: T <t@example.com>'])).toBe('refused')
  for (const words of [['commit', '-am', '#1 fixed'], ['commit', '-a', '--amend', '-m', 'Other'], ['stash']])
    expect(await check(repo, scratch, words)).toBe('undone')
  expect(await check(repo, scratch, ['stash', 'push', '-u', '--', 'nothing'])).not.toBe('unpredictable')
})

test.runIf(isGitFrom(2, 34))(
  'a move into a folder outside the sparse checkout is refused',
  async ({ repo, scratch }) => {
    repo.commit({ 'here/f': '1', 'away/g': '2' })
    repo.git('sparse-checkout', 'set', '--cone', 'here')
    expect(await check(repo, scratch, ['mv', 'here/f', 'away'])).toBe('refused')
  },
)

test('a stash writes a skip-worktree file that is missing', async ({ repo, scratch }) => {
  repo.commit({ hidden: 'one', other: 'x' })
  repo.stage({ hidden: 'two' })
  repo.git('update-index', '--skip-worktree', 'hidden')
  repo.write({ hidden: null })
  expect(await check(repo, scratch, ['stash'])).toBe('undone')
})

test('a submodule that is ignored is not stashed, and one in conflict keeps its edits', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  const lib = repo.addSubmodule('lib', { f: '0' })
  repo.git('config', '-f', '.gitmodules', 'submodule.lib.ignore', 'all')
  const stageMove = (content) => (lib.commit({ f: content }), repo.git('update-index', 'lib'))
  repo.commit({})
  repo.git('branch', 'side')
  stageMove('main')
  expect(await check(repo, scratch, ['stash'], { submodules: ['lib'] })).not.toBe('unpredictable')

  repo.git('commit', '-qm', 'Main', '--allow-empty')
  repo.git('switch', '-q', 'side')
  lib.git('switch', '-qd', 'HEAD~1')
  stageMove('side')
  repo.git('commit', '-qm', 'Side', '--allow-empty')
  repo.tryGit(['merge', 'main'])
  lib.write({ f: 'precious' })
  expect(await check(repo, scratch, ['rm', 'lib'], { submodules: ['lib'] })).toBe('refused')
})

test('an exclusion that leads above the top excludes nothing', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  repo.write({ a: 'b' })
  expect(await check(repo, scratch, ['add', '--', 'a', ':(exclude,top)../**/x'])).toBe('undone')
})
