import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect } from 'vitest'
import { pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'
import { everyByte } from '../../main/testing/observe'
import type { TestRepo } from '../../main/testing/repo'

const logOf = (repo: TestRepo) => repo.git('log', '--format=%s:', '--name-only').trim().split(/\n+/).join(' ')

test('history is edited from a folder that the rebase removes on its way, and a script repeats it', ({
  repo,
  scratch,
}) => {
  repo.commit({ a: 'a\n' }, 'One')
  repo.commit({ 'sub/b': 'b\n', 'sub/c': 'c\n', d: 'd\n' }, 'Two')
  const copy = repo.cloneTo(join(scratch, 'copy'))
  repo.stage({ a: 'fixed\n' })
  const untouched = everyByte(repo)
  const { json } = pathlight(repo, ['fixup', '-C', 'sub', '--json', '--dry-run', 'HEAD~'])
  expect(json).toMatchObject({ certainty: 'exact', refusal: null, changes: [], conflicts: [] })
  expect([json.outcome, everyByte(repo)]).toEqual([undefined, untouched])

  for (const [name, ...words] of [
    ['fixup', 'HEAD~'],
    ['split', '-m', 'Three', 'HEAD', '--', 'c'],
    ['move', 'HEAD~', 'HEAD~2', '--', '../d'],
    ['reword', '-m', 'Second', '-m', 'Body', 'HEAD~'],
  ]) {
    const { status, json } = pathlight(repo, [name, '-C', 'sub', '--json', ...words])
    expect([status, json]).toMatchObject([0, { outcome: 'done', surprises: [], undoable: true }])
  }
  expect(logOf(repo)).toBe('Three: sub/c Second: sub/b One: a d')
  expect([repo.git('show', 'HEAD~2:a'), repo.git('log', '-1', '--format=%b', 'HEAD~')]).toEqual(['fixed\n', 'Body\n\n'])

  copy.stage({ a: 'fixed\n' })
  const replay = spawnSync('sh', ['-c', pathlight(repo, ['script']).stdout], { cwd: copy.root, encoding: 'utf8' })
  expect(logOf(copy), replay.stderr).toBe(logOf(repo))
})

test('bad usage gives status 2, and a refusal status 1', ({ repo }) => {
  repo.commit({ a: 'a\n' })
  for (const [words, status, cause] of [
    [['reword', 'HEAD'], 2, /The message is missing/],
    [['move', 'HEAD', '--', 'a'], 2, /A commit is missing/],
    [['fixup', 'HEAD', '--'], 2, /The pathspec is missing/],
    [['fixup', 'HEAD', 'a'], 2, /'a' is one word too many/],
    [['split', '-m', 'x', 'HEAD', '--', ':(nope)a'], 2, /magic/],
    [['fixup', 'nope'], 1, /no branch, tag or commit 'nope'/],
  ])
    expect(pathlight(repo, words)).toMatchObject({ status, stderr: expect.stringMatching(cause) })
})
