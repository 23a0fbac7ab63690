import { expect } from 'vitest'
import { pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'
import { TestRepo } from '../../main/testing/repo'

test('with no Git on the PATH the command line makes a repository, matches, runs and undoes', ({ scratch }) => {
  const repo = new TestRepo(scratch)
  const withoutGit = (line: string) =>
    pathlight(repo, line.split(' '), { env: { PATH: scratch, PATHLIGHT_BACKEND: '' } })
  repo.write({ 'src/a.ts': 'a', 'b.md': 'b' })
  expect(withoutGit('run git init')).toMatchObject({ status: 0, stderr: expect.stringContaining('Without Git') })
  expect(withoutGit('run git add *.ts').status).toBe(0)
  expect(withoutGit('match --json *').json.paths).toEqual(['src/a.ts'])
  expect(withoutGit('run git worktree add other')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('git-scm.com'),
  })
  expect(withoutGit('undo').status).toBe(0)
  expect([repo.status(), repo.damage()]).toEqual([['?? b.md', '?? src/a.ts'], ''])
})
