import { expect } from 'vitest'
import { DEFAULT_DIFF_OPTIONS, NOT_EXPANDED } from '../../../shared/diff/options'
import { actionOf } from '../../../shared/model/action'
import { toBytes, toText } from '../../../shared/util/bytes'
import { CancelledError } from '../../../shared/util/problem'
import { createEngine } from '../../engine/engine'
import { serveReads } from '../../engine/reads'
import { createReader } from '../../state/create-reader'
import { loadDiff } from '../../state/diffs'
import { States } from '../../state/states'
import { on } from '../../testing/backends'
import { filesOf } from '../../testing/diffs'
import { test } from '../../testing/fixtures'
import type { TestRepo } from '../../testing/repo'
import { checkpoint } from '../../testing/timeline'

const OPTIONS = DEFAULT_DIFF_OPTIONS
const VIEW = { options: OPTIONS, expansion: NOT_EXPANDED }
const text = (name: string, changes = {}) =>
  Array.from({ length: 30 }, (_, at) => `${changes[at + 1] ?? `${name} line ${at + 1}`}\n`).join('')

/** An engine, and the names of the reads that it has made. */
function open(repo: TestRepo) {
  const [serve, reads] = [serveReads(repo.root), [] as string[]]
  const reader = createReader((scope, name, args) => (reads.push(name), serve(scope, name, args)))
  const engine = createEngine(reader, { folder: toBytes(''), roots: [toBytes(repo.root)] })
  return { engine, reads, count: (name: string) => reads.filter((each) => each === name).length }
}

function lastCommit(repo: TestRepo, ...elements: string[]) {
  const [from, to] = repo.git('rev-parse', 'HEAD^', 'HEAD').split('\n')
  return { kind: 'commits', pair: { from, to }, elements }
}

function changes(query = {}, ...elements: string[]) {
  const selection = { kind: 'pattern', elements }
  const usual = { scope: 'changes', selection, onlyPicked: true, search: '', tree: false, collapsed: [] }
  return { kind: 'changes', query: { ...usual, ...query }, sections: ['conflicted', 'unstaged', 'staged'] }
}

const keysOf = async (engine, source, only = null) =>
  (await filesOf(engine, source, only)).files.map(({ key }) => toText(key))

test('files come in the order of diff.orderFile, follow diff.renames, and are filtered by the pathspec', async ({
  repo,
}) => {
  const names = ['README', 'a.c', 'a.h', 'lib/b.c', 'lib/b.h', 'test/deep/c.h', 'tester']
  const all = (changed) => Object.fromEntries(names.map((name) => [name, text(name, changed)]))
  repo.commit({ ...all({}), old: text('old') })
  repo.commit({ ...all({ 1: 'one' }), old: null, new: text('old'), copy: text('a.c') })
  repo.write({ ...all({ 1: 'two' }), '.git/order': '# Tests first\ntest\n\n*.h\n[\nlib/\nn?w\n*.c' })
  repo.git('config', 'diff.orderFile', '.git/order')
  const byGit = (...args: string[]) =>
    repo
      .git('diff', '--name-only', ...args)
      .trimEnd()
      .split('\n')
  for (const renames of ['true', 'false', 'copies']) {
    repo.git('config', 'diff.renames', renames)
    const { files } = await filesOf(open(repo).engine, lastCommit(repo))
    expect(files.map(({ key }) => key)).toEqual(byGit('HEAD^', 'HEAD'))
    const oldNames = { true: ['old'], false: [], copies: ['old', 'a.c'] }[renames]
    expect(files.flatMap(({ renamedFrom }) => renamedFrom ?? [])).toEqual(oldNames)
  }

  const { engine } = open(repo)
  expect(await keysOf(engine, lastCommit(repo, '*.h', ':!lib', 'old'))).toEqual(['test/deep/c.h', 'a.h', 'new'])
  expect(await keysOf(engine, lastCommit(repo), 'a.c')).toEqual(['a.c'])
  const { sections } = await engine.list(changes().query, null)
  expect(sections[1].firstRows.map(({ path }) => path)).toEqual(byGit())
  expect(await keysOf(engine, changes())).toEqual(byGit().map((path) => `unstaged:${path}`))
  const closed = changes({ tree: true, collapsed: ['lib/'] }, '*.h')
  expect(await keysOf(engine, closed)).toEqual(['unstaged:a.h', 'unstaged:lib/b.h', 'unstaged:test/deep/c.h'])
})

