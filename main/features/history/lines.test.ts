import { expect } from 'vitest'
import { logCommand } from '../../../shared/features/history/query'
import { toBytes } from '../../../shared/util/bytes'
import { test } from '../../testing/fixtures'
import { engineOf, HOSTILE_SETTINGS, queryWith, walk } from '../../testing/history'
import type { TestRepo } from '../../testing/repo'

const CODE = 'int a::one()\n{\n\treturn 1;\n}\n\nint two()\n{\n++ b/not-a-name\n\treturn 2;\n}\n'
const NUMBERED = Array.from({ length: 30 }, (_, at) => `line ${at + 1}\n`).join('')

const idOf = (repo: TestRepo, revision: string) => repo.git('rev-parse', revision).trim()

test.for(['new "é" b.c', '-new\udce9.c'])(
  'lines and functions of %j are traced through a rename',
  async (name, { repo }) => {
    repo.commit({ 'old.c': CODE }, 'Write')
    repo.commit({ 'old.c': CODE.replace('1', '11') }, 'Change one')
    repo.commit({ 'old.c': null, [name]: `// top\n${CODE.replace('1', '11')}` }, 'Move')
    repo.commit({ [name]: `// top\n${CODE.replace('1', '11').replace('2', '22')}`, other: '' }, 'Change two')
    for (const setting of Object.entries(HOSTILE_SETTINGS)) repo.git('config', ...setting)
    const [engine, path] = [await engineOf(repo), toBytes(name)]
    const trace = (lines) => walk(engine, { follow: { path, revision: 'HEAD', lines } })

    expect((await trace({ first: 8, last: 10 })).rows).toMatchObject([
      { subject: 'Change two', path, line: { side: 'old', number: 10 }, parents: [idOf(repo, 'HEAD~')] },
      { subject: 'Write', path: 'old.c', line: { side: 'new', number: 7 }, parents: [] },
    ])
    expect((await trace({ name: 'a::one' })).rows).toMatchObject([
      { subject: 'Change one', path: 'old.c', line: { side: 'old', number: 3 } },
      { subject: 'Write' },
    ])
    expect((await trace({ name: 't.o' })).problem.nextStep).toContain('Try a range of lines')
    expect((await trace({ first: 99, last: 99 })).problem.message).toContain('has only 11 lines')
  },
)

test('the history of lines is what its command lists, with a merge that joins two changes', async ({ repo }) => {
  repo.commit({ 'a.txt': NUMBERED }, 'Write')
  repo.git('checkout', '-q', '-b', 'topic')
  repo.commit({ 'a.txt': NUMBERED.replace('line 5\n', 'five\n') }, 'Five')
  repo.git('checkout', '-q', 'main')
  repo.commit({ 'a.txt': NUMBERED.replace('line 9\n', 'nine\n') }, 'Nine')
  repo.commit({ 'a.txt': NUMBERED.replace('line 9\n', 'nine\n') + 'end\n' }, 'Elsewhere')
  repo.git('merge', '-q', '-m', 'Join', 'topic')
  repo.commit({ 'a.txt': repo.read('a.txt').replace('line 7', 'seven') }, 'Seven')
  const search = { follow: { path: 'a.txt', revision: 'main', lines: { first: 5, last: 9 } } }
  const { argv } = logCommand(queryWith(search))
  expect(argv).toEqual(['git', 'log', '-L', '5,9:a.txt', 'main', '--'])
  const { rows, subjects } = await walk(await engineOf(repo), search)
  expect(subjects).toEqual(
    repo
      .git('log', '-s', '--format=%s', ...argv.slice(2))
      .trim()
      .split('\n'),
  )
  expect(rows[1]).toMatchObject({
    subject: 'Join',
    path: 'a.txt',
    parents: [idOf(repo, 'HEAD~2'), idOf(repo, 'topic')],
  })
})

test("a working file's lines are found in HEAD where blame finds them, and back", async ({ repo }) => {
  repo.commit({ 'a.txt': NUMBERED })
  repo.git('mv', 'a.txt', 'b.txt')
  const edited = `new\n${NUMBERED.replace('line 3\nline 4\n', '').replace('line 20\n', 'twenty\n')}`
  repo.write({ 'b.txt': edited, 'untracked.txt': 'x\n' })
  const [engine, commit] = [await engineOf(repo), idOf(repo, 'HEAD')]
  const inHead = (first: number, last = first, path = 'b.txt') =>
    engine.locateLines({ version: { path: toBytes(path), commit: null }, side: null, first, last }, 'commit')
  const onDisk = (first: number) =>
    engine.locateLines({ version: { path: toBytes('a.txt'), commit }, side: null, first, last: first }, 'disk')

  const blamed = [...repo.git('blame', '--porcelain', 'b.txt').matchAll(/^([0-9a-f]{40}) (\d+) (\d+)/gm)]
  const committed = blamed.filter(([, oid]) => oid === commit).map((match) => match.slice(2).map(Number))
  expect(committed).toHaveLength(27)
  for (const [original, present] of committed) {
    expect(await inHead(present)).toEqual({
      version: { path: 'a.txt', commit },
      first: original,
      last: original,
      fate: 'kept',
    })
    expect(await onDisk(original)).toMatchObject({ version: { path: 'b.txt' }, first: present, fate: 'kept' })
  }
  expect(await inHead(1)).toMatchObject({ fate: 'gone' })
  expect(await inHead(19)).toMatchObject({ first: 20, last: 20, fate: 'replaced' })
  expect(await inHead(1, 19)).toMatchObject({ first: 1, last: 20, fate: 'kept' })
  expect(await inHead(1, 1, 'untracked.txt')).toBeNull()
  expect(await onDisk(3)).toMatchObject({ first: 4, fate: 'gone' })
})

test('a line of the index or of an old commit is found in the working file, under its new name', async ({ repo }) => {
  repo.commit({ 'a.txt': NUMBERED, 'gone.txt': 'x\n' })
  repo.commit({ 'a.txt': null, 'b.txt': NUMBERED, 'gone.txt': null })
  repo.stage({ 'b.txt': `staged\n${NUMBERED}` })
  repo.write({ 'b.txt': `unstaged\nstaged\n${NUMBERED}` })
  const [engine, commit] = [await engineOf(repo), idOf(repo, 'HEAD~')]
  const fifth = (path: string, commit: string | null, side = null) => ({
    version: { path: toBytes(path), commit },
    side,
    first: 5,
    last: 5,
  })
  const index = { kind: 'blob', oid: idOf(repo, ':b.txt'), mode: '100644' }

  expect(await engine.locateLines(fifth('a.txt', commit), 'disk')).toMatchObject({
    version: { path: 'b.txt' },
    first: 7,
  })
  expect(await engine.locateLines(fifth('b.txt', null, index), 'disk')).toMatchObject({ first: 6 })
  expect(await engine.locateLines(fifth('b.txt', null, index), 'commit')).toMatchObject({ first: 4 })
  expect(await engine.locateLines(fifth('gone.txt', commit), 'disk')).toBeNull()
})
