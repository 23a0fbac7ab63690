// Undo of the commands that change Git's own records, and few files or none.
import { expect } from 'vitest'
import { planOf, run, runBothWays, step, test } from '../testing/fixtures'
import { everyByte, observe } from '../testing/observe'
import { TestRepo } from '../testing/repo'

const OWN_FILE = /^\.git\/(BISECT_|NOTES_MERGE_|config\.worktree|info\/sparse|rr-cache\/.*\/p|ORIG_HEAD)/

const seeing = (repo: TestRepo, submodules: string[] = []) => ({
  see: () => [
    observe(repo, submodules),
    Object.entries(everyByte(repo)).flatMap(([path]) => (OWN_FILE.test(path) ? [[path, repo.read(path)]] : [])),
  ],
})

function withHistory(repo: TestRepo) {
  for (const text of ['one', 'two', 'three', 'four']) repo.commit({ a: text, 'in/b': text, 'out/c': text }, text)
  repo.write({ untracked: 'precious' })
}

test.for([
  ['notes add -m Remark'],
  ['replace HEAD HEAD~2'],
  ['replace -d HEAD', 'replace HEAD HEAD~2'],
  ['update-ref refs/custom/x HEAD~'],
  ['update-ref ORIG_HEAD HEAD~'],
  ['symbolic-ref refs/heads/alias refs/heads/main'],
  ['update-index --assume-unchanged a'],
  ['sparse-checkout set in'],
  ['sparse-checkout disable', 'sparse-checkout set in'],
  ['bisect start HEAD HEAD~3'],
  ['bisect reset', 'bisect start HEAD HEAD~3'],
  ['config --rename-section tool.a tool.b', 'config tool.a.key value'],
])('git %s is undone and redone', async ([command, earlier], { repo }) => {
  withHistory(repo)
  if (earlier) repo.git(...earlier.split(' '))
  await runBothWays(repo, `git ${command}`, seeing(repo))
})

test('an expired reflog comes back with its commits, and keeps the entries made since', async ({ repo }) => {
  withHistory(repo)
  repo.git('reset', '-q', '--hard', 'HEAD~')
  const log = repo.git('reflog', '--format=%H %gs')
  expect((await run(repo, 'git reflog expire --expire=now --all')).entry.undo).toBe('available')
  repo.git('gc', '-q', '--prune=now')
  repo.git('commit', '-q', '--allow-empty', '-m', 'Later')
  const later = repo.git('reflog', '--format=%H %gs')
  await step(repo, 'undo')
  expect([repo.git('reflog', '--format=%H %gs'), repo.damage()]).toEqual([later + log, ''])
  await step(repo, 'redo')
  expect(repo.git('reflog', '--format=%H %gs')).toBe(later)
})

test('a resolution that rerere forgot comes back', async ({ repo }) => {
  repo.git('config', 'rerere.enabled', 'true')
  repo.conflict('a')
  repo.write({ a: 'resolved\n' })
  repo.git('rerere')
  await runBothWays(repo, 'git rerere forget a', seeing(repo))
})

test('a fetch into a local branch is undone with the rest of its chain', async ({ repo, scratch }) => {
  withHistory(repo)
  const clone = repo.cloneTo(scratch)
  repo.commit({ a: 'newer' })
  const { askRemote } = await planOf(clone, 'git fetch origin main:fetched && git switch fetched')
  await run(clone, askRemote.action)
  expect(clone.read('a')).toBe('newer')
  await step(clone, 'undo')
  expect([clone.read('a'), clone.git('branch')]).toEqual(['four', '* main\n'])
})

test('a nested repository that was cleaned comes back whole', async ({ repo }) => {
  withHistory(repo)
  TestRepo.create(`${repo.root}/nested`).commit({ inner: 'precious' })
  await runBothWays(repo, 'git clean -ffd')
})

test('a submodule that was added is gone without a trace', async ({ repo, scratch }) => {
  withHistory(repo)
  TestRepo.create(scratch).commit({ inner: '' })
  const { askRemote } = await planOf(repo, `git submodule add ${scratch} sub`)
  await runBothWays(repo, askRemote.action, seeing(repo, ['sub']))
})