test('lock files are generated unless the attribute says otherwise, and conflicts are left out', async ({ repo }) => {
  repo.conflict('both')
  const attributes =
    'made linguist-generated\nalso linguist-generated=true\na/* -linguist-generated\nb/* linguist-generated=false\n'
  const names = ['a/yarn.lock', 'also', 'b/yarn.lock', 'c/yarn.lock', 'made']
  repo.write({ '.git/info/attributes': attributes, ...Object.fromEntries(names.map((name) => [name, 'x\n'])) })
  const { files } = await filesOf(open(repo).engine, changes())
  expect(files.map(({ path }) => path)).toEqual(names)
  expect(files.filter(({ isGenerated }) => isGenerated).map(({ path }) => path)).toEqual([
    'also',
    'c/yarn.lock',
    'made',
  ])
})

const AWKWARD = ['tab\there', 'spa ce', 'é', 'quo"te', 'stray\udcff']
const BEFORE = {
  ...Object.fromEntries(AWKWARD.map((name) => [name, text('a')])),
  '.gitattributes': '*.py diff=python\n*.dat -diff\n*.crlf text eol=crlf\n',
  'code.py': `class Shape:\n  def area(self):\n${text('    x')}`,
  'hidden.dat': 'one\n',
  'ends.crlf': 'one\r\ntwo\r\n',
  binary: '\0one',
  gone: text('gone'),
  link: { link: 'one' },
  moved: text('moved'),
  'file-then-folder': 'file\n',
  patch: 'diff --git a b\n-- a\n',
  spaces: text('s'),
  unended: 'one\ntwo',
}
const AFTER = {
  ...Object.fromEntries(AWKWARD.map((name, at) => [name, text('a', { [at + 1]: 'changed', 20: '  a line 20' })])),
  'code.py': `class Shape:\n  def area(self):\n${text('    x', { 15: '    y' })}`,
  'hidden.dat': 'two\n',
  'ends.crlf': 'one\r\nthree\r\n',
  binary: '\0two',
  gone: null,
  link: { link: 'two' },
  moved: null,
  'moved-here': text('moved', { 3: 'three' }),
  'file-then-folder': null,
  'file-then-folder/inner': 'inner\n',
  empty: '',
  patch: 'diff --git c d\n++ b\n',
  spaces: text('s', { 9: 's  line  9' }),
  unended: 'one\ntwo\nthree',
}

function numstat(repo: TestRepo, prefix: string, ...args: string[]) {
  const records = repo
    .git('diff', '--numstat', '-z', ...args)
    .matchAll(/([\d-]+)\t([\d-]+)\t(?:\0[^\0]+\0)?([^\0]+)\0/g)
  return [...records]
    .map(
      ([, added, removed, path]) =>
        [prefix + toBytes(path), { added: Number(added), removed: Number(removed) }] as const,
    )
    .filter(([, { added, removed }]) => added + removed > 0)
}

test.for([false, true])(
  'files read together equal those read alone, and count as in Git (-w: %s)',
  async (ignoreWhitespace, { repo }) => {
    const [options, flags] = [{ ...OPTIONS, ignoreWhitespace }, ignoreWhitespace ? ['-w'] : []]
    const agree = async (source, expected) => {
      const [{ engine, count }, state] = [open(repo), await new States(createReader(serveReads(repo.root))).latest()]
      const counts = Object.entries(await engine.diffCounts('', source, null, options))
      expect(Object.fromEntries(counts.filter(([, lines]) => lines))).toEqual(Object.fromEntries(expected))
      const { files } = await filesOf(engine, source)
      expect(counts.map(([key]) => key)).toEqual(files.map(({ key }) => key))
      const batches = count('patches')
      for (const { target, key } of files) {
        const { comparison, body } = await engine.fileDiff(target, { ...VIEW, options })
        const alone = await loadDiff(state, comparison, options)
        expect(body, key).toEqual(alone.diff.body)
        expect(await engine.fileDiffRows(target, { ...VIEW, options }, 'unified', 0, 100)).toEqual(
          alone.rows?.slice('unified', 0, 100) ?? [],
        )
      }
      expect(batches).toBeLessThanOrEqual(4)
      expect(count('patches')).toBe(batches)
      // Only the file whose line ends are converted may need a read of its own, for its unchanged lines.
      expect(count('diff')).toBeLessThanOrEqual(1)
    }
    repo.git('config', 'diff.context', '2')
    repo.git('config', 'diff.algorithm', 'histogram')
    repo.commit(BEFORE)
    repo.commit(AFTER)
    await agree(lastCommit(repo), numstat(repo, '', ...flags, 'HEAD^', 'HEAD'))

    repo.git('reset', '-q', 'HEAD^')
    repo.git('add', '-N', '--ignore-removal', '.')
    repo.git('add', 'code.py')
    repo.write({ 'code.py': null })
    await agree(changes(), [
      ...numstat(repo, 'unstaged:', ...flags, '--no-renames'),
      ...numstat(repo, 'staged:', ...flags, '--cached'),
    ])
  },
)

