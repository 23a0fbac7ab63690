import { createHash } from 'node:crypto'
import { expect } from 'vitest'
import { run, step, test } from '../testing/fixtures'

const file = (text: string, kept = {}) => ({
  kind: 'file',
  scope: '',
  name: 'a',
  value: {
    kind: 'file',
    mode: 0o644,
    size: text.length,
    hash: createHash('sha256').update(text).digest('hex'),
    ...kept,
  },
})

test('a journal of version 1 still undoes and redoes', async ({ repo }) => {
  repo.commit({ a: 'first' })
  repo.commit({ a: 'second' })
  const [newer, older] = repo.git('rev-list', 'HEAD').split('\n')
  const branch = (value: string) => ({ kind: 'ref', scope: '', name: 'refs/heads/main', value })
  const entry = {
    ...{ version: 1, id: 1, time: '2026-01-01T00:00:00.000Z', title: 'Commit', files: 1, omittedLines: 0, output: '' },
    ...{ commands: [{ argv: ['git', 'commit'] }, { appendTo: '.gitignore', inputLines: ['x'] }], outcome: 'done' },
    ...{ surprises: [], undo: 'available', target: 1, expected: 2, last: 2, bytes: 0 },
  }
  repo.write({
    '.git/pathlight/journal/1/entry.json': JSON.stringify(entry),
    '.git/pathlight/journal/1/1.json': JSON.stringify({
      version: 1,
      items: [file('mine', { offset: 0 }), branch(older)],
    }),
    '.git/pathlight/journal/1/1.data': 'mine',
    '.git/pathlight/journal/1/2.json': JSON.stringify({ version: 1, items: [file('second'), branch(newer)] }),
  })
  const see = () => [repo.read('a'), repo.git('rev-parse', 'HEAD').trim()]
  await step(repo, 'undo')
  expect(see()).toEqual(['mine', older])
  await step(repo, 'redo')
  expect(see()).toEqual(['second', newer])
})

test('so does one of version 2, with its packs, after gc and beside a new entry', async ({ repo }) => {
  repo.commit({ a: 'first' })
  repo.branchOff('topic', { a: 'topic' })
  const tip = repo.git('rev-parse', 'topic').trim()
  const prefix = `.git/pathlight/journal/1/1-${createHash('sha1').digest('hex').slice(0, 8)}-commits`
  const branch = (value) => ({ kind: 'ref', scope: '', name: 'refs/heads/topic', value })
  const entry = {
    ...{ version: 2, id: 1, time: new Date().toISOString(), title: 'Delete', files: 0, omittedLines: 0, output: '' },
    ...{ commands: [], outcome: 'done', surprises: [], undo: 'available', target: 1, expected: 2, last: 2, bytes: 0 },
  }
  repo.write({
    '.git/pathlight/journal/1/entry.json': JSON.stringify(entry),
    '.git/pathlight/journal/1/1.json': JSON.stringify({
      version: 2,
      items: [file('mine', { offset: 2 }), branch(tip)],
    }),
    '.git/pathlight/journal/1/1.data': '..mine',
    '.git/pathlight/journal/1/2.json': JSON.stringify({ version: 2, items: [file('first'), branch(null)] }),
  })
  repo.tryGit(['pack-objects', '-q', '--revs', prefix], { input: 'topic\n^main\n' })
  repo.git('branch', '-qD', 'topic')
  repo.collectGarbage()
  await run(repo, 'git tag new')

  const see = () => [repo.read('a'), repo.git('for-each-ref', '--format=%(refname:short)'), repo.damage()]
  for (const [direction, expected] of [
    ['undo', ['first', 'main\n', '']],
    ['undo', ['mine', 'main\ntopic\n', '']],
    ['redo', ['first', 'main\n', '']],
    ['undo', ['mine', 'main\ntopic\n', '']],
  ]) {
    expect((await step(repo, direction)).kind).toBe('stepped')
    expect(see()).toEqual(expected)
  }
})
