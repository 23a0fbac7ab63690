import { describe, expect } from 'vitest'
import { planOf, run, runBothWays, step, test } from '../../testing/fixtures'
import { TestRepo } from '../../testing/repo'

function fill(repo: TestRepo) {
  repo.commit({ 'in/é.txt': 'base\n', 'in/big.bin': 'base', 'in/kept.bin': 'kept', 'out/far.txt': 'base\n' })
  repo.branchOff('topic', { 'in/é.txt': 'theirs\n', 'in/big.bin': 'topic', 'out/far.txt': 'topic\n' })
  repo.commit({ 'in/é.txt': 'ours\n' })
  return repo
}

function cloned(scratch: string, ...options: string[]) {
  const origin = fill(TestRepo.create(`${scratch}/origin`))
  origin.git('config', 'uploadpack.allowFilter', 'true')
  const clone = origin.cloneTo(`${scratch}/clone`, ...options)
  clone.git('branch', '-q', 'topic', 'origin/topic')
  return clone
}

function after(scratch: string, ...commands: string[]) {
  const repo = fill(TestRepo.create(`${scratch}/repo`))
  for (const command of commands) repo.git(...command.split(' '))
  return repo
}

const LOUD = [
  'color.ui always',
  'core.pager false',
  'diff.noprefix true',
  'core.quotePath true',
  'alias.merge !false',
  'log.showSignature true',
  'format.pretty fuller',
  'status.short true',
  'i18n.logOutputEncoding UTF-16',
  'log.abbrevCommit true',
]

const KINDS: Record<string, (scratch: string) => TestRepo> = {
  'index version 4': (scratch) => after(scratch, 'update-index --index-version 4'),
  'a split index': (scratch) => after(scratch, 'config core.splitIndex true', 'update-index --split-index'),
  'SHA-256': (scratch) => fill(TestRepo.create(`${scratch}/repo`, '--object-format=sha256')),
  'a sparse index': (scratch) =>
    after(scratch, 'sparse-checkout set --cone in', 'config index.sparse true', 'sparse-checkout reapply'),
  'a shallow clone': (scratch) => cloned(scratch, '--depth=2', '--no-single-branch'),
  'a partial clone': (scratch) => cloned(scratch, '--filter=blob:none'),
  'settings that change what Git prints': (scratch) => after(scratch, ...LOUD.map((setting) => `config ${setting}`)),
  'a linked worktree': (scratch) => {
    after(scratch, 'switch -qd', `worktree add -q ${scratch}/linked main`)
    return new TestRepo(`${scratch}/linked`)
  },
  'Git LFS': (scratch) => {
    const repo = TestRepo.create(`${scratch}/repo`)
    repo.git('lfs', 'install', '--local')
    repo.git('lfs', 'track', '*.bin')
    return fill(repo)
  },
}

describe.each(Object.keys(KINDS))('with %s', (kind) => {
  test('switching, merging, resetting and staging are predicted and undone', async ({ scratch }) => {
    const repo = KINDS[kind](scratch)
    const files = () =>
      ['in/é.txt', 'in/big.bin', 'in/kept.bin', 'out/far.txt'].map((name) => repo.exists(name) && repo.read(name))
    const see = () => [
      files(),
      repo.git('ls-files', '-st'),
      repo.git('rev-parse', 'HEAD', '--symbolic-full-name', 'HEAD'),
      repo.status(),
    ]
    const far = `out/far.txt modify ${repo.exists('out') ? 'modify' : '-'}`

    expect((await planOf(repo, 'git switch topic')).changes).toEqual([
      'in/big.bin modify modify',
      'in/é.txt modify modify',
      far,
    ])
    await runBothWays(repo, 'git switch topic', { see })
    expect(repo.read('in/big.bin')).toBe('topic')
    await step(repo, 'undo')
    expect((await planOf(repo, 'git merge topic')).remarks).toEqual({ 'in/é.txt': 'Conflict' })
    await runBothWays(repo, 'git merge topic', { see, outcome: 'halted' })
    await run(repo, "git add 'in/*.txt'")
    await runBothWays(repo, 'git merge --continue', { see })
    await runBothWays(repo, 'git reset --hard HEAD~1', { see })
  })
})