test('a refresh reads only what has changed, and a newer call stops an older one', async ({ repo }) => {
  const names = Array.from({ length: 50 }, (_, at) => `file${at}`)
  const all = (content: string) => Object.fromEntries(names.map((name) => [name, content]))
  repo.commit(all('one\n'))
  repo.commit(all('two\n'))
  repo.write(all('three\n'))
  const { engine, reads, count } = open(repo)
  const countBoth = () =>
    Promise.all([lastCommit(repo), changes()].map((source) => engine.diffCounts(source.kind, source, null, OPTIONS)))
  const stopped = expect(engine.diffCounts('commits', lastCommit(repo), null, OPTIONS)).rejects.toThrow(CancelledError)
  await countBoth()
  await stopped
  repo.write({ file7: 'three\nfour\n' })
  await engine.refresh()
  reads.length = 0
  expect((await countBoth())[1]['unstaged:file7']).toEqual({ added: 2, removed: 1 })
  expect(['patches', 'filesBetween', 'objectSizes', 'diff'].map(count)).toEqual([1, 0, 0, 0])
})

test('a search reads the decoded lines that are shown, in all files', async ({ repo }) => {
  const wide = (content: string) => Buffer.from(`\ufeff${content}\n`, 'utf16le')
  repo.commit({ a: text('a', { 25: 'far Café' }), latin: 'x\n', long: 'x\n', wide: wide('old café') })
  const long = `${'x'.repeat(5000)}café(.)\n`
  repo.commit({ a: text('a', { 1: 'İ café café', 25: 'far Café' }), latin: 'caf\udce9\n', long, wide: wide('new') })
  const { engine } = open(repo)
  const find = async (views = {}, query = {}, source = lastCommit(repo)) => {
    const found = await engine.findInDiff(
      '',
      source,
      null,
      { usual: VIEW, own: {}, ...views },
      { text: 'CAFÉ', matchCase: false, ...query },
    )
    return found.matches.map(({ file, side, number, offset }) => `${file} ${side} ${number}:${offset}`)
  }
  const inHunks = ['a new 1:2', 'a new 1:7', 'latin new 1:0', 'long new 1:5000', 'wide old 1:4']
  const withContext = inHunks.toSpliced(2, 0, 'a new 25:4')
  const expanded = (expansion) => ({ ...VIEW, expansion: { ...NOT_EXPANDED, ...expansion } })
  expect(await find()).toEqual(inHunks)
  expect(await find({ usual: expanded({ wholeFile: true }) })).toEqual(withContext)
  expect(await find({ own: { a: expanded({ context: [{ from: 24, to: 26 }] }) } })).toEqual(withContext)
  expect(await find({}, { matchCase: true })).toEqual([])
  expect(await find({}, { text: '(.)' })).toEqual(['long new 1:5004'])
  const target = { kind: 'file', version: { path: 'a', commit: null } }
  expect(await find({}, { text: 'far' }, { kind: 'one', target })).toEqual(['a new 25:0'])
  expect(await engine.rowOfLine(target, VIEW, 'unified', { side: 'new', number: 25 })).toBe(24)
})

test('lines move between files, on either backend, but not between the staged and the unstaged changes', async ({
  repo,
}) => {
  repo.commit({ a: text('kept') + text('moving'), b: 'b\n' })
  repo.write({ a: text('kept'), b: `b\n${text('moving')}` })
  const moves = async () => (await open(repo).engine.diffMoves('', changes(), null, OPTIONS)).moves
  const move = {
    from: { file: 'unstaged:a', first: 31, last: 60 },
    to: { file: 'unstaged:b', first: 2, last: 31 },
    edits: [],
  }
  expect(await moves()).toEqual([move])
  expect(await on('embedded', moves)).toEqual([move])
  repo.git('add', 'a')
  expect(await moves()).toEqual([])
})

test('a plan and a point of the timeline give what would change', async ({ repo }) => {
  repo.commit({ a: 'one\n', b: 'one\n' })
  repo.write({ a: 'one\ntwo\n' })
  const { id } = await checkpoint(repo)
  repo.write({ a: 'one\ntwo\nthree\n', b: null })
  const { engine } = open(repo)
  const plan = { kind: 'plan', action: actionOf('reset', { hard: true }) }
  const back = (removed: number) => ({ a: { added: 0, removed }, b: { added: 1, removed: 0 } })
  expect(await engine.diffCounts('', plan, null, OPTIONS)).toEqual(back(2))
  const [first] = (await filesOf(engine, plan)).files
  expect((await engine.fileDiff(first.target, VIEW)).body).toMatchObject({ added: 0, removed: 2 })
  const view = { point: id, against: 'now', selection: { kind: 'pattern', elements: [] } }
  expect(await engine.diffCounts('', { kind: 'point', view }, null, OPTIONS)).toEqual(back(1))
})
