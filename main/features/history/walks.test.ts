import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { describe, expect, vi } from 'vitest'
import { toBytes, toText } from '../../../shared/util/bytes'
import { logCommand } from '../../../shared/features/history/query'
import { qualified } from '../../../shared/features/history/search'
import { test } from '../../testing/fixtures'
import { engineOf, HOSTILE_SETTINGS, queryWith, untilDone, walk } from '../../testing/history'
import { TestRepo } from '../../testing/repo'

const POEM = 'one\ntwo\nthree\nfour\nfive\nsix\n'

function story(repo: TestRepo) {
  repo.commit({ 'old é.txt': POEM, 'gone/a.c': 'needle\n', 'top.c': '' }, 'Start (draft)')
  repo.git('mv', 'old é.txt', 'new[1].txt')
  repo.git('commit', '-q', '-m', 'Rename', '--author', 'Émile <old@example.com>')
  repo.commit({ gone: null, 'new1.txt': 'other\n', '.mailmap': 'Émile Zed <old@example.com>\n' }, 'Drop the folder')
  repo.git('notes', 'add', '-m', 'Reviewed twice')
  repo.git('tag', '-a', '-m', 'A tag', 'v1')
  repo.git('checkout', '-q', '-b', 'topic')
  repo.commit({ 'new[1].txt': `${POEM}seven\n` }, 'Add a line')
  repo.git('checkout', '-q', 'main')
}

const SEARCHES = [
  [{}, ['Add a line', 'Drop the folder', 'Rename', 'Start (draft)']],
  [{ branches: 'current' }, ['Drop the folder', 'Rename', 'Start (draft)']],
  [{ text: '(DRAFT' }, ['Start (draft)']],
  [{ text: 'reviewed' }, ['Drop the folder']],
  [{ text: '--all' }, []],
  [{ text: 'author:zed' }, ['Rename']],
  [{ by: 'content', text: 'needle' }, ['Drop the folder', 'Start (draft)']],
  [{ by: 'content', text: 'three' }, ['Start (draft)']],
  [{ by: 'regex', text: '^se.en$' }, ['Add a line']],
  [{ text: 'v1~' }, ['Rename']],
  [{ text: 'rev:v1~' }, ['Rename', 'Start (draft)']],
  [{ text: 'main..topic' }, ['Add a line']],
  [{ text: 'folder drop' }, ['Drop the folder']],
  [{ text: '"folder drop"' }, []],
  [{ text: 'author:zed author:test a n' }, ['Add a line', 'Rename']],
  [{ text: 'rev:main..topic' }, ['Add a line']],
  [{ elements: ['gone'] }, ['Drop the folder', 'Start (draft)']],
  [{ elements: [':(literal)new[1].txt'] }, ['Add a line', 'Rename']],
  [{ text: 'drop', elements: ['*.c'] }, ['Drop the folder']],
  [{ follow: { path: 'new[1].txt', revision: 'topic' } }, ['Add a line', 'Rename', 'Start (draft)']],
] as const

describe.for(['sha1', 'sha256'])('with %s', (format) => {
  test('each search finds what its command does, whatever the config says', async ({ repo: { root } }) => {
    const repo = TestRepo.create(`${root}/inner`, `--object-format=${format}`)
    story(repo)
    for (const [search, subjects] of SEARCHES) {
      const [, , ...args] = logCommand(queryWith(search)).argv
      const printed = repo.git('log', '--format=%s', '--notes', ...args).replace(/^\* /gm, '')
      expect(printed.split('\n').filter(Boolean).sort(), args.join(' ')).toEqual([...subjects].sort())
    }
    for (const setting of Object.entries(HOSTILE_SETTINGS)) repo.git('config', ...setting)
    const engine = await engineOf(repo)
    for (const [search, subjects] of SEARCHES)
      expect((await walk(engine, search)).subjects, JSON.stringify(search)).toEqual(subjects)

    expect((await walk(engine, { text: 'author:éMILE' })).rows).toMatchObject([{ author: 'Émile Zed' }])
    const { rows } = await walk(engine, { follow: { path: 'new[1].txt', revision: 'topic' } })
    expect(rows.map(({ path }) => toText(path))).toEqual(['new[1].txt', 'new[1].txt', 'old é.txt'])
  })
})

test('commits are walked again only when the set of commits may have changed, but labels update at once', async ({
  repo,
}) => {
  story(repo)
  repo.git('tag', 'of-a-file', 'HEAD:top.c')
  const engine = await engineOf(repo)
  const first = await walk(engine)
  expect(first.rows[1].labels).toEqual([
    { kind: 'current', name: 'main' },
    { kind: 'tag', name: 'v1' },
  ])

  await walk(engine, { text: 'line' })
  repo.write({ 'top.c': 'edited' })
  repo.git('checkout', '-q', '--detach', 'topic')
  await engine.refresh()
  const second = await walk(engine)
  expect(second.list).toBe(first.list)
  expect(second.rows[0].labels).toEqual([
    { kind: 'head', name: 'HEAD' },
    { kind: 'branch', name: 'topic' },
  ])

  repo.commit({}, 'Detached work')
  await engine.refresh()
  expect((await walk(engine)).subjects[0]).toBe('Detached work')
  expect(await engine.historyRows(first.list, 0, 1)).toBeNull()
})

