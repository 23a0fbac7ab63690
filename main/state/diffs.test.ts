import { createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, vi } from 'vitest'
import { toBytes } from '../../shared/util/bytes'
import { serveReads } from '../engine/reads'
import { discover } from '../git/discover'
import { Git } from '../git/git'
import { readTextconv } from '../git/objects/textconv'
import { withTrustCheck } from '../session/trusted-reads'
import { on } from '../testing/backends'
import { hunksOf, inEncoding, lastChange, viewDiff } from '../testing/diffs'
import { byName, run, runBothWays, test } from '../testing/fixtures'
import { everyByte } from '../testing/observe'
import { TestRepo } from '../testing/repo'
import { TrustCheck } from '../trust/trust'
import { createReader } from './create-reader'
import { loadDiff } from './diffs'
import { constantsOf, loadState } from './load-state'

const numbered = (count: number, change = {}, end = '\n') =>
  Array.from({ length: count }, (_, at) => (change[at + 1] ?? `line ${at + 1}`) + end).join('')
const fileAt = (name: string, commit = null) => ({ kind: 'file', version: { path: toBytes(name), commit } })
const stage = (name: string, lines) => ({ ...byName('lines', [name], { cached: true }), lines })

test('the settings and the driver of a file apply as in git diff, on disk and in a commit', async ({ repo }) => {
  const code = (word) => `SECTION one\n${numbered(30, { 10: word, 17: word })}`
  repo.commit({ moved: 'a\nb\nc\n}\n}\n}\n}\n', 'in/code.x': code('old'), 'a.min': 'a\n' })
  repo.write({ moved: '}\n}\n}\n}\na\nb\nc\n', 'in/code.x': code('new'), 'a.min': 'b\n' })
  repo.write({ '.gitattributes': '*.min -diff\n', 'in/.gitattributes': '*.x diff=x\n' })
  const settings = { algorithm: 'patience', context: '2', interHunkContext: '2', 'x.xfuncname': '^SECTION.*' }
  for (const [key, value] of Object.entries(settings)) repo.git('config', `diff.${key}`, value)
  const check = async (targetOf, ...command) => {
    for (const name of ['moved', 'in/code.x']) {
      const { shown } = await viewDiff(repo, targetOf(name))
      expect(shown.filter((row) => row[0] !== '(')).toEqual(hunksOf(repo, ...command, '--', name))
    }
    expect((await viewDiff(repo, targetOf('moved'))).shown).toEqual(expect.arrayContaining([' a', ' b', ' c']))
    expect((await viewDiff(repo, targetOf('in/code.x'))).shown[0]).toBe('@@ -9,12 +9,12 @@ SECTION one')
    expect((await viewDiff(repo, targetOf('a.min'))).body.kind).toBe('binary')
  }
  await check((name) => name, 'diff')
  repo.commit({})
  await check((name) => lastChange(repo, name), 'show')

  repo.write({ '.gitattributes': 'moved diff=plain\n' })
  repo.git('config', 'diff.plain.algorithm', 'myers')
  expect((await viewDiff(repo, lastChange(repo, 'moved'))).shown).toContain('-a')
})

test('context expands around the hunks, which keep their ids and digest', async ({ repo }) => {
  repo.commit({ f: numbered(40) })
  repo.write({ f: numbered(40, { 10: 'one\ntwo', 30: 'three' }) })
  const plain = await viewDiff(repo, 'f')
  const hidden = ({ rows }) => rows.flatMap(({ kind, hidden }) => (hidden ? `${kind} ${hidden.from}-${hidden.to}` : []))
  expect(hidden(plain)).toEqual(['hunk 1-7', 'hunk 14-27', 'gap 34-41'])

  const context = [
    { from: 25, to: 27 },
    { from: 12, to: 16 },
    { from: 39, to: 99 },
  ]
  const some = await viewDiff(repo, 'f', {}, { context })
  expect(hidden(some)).toEqual(['hunk 1-7', 'gap 16-25', 'gap 34-39'])
  expect(some.lines.filter(({ id }) => id < 0).map((line) => [line.text, line.oldNumber, line.newNumber])).toEqual(
    [14, 15, 25, 26, 39, 40].map((number) => [`line ${number}`, number, number + 1]),
  )
  expect(some.lines.filter(({ id }) => id >= 0)).toEqual(plain.lines)
  expect(some.body.digest).toBe(plain.body.digest)
  expect(some.changeRows.unified.map((row) => some.shown[row])).toEqual(['-line 10', '-line 30'])

  const whole = await viewDiff(repo, 'f', {}, { wholeFile: true, keepsHunkHeaders: false })
  expect(whole.shown).toEqual(hunksOf(repo, 'diff', '-U99').slice(1))
})

