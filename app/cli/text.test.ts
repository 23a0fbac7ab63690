import { expect } from 'vitest'
import { pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'
import { RAW, anyName, hostileRepo, refName } from '../../main/testing/hostile'

test('no name or message reaches the terminal with its control characters', { timeout: 300_000 }, ({ scratch }) => {
  const { repo, file, branch, remote, mailbox } = hostileRepo(scratch)
  repo.hook('pre-commit', `printf 'hook \\033]0;title\\007\\n'`)
  const lines = [
    ['match', '*.c', anyName('missing'), anyName('new')],
    ['patches', mailbox, `${mailbox}.absent`],
    ['patches', '--json', mailbox],
    ['preview', 'git', 'switch', refName('side')],
    ['preview', 'git', 'branch', '-d', branch],
    ['preview', 'git', 'worktree', 'remove', `../${anyName('linked')}`],
    ['preview', 'git', 'mv', file, anyName('moved')],
    ['run', 'git', 'add', '-A'],
    ['run', 'git', 'commit', '-m', anyName('Message')],
    ['run', 'git', 'push', remote, branch],
    ['run', 'git', 'merge', branch],
    ['undo'],
    ['run', 'git', 'stash', 'pop'],
    ['undo', '--dry-run'],
    ['script'],
    ['run', 'git', 'init', `../${anyName('made')}`],
  ]
  for (const args of lines) {
    const { stdout, stderr } = pathlight(repo, args)
    const shown = (stdout + stderr).split(/[\r\n]/)
    expect
      .soft(
        shown.filter((line) => RAW.test(line)),
        args.join(' '),
      )
      .toEqual([])
    expect.soft(stdout + stderr, 'it shows a name').toMatch(/<U\+202E>|\\342\\200\\256|\\u202e/)
  }
  expect(repo.subjects()[0]).toBe(anyName('Message'))
})