test('an abandoned search stops its Git process', async ({ repo }) => {
  repo.commit({ 'a.txt': 'a', '.gitattributes': '*.txt diff=slow\n' })
  repo.write({ '.git/slow': '#!/bin/sh\necho $PPID > .git/pid.new; mv .git/pid.new .git/pid\nexec sleep 100\n' })
  chmodSync(repo.path('.git/slow'), 0o755)
  repo.git('config', 'diff.slow.textconv', '.git/slow')
  const engine = await engineOf(repo)
  expect(await engine.walkHistory(queryWith({ by: 'content', text: 'a' }), null, [])).toMatchObject({ isDone: false })
  await vi.waitUntil(() => existsSync(repo.path('.git/pid')), 60_000)
  const pid = Number(readFileSync(repo.path('.git/pid'), 'utf8'))
  expect(() => process.kill(pid, 0)).not.toThrow()

  expect((await walk(engine)).count).toBe(1)
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow(), 10_000)
})

test('an empty repository has an empty history, and a shallow one marks its end until it is deepened', async ({
  repo,
}) => {
  expect(await walk(await engineOf(repo))).toMatchObject({ count: 0, problem: null })
  story(repo)
  repo.git('clone', '-q', '--depth=1', `file://${repo.root}`, 'clone')
  const clone = new TestRepo(`${repo.root}/clone`)
  const engine = await engineOf(clone)
  expect((await walk(engine)).rows).toMatchObject([{ subject: 'Drop the folder', parents: [], isBoundary: true }])
  await expect(engine.commitFacts('HEAD~1')).rejects.toMatchObject({ nextStep: expect.stringContaining('--unshallow') })

  clone.git('fetch', '-q', '--unshallow')
  await engine.refresh()
  expect((await walk(engine)).rows.map(({ isBoundary }) => isBoundary)).toEqual([false, false, false])
})

test('a partial clone that cannot reach its remote still lists commits and files', async ({ repo }) => {
  repo.commit({ 'a.txt': POEM }, 'Add')
  repo.commit({ 'a.txt': null, 'b.txt': `${POEM}more\n` }, 'Move and edit')
  repo.git('config', 'uploadpack.allowFilter', 'true')
  repo.git('clone', '-q', '--filter=blob:none', `file://${repo.root}`, 'clone')
  const clone = new TestRepo(`${repo.root}/clone`)
  clone.git('remote', 'set-url', 'origin', `${repo.root}/moved-away`)
  const engine = await engineOf(clone)
  const { rows } = await walk(engine)
  const { firstRows } = await engine.changedFiles({ from: rows[1].oid, to: rows[0].oid }, [])
  expect(firstRows.map(({ state }) => state)).toEqual(['deleted', 'added'])
  expect((await walk(engine, { by: 'content', text: 'two' })).problem.nextStep).toContain('partial clone')
})

test('a bad revision or expression gives the cause and the next step', async ({ repo }) => {
  story(repo)
  const engine = await engineOf(repo)
  const problemOf = async (text, by = 'commit') =>
    Object.values((await walk(engine, { by, text: by === 'commit' ? qualified('rev', text) : text })).problem).join(' ')
  expect(await problemOf('topik')).toBe("There is no branch, tag or commit 'topik'. Did you mean topic?")
  expect(await problemOf('main..nowhere')).toMatch(/'nowhere'. Check the spelling/)
  expect(await problemOf('main~9')).toMatch(/no such ancestor.*fewer steps/)
  expect(await problemOf('main:top.c')).toMatch(/names a file, not a commit/)
  expect(await problemOf('--output=x')).toMatch(/There is no branch/)
  expect(await problemOf('(', 'regex')).toMatch(/invalid regex.*Fix the regular expression/)
})

test('names and messages that are not UTF-8 are read, and such a file is followed', async ({ repo }) => {
  repo.stage({ 'caf\udce9.txt': POEM })
  const commit = (header, parent = '') => {
    const person = 'Ren\udce9 <r@example.com> 1700000000 +0000'
    const input = `tree ${repo.git('write-tree')}${parent}author ${person}\ncommitter ${person}\n${header}\nD\udce9j\udce0 vu\n`
    repo.git(
      'update-ref',
      'HEAD',
      repo.tryGit(['hash-object', '-w', '-t', 'commit', '--stdin'], { input }).stdout.trim(),
    )
  }
  commit('')
  repo.stage({ 'caf\udce9.txt': null, 'th\udce9.txt': POEM })
  commit('encoding ISO-8859-1\n', `parent ${repo.git('rev-parse', 'HEAD')}`)
  const { rows } = await walk(await engineOf(repo), { follow: { path: toBytes('th\udce9.txt'), revision: 'HEAD' } })
  expect(rows).toMatchObject([
    { author: 'René', subject: 'Déjà vu', path: 'th\xe9.txt' },
    { author: 'René', subject: 'Déjà vu', path: 'caf\xe9.txt' },
  ])
})

test('a pathspec is checked and completed against every path in the history', async ({ repo }) => {
  story(repo)
  const engine = await engineOf(repo)
  const check = (...elements) =>
    untilDone(
      () => engine.checkHistoryPathspec(null, elements),
      ({ isComplete }) => isComplete,
    )
  expect(await check('gone/a.c')).toMatchObject({ elements: [{ matched: 1 }], advice: [] })
  expect((await check('never')).advice).toMatchObject([{ id: 'no-match' }])
  expect((await check('**/*.c')).advice).toMatchObject([{ repair: { label: 'Use :(glob)' }, gained: ['top.c'] }])
  expect(await engine.completeHistoryPath(null, 'go')).toMatchObject([{ text: 'gone/' }])
  expect(await engine.completeHistoryPath('HEAD', 'go')).toEqual([])
  expect(await engine.checkHistoryPathspec(null, [':(nope)a'])).toMatchObject({ kind: 'invalid' })

  repo.commit({ never: '' })
  repo.commit({ never: null })
  await engine.refresh()
  expect((await check('never')).advice).toEqual([])
})