test('expanded lines have been through the same filters as the hunks', async ({ repo }) => {
  repo.git('config', 'filter.upper.clean', 'tr a-z A-Z')
  repo.commit({ '.gitattributes': 'f filter=upper text eol=crlf\n', f: numbered(12, {}, '\r\n') })
  repo.write({ f: numbered(12, { 1: '  line 1', 12: 'last' }, '\r\n') })
  const expansion = { wholeFile: true, keepsHunkHeaders: false }
  expect((await viewDiff(repo, 'f', {}, expansion)).shown).toEqual(hunksOf(repo, 'diff', '-U99').slice(1))
  const { shown } = await viewDiff(repo, 'f', { ignoreWhitespace: true }, expansion)
  expect(shown).toEqual(hunksOf(repo, 'diff', '-w', '-U99').slice(1))
  expect(shown[0]).toBe('   LINE 1')

  repo.write({ f: numbered(12, { 1: '  line 1' }, '\r\n') })
  expect(await viewDiff(repo, 'f', { ignoreWhitespace: true })).toMatchObject({
    body: { kind: 'same' },
    remarks: ['Only whitespace has changed.'],
  })
})

test.for([
  ['Shift_JIS', 'SHIFT-JIS', 'f encoding=sjis', '東京', '表示', 'ソース'],
  ['GBK', 'GBK', 'f encoding=cp936', '北京', '上海', '联通'],
  ['Windows-1251', 'CP1251', '', 'Москва', 'Омск', 'Тверь'],
  ['Windows-1252', 'CP1252', 'f encoding=latin-1', 'café', '“5 €”', 'naïve'],
])('%s reads as text, and its lines are staged byte for byte', async ([name, iconv, rule, a, b, c], { repo }) => {
  repo.git('config', 'gui.encoding', 'cp1251')
  repo.commit({ '.gitattributes': rule, f: inEncoding(iconv, `${a}\n`), utf: 'é\n' })
  repo.write({ f: inEncoding(iconv, `${a}\n${b}\n${c}\n`), utf: 'è\n' })
  const diff = await viewDiff(repo, 'f')
  expect(diff.shown.slice(1)).toEqual([` ${a}`, `+${b}`, `+${c}`])
  expect(diff.text).toEqual({ encoding: name, conversion: null })
  expect((await viewDiff(repo, fileAt('f'))).shown).toEqual([` ${a}`, ` ${b}`, ` ${c}`])
  expect((await viewDiff(repo, 'utf')).shown.slice(1)).toEqual(['-é', '+è'])

  await run(
    repo,
    stage(
      'f',
      diff.pick(({ text }) => text === b),
    ),
  )
  repo.git('checkout', '--', 'f')
  expect(readFileSync(repo.path('f'))).toEqual(inEncoding(iconv, `${a}\n${b}\n`))
})

test('the user can choose the encoding, and an unknown name is reported', async ({ repo }) => {
  repo.write({ '.gitattributes': 'f encoding=klingon\n', f: inEncoding('KOI8-R', 'Омск\n') })
  repo.write({ unmarked: inEncoding('UTF-16BE', 'one\n') })
  expect((await viewDiff(repo, 'f')).remarks).toEqual(['Pathlight does not know the encoding "klingon".'])
  expect((await viewDiff(repo, 'f', { encoding: 'KOI8-R' })).shown[1]).toBe('+Омск')
  expect((await viewDiff(repo, 'unmarked')).body.kind).toBe('binary')
  expect((await viewDiff(repo, 'unmarked', { encoding: 'UTF-16BE' })).shown[1]).toBe('+one')
})

