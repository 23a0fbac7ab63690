import { spawnSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { expect } from 'vitest'
import { toText } from '../../../shared/util/bytes'
import { play } from '../../../shared/features/learn/playground/play'
import { EXAMPLES, SAMPLE_PATHS, playgroundFilesOf } from '../../../shared/features/learn/playground/sample'
import { expandWord } from '../../../shared/features/learn/playground/shell-glob'
import { shellWords } from '../../../shared/features/learn/playground/shell-words'
import { READINGS } from '../../../shared/features/learn/playground/views'
import { explainCell } from '../../../shared/features/learn/playground/wording'
import { joinField } from '../../../shared/pathspec/field'
import { createReader } from '../../state/create-reader'
import { serveReads } from '../../engine/reads'
import { Repository } from '../../session/repository'
import { test } from '../../testing/fixtures'
import { Random, seeds } from '../../testing/random/random'
import { randomElement, randomTree } from '../../testing/random/pathspec'
import { TestRepo } from '../../testing/repo'

const CASES_PER_TREE = 50
const LONG = { timeout: 3_600_000 }

const query = (line, more = {}) => ({ line, globstar: false, show: 'all' as const, ...more })
const emptyFiles = (paths) => Object.fromEntries(paths.map((path) => [path, '']))
const takenBy = (rows, reading) =>
  rows
    .filter(({ cells }) => cells[reading]?.isExcluded === false)
    .map(({ path }) => toText(path))
    .sort()
const namesIn = (output) => output.split('\0').slice(0, -1).sort()

const bash = (repo, script) =>
  spawnSync('bash', ['--norc'], {
    cwd: repo.root,
    input: script,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8', BASH_ENV: '' },
  })

/** Before 5.2, `.*` takes `.` and `..` too. */
const hasModernBash = spawnSync('bash', ['-c', 'shopt globskipdots']).status === 0

async function onSample(line, more = {}) {
  const { result, rows } = await play(playgroundFilesOf(SAMPLE_PATHS), query(line, more))
  return { ...result, rows: rows(0, 100) }
}

test('the three Git columns list what git ls-files lists, and their parts add up to the path', LONG, async () => {
  let matching = 0
  for (const seed of seeds(100, CASES_PER_TREE)) {
    const random = new Random(seed)
    const repo = TestRepo.create()
    const paths = randomTree(random, 30)
    repo.stage(emptyFiles(paths))
    const { engine } = await Repository.openHere(repo.root)
    for (let round = 0; round < CASES_PER_TREE; round++) {
      const elements = random
        .times(1, 2, () => randomElement(random, paths, '', repo.root))
        .filter((element) => !/glob|literal|attr/.test(element))
      if (elements.length === 0) continue
      const asked = query(joinField(elements))
      const [{ columns }, rows] = await Promise.all([engine.play(asked), engine.playRows(asked, 0, 100)])
      for (const [reading, ...mode] of [['default'], ['glob', '--glob-pathspecs'], ['literal', '--noglob-pathspecs']]) {
        const about = JSON.stringify({ seed, elements, reading })
        const { status, stdout } = repo.tryGit([...mode, 'ls-files', '-z', '--', ...elements])
        expect(columns[reading].failure !== null, about).toBe(status !== 0)
        // The remark is about a quirk of Git's.
        if (!columns[reading].remark) expect(takenBy(rows, reading), about).toEqual(namesIn(stdout))
        if (stdout !== '') matching++
        for (const { path, cells } of rows.filter(
          ({ cells }) => cells[reading] && /^[ -~]*$/.test(cells[reading].word),
        )) {
          const { parts, word } = cells[reading]
          if (/^[\0-\x7f]*$/.test(path)) expect(parts.map(({ text }) => text).join(''), about).toBe(path)
          const needsWildcard = reading !== 'literal' && word?.endsWith('*') && !path.includes('*')
          if (needsWildcard)
            expect(
              parts.map(({ kind }) => kind),
              about,
            ).toContain('wildcard')
        }
      }
    }
    repo.remove()
  }
  expect(matching).toBeGreaterThan(40)
})

// prettier-ignore
const SHELL_PIECES = [
  '*', '*', '*', '*', '?', '**', '**/', '/', '/*', '.*', '[a-c]', '[!a]', '[^A-Z]', '[]a]', '[a-]', '[', ']', '[[:alpha:]]', '[[:punct:]]',
  '[é]', '{a,b}', '{*,.x}', '{a..c}', '{foo,{b,}ar}', '{a}', "'*'", '"?"', '\\*', "''", '["a"-c]', "[a'-'c]", '\\[', "'{'a,b}", ' ',
]

function randomShellLine(random, paths) {
  const quoted = (character) =>
    /[\w./é日-]/.test(character) ? character : character === "'" ? `"'"` : `'${character}'`
  const pieces = [...random.pick(paths)].map(quoted)
  for (let edits = random.int(1, 3); edits > 0; edits--) {
    const piece = random.pick(SHELL_PIECES)
    pieces.splice(random.int(0, pieces.length), piece.includes('*') ? random.int(0, 8) : random.int(0, 1), piece)
  }
  return pieces.join('')
}

test.skipIf(!hasModernBash)('the shell’s words are those that bash passes on', LONG, async () => {
  let expanded = 0
  for (const seed of seeds(2000, CASES_PER_TREE * 5)) {
    const random = new Random(seed)
    const repo = TestRepo.create()
    const paths = randomTree(random, 40, 0.2).filter((path) => !/\p{Cs}/u.test(path))
    repo.write(emptyFiles(paths))
    mkdirSync(repo.path('empty/too'), { recursive: true })
    const { folderNames } = createReader(serveReads(repo.root))
    const cases = random
      .times(CASES_PER_TREE * 5, CASES_PER_TREE * 5, () => ({
        line: randomShellLine(random, paths),
        globstar: random.chance(0.5),
      }))
      // These would look outside the test's folder, or are not followed.
      .filter(({ line }) =>
        shellWords(line).words.every((word) => !/^\/|\.\.|\/\//.test(word.replaceAll('\u{f0000}', ''))),
      )
    const script = cases.map(
      ({ line, globstar }) => `shopt -${globstar ? 's' : 'u'} globstar; printf '%s\\0' '' ${line}; printf '\\1'`,
    )
    const outputs = bash(repo, script.join('\n')).stdout.split('\x01')

    for (const [at, { line, globstar }] of cases.entries()) {
      const words = (
        await Promise.all(shellWords(line).words.map((word) => expandWord(folderNames, word, globstar)))
      ).flat()
      // With globstar, bash repeats some names, and is inconsistent about the slash after a folder. Neither matters to
      // Git.
      const tidy = (texts) =>
        globstar && line.includes('**') ? [...new Set(texts.map((text) => text.replace(/\/$/, '')))].sort() : texts
      const about = JSON.stringify({ seed, line, globstar })
      expect(tidy(words.map(({ text }) => text)), about).toEqual(tidy(outputs[at].split('\0').slice(1, -1)))
      if (words.some(({ parts }) => parts)) expanded++
    }
    repo.remove()
  }
  expect(expanded).toBeGreaterThan(300)
})

test.skipIf(!hasModernBash)(
  'on the sample, the shell’s column is what bash and Git give together',
  async ({ repo }) => {
    repo.stage(emptyFiles(SAMPLE_PATHS))
    for (const line of [
      ...EXAMPLES.map(({ line }) => line),
      '*.css',
      './src/*/',
      'pages/*id*',
      'my notes.txt',
      '*/.*',
    ]) {
      const { columns, rows } = await onSample(line)
      const { status, stdout } = bash(repo, `git ls-files -z -- ${line}`)
      expect([columns.shell.failure === null, takenBy(rows, 'shell')], line).toEqual([status === 0, namesIn(stdout)])
    }
  },
)

test('the shell sees the disk, and Git what it tracks', async ({ repo }) => {
  repo.commit({ '.gitignore': '*.log\n', 'gone.c': '', 'kept.c': '', 'lib/deep.c': '', link: { link: 'lib' } })
  repo.write({ 'gone.c': null, 'new.c': '', 'out.log': '' })
  const { engine } = await Repository.openHere(repo.root)
  const asked = query('*.c *.log */d*')
  expect((await engine.play(asked)).columns.shell.words).toEqual([
    'kept.c',
    'new.c',
    'out.log',
    'lib/deep.c',
    'link/deep.c',
  ])
  const rows = await engine.playRows({ ...asked, show: 'differences' }, 0, 10)
  expect(takenBy(rows, 'default')).toContain('gone.c')
  expect(takenBy(rows, 'shell')).not.toContain('gone.c')
})

test.for([
  ['src/**/*.ts', 'src/ui/menu/item.ts', 'default', 'Matched by src/**/*.ts: ** takes “ui/menu” and * takes “item”.'],
  ['src/**/*.ts', 'src/app.ts', 'glob', 'Matched by :(glob)src/**/*.ts: **/ takes nothing and * takes “app”.'],
  ['src/*', 'src/ui/list.ts', 'shell', 'The shell passes on src/ui: * takes “ui” and it lies in that folder.'],
  ['pages/[id].ts', 'pages/[id].ts', 'default', 'Matched by pages/[id].ts: that is its name.'],
  ['pages/[id].ts', 'pages/i.ts', 'default', 'Matched by pages/[id].ts: [id] takes “i”.'],
  ['docs/caf??.md', 'docs/café.md', 'default', 'Matched by docs/caf??.md: ? takes “\\xC3” and ? takes “\\xA9”.'],
  ['src :!*.css', 'src/ui/style.css', 'default', 'Excluded by :!*.css: * takes “src/ui/style”.'],
  [':!*.css', 'setup.ts', 'default', 'Taken, since there are only exclusions and none matches it.'],
  [':(glob)*.md', 'docs/guide.md', 'default', 'Matched by *.md: * takes “docs/guide”.'],
])('%s explains its match of %s in the column %s', async ([line, path, reading, sentence]) => {
  const { rows } = await onSample(line)
  expect(explainCell(rows.find((row) => toText(row.path) === path).cells[reading])).toBe(sentence)
})

test.for([
  [':(glob)*', /syntax error/],
  ["'open", /closing quote/],
  ['$HOME/*', /value of its own/],
  ['"`id`"', /value of its own/],
  ['a;b', /takes ; for itself/],
  ['~/a', /home folder/],
  ['../*', /not followed/],
  ['{1..999999999}', /too many/],
] as const)('the shell’s column says why %s has no answer', async ([line, reason]) => {
  expect((await onSample(line)).columns.shell.failure).toMatch(reason)
})

test('a bare ! gets a remark, bad magic an error, and many stars an answer', async () => {
  expect((await onSample(':!*.md')).columns.shell.remark).toMatch(/history/)
  expect((await onSample('[!a]*')).columns.shell.remark).toBeNull()
  const { columns } = await onSample("':(nope)a'")
  expect(READINGS.map((reading) => columns[reading].failure)).toEqual(
    Array(4).fill(expect.stringMatching(/not a magic word/)),
  )
  const { rows } = await play(playgroundFilesOf([`${'a'.repeat(200)}b`]), query(`${'*a'.repeat(60)}*b`))
  expect(READINGS.filter((reading) => rows(0, 1)[0].cells[reading])).toEqual(['default', 'glob', 'shell'])
})
