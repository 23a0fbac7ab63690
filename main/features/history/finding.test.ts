import { expect, vi } from 'vitest'
import { MAX_GREP_MATCHES } from '../../../shared/features/history/grep'
import { logCommand } from '../../../shared/features/history/query'
import { toBytes } from '../../../shared/util/bytes'
import { test } from '../../testing/fixtures'
import { engineOf, HOSTILE_SETTINGS, queryWith, untilDone, walk } from '../../testing/history'
import type { TestRepo } from '../../testing/repo'

const idOf = (repo: TestRepo, revision: string) => repo.git('rev-parse', revision).trim()

function commitAt(repo: TestRepo, date: string, author: string, path: string, message: string) {
  repo.stage({ [path]: message })
  vi.stubEnv('GIT_COMMITTER_DATE', date)
  repo.git('commit', '-m', message, '--author', `${author} <a@example.com>`)
  vi.unstubAllEnvs()
}

async function grep(engine, changes) {
  const query = { isRegex: false, matchCase: false, revision: null, elements: [], ...changes }
  const matches = []
  const last = await untilDone(async () => {
    const progress = await engine.grepProgress(query, matches.length)
    matches.push(...progress.matches)
    return progress
  })
  return { ...last, matches }
}

test('one search takes an id, words, an author, dates and a pathspec, and finds what its command does', async ({
  repo,
}) => {
  commitAt(repo, '2020-02-29T23:59:30', 'Ann Lee', 'a.c', 'Fix leap day')
  commitAt(repo, '2020-03-01T00:00:10', 'Ann Lee', 'a.c', "Fix what doesn't work")
  commitAt(repo, '2020-03-15T12:00:00', 'Bob', 'a.c', 'Fix bug 1234567, or wait...')
  commitAt(repo, '2020-03-31T23:59:50', 'Ann Lee', 'b.md', 'Fix the text')
  commitAt(repo, '2020-04-01T00:00:01', 'Ann Lee', 'a.c', 'Fix again')
  const [engine, id] = [await engineOf(repo), idOf(repo, 'HEAD~').slice(0, 8)]
  repo.git('branch', 'b.md', 'HEAD~4')
  const searches = [
    [{ text: 'rev:b.md' }, ['Fix leap day']],
    [{ text: id }, ['Fix the text']],
    [{ text: '1234567 wait...' }, ['Fix bug 1234567, or wait...']],
    [{ text: 'until:2020-02' }, ['Fix leap day']],
    [{ text: 'since:2020-03-31 until:2020-03-31' }, ['Fix the text']],
    [{ text: 'since:2days' }, []],
    [{ text: "doesn't author:" }, ["Fix what doesn't work"]],
    [{ text: `${id} fix author:"ann lee" since:2020-03 until:2020`, elements: ['*.c'] }, ["Fix what doesn't work"]],
  ] as const
  for (const [search, expected] of searches) {
    const { subjects, terms } = await walk(engine, search)
    const printed = repo.git('log', '--format=%s', ...logCommand(queryWith(search), terms).argv.slice(2))
    expect([subjects, printed.split('\n').filter(Boolean)], search.text).toEqual([expected, expected])
  }
  for (const date of ['soon', '2021-02-29', '2020-13', '1900'])
    expect((await walk(engine, { text: `since:${date}` })).problem.message).toBe(`'${date}' is not a date.`)
})

test('with the first parent only, a merge has one line below it and both its parents', async ({ repo }) => {
  repo.commit({ a: '' }, 'Start')
  repo.branchOff('topic', { b: '' })
  repo.git('merge', '-q', '--no-ff', '-m', 'Join', 'topic')
  expect((await walk(await engineOf(repo), { branches: 'current', firstParent: true })).rows).toMatchObject([
    { subject: 'Join', parents: [idOf(repo, 'HEAD^1'), idOf(repo, 'HEAD^2')], graph: { leaving: 1 } },
    { subject: 'Start', graph: { passing: 0 } },
  ])
})

test('a commit names the branches and the first tag that contain it', async ({ repo }) => {
  commitAt(repo, '2020-01-01T12:00:00', 'Ann', 'a', 'Before')
  repo.git('tag', 'v0')
  commitAt(repo, '2020-01-02T12:00:00', 'Ann', 'a', 'The one')
  commitAt(repo, '2020-01-03T12:00:00', 'Ann', 'a', 'After')
  for (const tag of ['v10', 'v9']) repo.git('tag', tag)
  repo.git('tag', '-a', '-m', 'Later', 'a-later')
  repo.git('branch', 'é', 'HEAD~')
  repo.git('branch', 'behind', 'v0')
  repo.git('branch', 'ahead')
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/main')
  repo.commit({}, 'Unreleased')
  const settings = { ...HOSTILE_SETTINGS, 'column.ui': 'always', 'tag.sort': 'refname', 'branch.sort': '-refname' }
  for (const setting of Object.entries(settings)) repo.git('config', ...setting)
  const engine = await engineOf(repo)
  expect(await engine.refsContaining(idOf(repo, 'HEAD~2'))).toEqual({
    branches: ['main', 'ahead', 'é', 'origin/main'],
    firstTag: 'v9',
  })
  expect(await engine.refsContaining(idOf(repo, 'HEAD'))).toEqual({ branches: ['main'], firstTag: null })
})

test('files are searched on disk and at a revision, whatever their names and the config', async ({ repo }) => {
  const odd = 'a:b\n\udce9.txt'
  repo.commit({
    [odd]: 'x\n\t Été -v\r\n',
    'long.js': `${'é'.repeat(500)}-v${'é'.repeat(500)}`,
    'data.bin': '\0-v',
    'src/c.c': 'old -v\n',
  })
  repo.write({ 'src/c.c': 'new\n', untracked: '-v\n' })
  for (const setting of Object.entries({ ...HOSTILE_SETTINGS, 'grep.column': 'false' })) repo.git('config', ...setting)
  const engine = await engineOf(repo)

  expect((await grep(engine, { text: '-v' })).matches).toEqual([
    { path: toBytes(odd), number: 2, before: 'Été ', rest: '-v' },
    { path: 'long.js', number: 1, before: `…${'é'.repeat(15)}`, rest: `-v${'é'.repeat(149)}…` },
  ])
  expect(await grep(engine, { text: '-v', revision: 'main', elements: ['*.c'] })).toMatchObject({
    commit: idOf(repo, 'main'),
    matches: [{ path: 'src/c.c', number: 1 }],
  })
  expect((await grep(engine, { text: 'éTÉ' })).matches).toHaveLength(1)
  expect(await grep(engine, { text: 'éTÉ', matchCase: true })).toMatchObject({ matches: [], problem: null })
  expect((await grep(engine, { text: '^(new|old)$', isRegex: true })).matches).toMatchObject([{ rest: 'new' }])
  expect((await grep(engine, { text: '(', isRegex: true })).problem.message).toContain('(')
  await expect(grep(engine, { text: 'x', revision: 'mian' })).rejects.toThrow(
    "There is no branch, tag or commit 'mian'.",
  )
})

test('a search in files stops at its limit, and says so', async ({ repo }) => {
  repo.commit({ many: 'x\n'.repeat(MAX_GREP_MATCHES + 1) })
  const { matches, ...rest } = await grep(await engineOf(repo), { text: 'x' })
  expect([matches.length, rest]).toMatchObject([MAX_GREP_MATCHES, { isCut: true, problem: null }])
})