test.for(['UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'])('%s is text, and is taken whole', async (name, { repo }) => {
  repo.commit({ f: inEncoding(name, '\ufeffselect 1\r\n') })
  repo.write({ f: inEncoding(name, '\ufeffselect 1\r\nĊ上 😀\r\n') })
  const diff = await viewDiff(repo, 'f')
  expect(diff.shown.slice(1)).toEqual([' select 1', '+Ċ上 😀'])
  expect(diff.text).toEqual({ encoding: name, conversion: 'utf-16' })
  expect((await viewDiff(repo, fileAt('f'))).shown).toEqual([' select 1', ' Ċ上 😀'])
  expect((await run(repo, stage('f', diff.pick(Boolean)))).refusal.message).toContain('can only be taken whole')

  repo.write({ f: '\ufeffselect 1\r\n' })
  expect((await viewDiff(repo, 'f')).remarks).toEqual(['Only the encoding has changed.'])
})

test('with working-tree-encoding Git converts the file, so its lines can be staged', async ({ repo }) => {
  repo.commit({ '.gitattributes': 'f working-tree-encoding=UTF-16LE\n', f: inEncoding('UTF-16LE', 'é\n') })
  repo.write({ f: inEncoding('UTF-16LE', 'é\nb\nç\n') })
  const diff = await viewDiff(repo, 'f')
  expect(diff.text).toEqual({ encoding: 'UTF-16LE', conversion: null })
  expect((await viewDiff(repo, fileAt('f'))).shown).toEqual([' é', ' b', ' ç'])
  await runBothWays(
    repo,
    stage(
      'f',
      diff.pick(({ text }) => text === 'ç'),
    ),
  )
  expect(repo.git('show', ':f')).toBe('é\nç\n')
})

test('a byte-order mark is shown only where it is the change', async ({ repo }) => {
  repo.commit({ kept: '\ufeffa\n', gained: 'a\n' })
  repo.write({ kept: '\ufeffb\n', gained: '\ufeffa\n' })
  expect((await viewDiff(repo, 'kept')).shown.slice(1)).toEqual(['-a', '+b'])
  expect((await viewDiff(repo, 'gained')).shown.slice(1)).toEqual(['-a', '+<U+FEFF>a'])
})

test('a file whose lines end with CR alone says why it is one line', async ({ repo }) => {
  repo.write({ mac: 'a\rb\r', dos: 'a\r\nb\r' })
  expect((await viewDiff(repo, 'mac')).remarks).toEqual([expect.stringContaining('CR alone')])
  expect((await viewDiff(repo, 'dos')).remarks).toBeUndefined()
})

test('a long line is cut around its change, and opens up to a limit', async ({ repo }) => {
  const [lead, huge] = ['word '.repeat(500), '😀'.repeat(200_000)]
  repo.commit({ page: `${lead}The price is ten.\n`, huge: `${huge}xa${huge}\n` })
  repo.write({ page: `${lead}The price is ninety.\n`, huge: `${huge}xb${huge}\n` })
  const [before, after] = (await viewDiff(repo, 'page')).lines
  expect(before).toMatchObject({ text: expect.stringMatching(/^.{30}ten\.$/), omitted: 0, counterpart: after.text })
  expect(after).toMatchObject({ text: expect.stringMatching(/ninety\.$/), omittedBefore: 2483 })
  const opened = await viewDiff(repo, 'page', {}, { openLines: [after.id] })
  expect(opened.shown.slice(1)).toEqual(hunksOf(repo, 'diff', 'page').slice(1))

  const { text, omitted, omittedBefore } = (await viewDiff(repo, 'huge', { showLarge: true }, { openLines: [0] }))
    .lines[1]
  expect(text).toMatch(/^😀+xb😀+$/u)
  expect([text.length, omittedBefore + text.length + omitted]).toEqual([100_000, 800_002])
})

function withPackedNotes(repo: TestRepo, command = 'gzip -dc') {
  repo.git('config', 'diff.packed.textconv', command)
  repo.commit({ '.gitattributes': '*.gz diff=packed\n', 'notes.gz': gzipSync('one\ntwo\n') })
  repo.commit({ 'notes.gz': gzipSync('one\nthree\n') })
  repo.write({ 'notes.gz': gzipSync('one\nfour\n'), 'new.gz': gzipSync('five\n') })
}

test('textconv gives the lines of git diff and git show, and writes nothing', async ({ repo }) => {
  withPackedNotes(repo)
  const expected = [hunksOf(repo, 'diff'), hunksOf(repo, 'show')]
  repo.git('config', 'diff.packed.cachetextconv', 'true')
  const untouched = everyByte(repo)
  const [onDisk, committed] = [await viewDiff(repo, 'notes.gz'), await viewDiff(repo, lastChange(repo, 'notes.gz'))]
  expect([onDisk.shown, committed.shown]).toEqual(expected)
  expect(onDisk.shown).toContain('+four')
  expect((await viewDiff(repo, 'new.gz')).shown[1]).toBe('+five')
  expect(everyByte(repo)).toEqual(untouched)
  expect((await viewDiff(repo, 'notes.gz', { skipsTextconv: true })).body.kind).toBe('binary')
  expect((await run(repo, stage('notes.gz', onDisk.pick(Boolean)))).refusal.message).toContain('taken whole')
})

test('a textconv driver that fails or hangs is named', async ({ repo }) => {
  withPackedNotes(repo)
  repo.write({ 'notes.gz': 'not packed' })
  await expect(viewDiff(repo, 'notes.gz')).rejects.toThrow(/driver "packed" for notes.gz failed: .*not in gzip format/s)
  repo.git('config', 'diff.packed.textconv', 'sleep 600; cat')
  const { path, to: side } = lastChange(repo, 'notes.gz').comparison
  const request = { path, side, driver: 'packed', maxBytes: 1000, seconds: 0.2 }
  await expect(readTextconv(new Git(repo.root), request, '')).rejects.toThrow('did not finish in 0.2 s')
})

test('a textconv driver does not run without trust', async ({ repo, scratch }) => {
  withPackedNotes(repo)
  repo.git('config', '--unset', 'diff.packed.textconv')
  const reader = createReader(withTrustCheck(new TrustCheck(await discover(repo.root)), serveReads(repo.root)))
  repo.git('config', 'diff.packed.textconv', `touch '${scratch}/ran'; cat`)
  // The state is read without the check, so that it is the diff that gets refused.
  const free = createReader(serveReads(repo.root))
  const state = (await loadState(free, constantsOf(free))).readThrough(reader, constantsOf(reader))
  await expect(loadDiff(state, lastChange(repo, 'notes.gz').comparison)).rejects.toThrow('not trusted')
  expect(existsSync(`${scratch}/ran`)).toBe(false)
})

test('a file in Git LFS shows its content where that is present, and is never downloaded', async ({
  repo,
  scratch,
}) => {
  const pointerTo = (content: string, isPresent = true) => {
    const oid = createHash('sha256').update(content).digest('hex')
    if (isPresent) repo.write({ [`.git/lfs/objects/${oid.slice(0, 2)}/${oid.slice(2, 4)}/${oid}`]: content })
    return `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize ${content.length}\n`
  }
  repo.write({ '.gitattributes': 'big* filter=lfs diff=lfs -text\n' })
  repo.commit({ big: pointerTo('a\nb\n'), 'big.png': pointerTo('old', false), 'big.csv': pointerTo('x\n', false) })
  repo.commit({ big: pointerTo('a\nc\n'), 'big.png': pointerTo('new'), 'big.csv': pointerTo('y\n') })
  repo.git('config', 'filter.lfs.smudge', `touch '${scratch}/downloaded'; cat`)
  repo.write({ big: 'a\nd\n' })

  expect(await viewDiff(repo, lastChange(repo, 'big'))).toMatchObject({
    shown: ['@@ -1,2 +1,2 @@', ' a', '-b', '+c'],
    text: { conversion: 'lfs' },
    to: { size: 4 },
  })
  expect((await viewDiff(repo, 'big')).shown.slice(2)).toEqual(['-c', '+d'])
  const remarks = [expect.stringContaining('has not downloaded the old version')]
  expect(await viewDiff(repo, lastChange(repo, 'big.png'))).toMatchObject({
    body: { kind: 'image', from: null, to: Buffer.from('new') },
    remarks,
  })
  expect(await viewDiff(repo, lastChange(repo, 'big.csv'))).toMatchObject({
    shown: hunksOf(repo, 'show', '--', 'big.csv'),
    remarks,
  })
  expect(existsSync(`${scratch}/downloaded`)).toBe(false)
})

test('a submodule lists the commits that each side has', async ({ repo }) => {
  const inner = repo.addSubmodule('lib', { a: 'a' })
  inner.commit({}, 'Dropped')
  repo.commit({})
  inner.git('reset', '-q', '--hard', 'HEAD^')
  for (const subject of ['First', 'Second']) inner.commit({}, subject)
  const { body } = await viewDiff(repo, 'lib')
  const subjectsOf = (side) => body.commits.filter((commit) => commit.side === side).map(({ subject }) => subject)
  expect([subjectsOf('new'), subjectsOf('old'), body.moreCommits]).toEqual([['Second', 'First'], ['Dropped'], 0])

  inner.collectGarbage()
  expect((await viewDiff(repo, 'lib')).body).toEqual({ kind: 'submodule', from: body.from, to: body.to, dirty: false })
})

test('files that load together share processes, and two blobs are compared again only if a setting changed', async ({
  repo,
}) => {
  const names = Array.from({ length: 10 }, (_, at) => `f${at}`)
  for (const word of ['old', 'new']) repo.commit(Object.fromEntries(names.map((name) => [name, `${word} ${name}\n`])))
  const comparisons = names.map((name) => lastChange(repo, name).comparison)
  const reader = createReader(serveReads(await discover(repo.root)))
  const constants = constantsOf(reader)
  const spawn = vi.spyOn(Git.prototype, 'spawn')
  onTestFinished(() => spawn.mockRestore())
  const refresh = async () => {
    const state = await loadState(reader, constants)
    spawn.mockClear()
    const loaded = await Promise.all(comparisons.map((comparison) => loadDiff(state, comparison)))
    return [loaded[0].diff.body.kind, spawn.mock.calls.length]
  }
  expect(await refresh()).toEqual(['text', 13])
  expect(await refresh()).toEqual(['text', 1])
  repo.write({ '.gitattributes': 'f0 diff=own\n' })
  expect(await refresh()).toEqual(['text', 3])
  repo.git('config', 'diff.own.binary', 'true')
  expect((await refresh())[0]).toBe('binary')
})

test('a repository with SHA-256 ids, and a name that is not UTF-8', async ({ scratch }) => {
  const [repo, name] = [TestRepo.create(scratch, '--object-format=sha256'), 'a/caf\udce9']
  repo.write({ [name]: 'a\n' })
  expect((await viewDiff(repo, name)).shown[1]).toBe('+a')
  repo.stage({})
  expect((await viewDiff(repo, { kind: 'section', section: 'staged', path: toBytes(name) })).shown[1]).toBe('+a')
})

test('the built-in backend expands, decodes and stages, and says what needs Git', async ({ repo }) => {
  repo.git('config', 'diff.context', '0')
  repo.git('config', 'diff.algorithm', 'patience')
  repo.commit({ f: numbered(9), wide: inEncoding('UTF-16LE', '\ufeffa\n') })
  repo.commit({ wide: inEncoding('UTF-16LE', '\ufeffb\n') })
  repo.write({ f: numbered(9, { 3: 'one', 5: 'two' }) })
  await on('embedded', async () => {
    const diff = await viewDiff(repo, 'f', { ignoreWhitespace: true }, { context: [{ from: 9, to: 10 }] })
    expect(diff.shown.slice(-4)).toEqual(['-line 5', '+two', '(6 to 8)', ' line 9'])
    expect(diff.remarks).toEqual(['Ignoring whitespace needs Git installed.'])
    expect((await viewDiff(repo, lastChange(repo, 'wide'))).shown.slice(1)).toEqual(['-a', '+b'])
    await run(
      repo,
      stage(
        'f',
        diff.pick((line) => (line.oldNumber ?? line.newNumber) === 5),
      ),
    )
  })
  expect(repo.git('show', ':f')).toBe(numbered(9, { 5: 'two' }))
})
