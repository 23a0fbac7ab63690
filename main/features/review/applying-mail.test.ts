// Applying patches that do not simply fit, and what is added and said on the way.
import { expect } from 'vitest'
import { whitespaceErrors } from '../../../shared/features/review/lints'
import { actionOf } from '../../../shared/model/action'
import { pathlight } from '../../testing/cli'
import { runBothWays, test } from '../../testing/fixtures'
import { withMail } from '../../testing/inbox'
import { commitAs, mailed, mailsOf, read, replyTo, rowDiff, rowHunk, rows } from '../../testing/mail'
import type { TestRepo } from '../../testing/repo'

const patches = (repo: TestRepo, input: string, ...args: string[]) =>
  pathlight(repo, ['patches', ...args, '-'], { input })
const trailers = (repo: TestRepo) => repo.git('log', '-1', '--format=%(trailers)').trim().split('\n')

async function imported(repo: TestRepo, text: string) {
  const { engine, series } = await withMail(repo, text)
  const applying = (at: number, options = {}) =>
    actionOf('apply-series', options, ...series[at].patches.filter(({ damage }) => !damage).map(({ key }) => key))
  return { engine, applying }
}

test('a patch whose blobs are missing goes on with less context, or with its rejects', async ({ repo }) => {
  repo.commit({ a: rows({ 2: 'reworded' }) })
  const drifted = `--- a/a\n+++ b/a\n@@ -2,7 +2,7 @@\n row 2\n row 3\n row 4\n-row 5\n+ROW 5\n row 6\n row 7\n row 8\n`
  const { engine, applying } = await imported(repo, drifted)
  const { offers, refusal } = await engine.preview(applying(0))
  expect(refusal.message).toContain('does not fit')
  expect(offers.map(({ label }) => label)).toEqual([
    'Apply with 2 lines of context',
    'Apply what fits, and keep the rejects',
  ])
  await runBothWays(repo, applying(0, { context: '2' }))
  expect(repo.read('a')).toBe(rows({ 2: 'reworded', 5: 'ROW 5' }))

  const clashing = `--- a/a\n+++ b/a\n${rowHunk(2)}${rowHunk(5, 'five')}${rowHunk(9)}`
  expect(patches(repo, clashing, '--json').json.series[0].patches).toMatchObject([
    { status: 'conflict', fitsWithContext: null, rejects: [{ hunk: rowHunk(2) }, { hunk: rowHunk(5, 'five') }] },
  ])
  repo.git('config', 'am.threeWay', 'true')
  await runBothWays(repo, (await imported(repo, clashing)).applying(1, { reject: true }), { outcome: 'halted' })
  expect(repo.read('a')).toBe(rows({ 2: 'reworded', 5: 'ROW 5', 9: 'ROW 9' }))
  expect(repo.read('a.rej')).toContain('+five')
})

test('a deletion without its lines deletes the file only if that is the one it names', ({ repo }) => {
  repo.commit({ a: rows(), 'pic.bin': '\0', kept: 'x\n' })
  repo.git('switch', '-qc', 'topic')
  commitAs(repo, 'Change', { a: rows({ 3: 'x' }) })
  commitAs(repo, 'Drop', { a: null, 'pic.bin': null })
  const [mailbox, tree] = [mailsOf(repo, 'main', '-D', '--no-binary').join(''), repo.git('rev-parse', 'HEAD^{tree}')]
  repo.git('switch', '-q', 'main')
  expect(patches(repo, mailbox, '--apply').status).toBe(0)
  expect(repo.git('rev-parse', 'HEAD^{tree}')).toBe(tree)
  const other = 'diff --git a/kept b/kept\ndeleted file mode 100644\nindex abcdef1..0000000\n'
  expect(patches(repo, other, '--json').json).toMatchObject({
    problems: [],
    series: [{ patches: [{ status: 'conflict' }] }],
  })
})

test('an old, incomplete, partial or nacked version says so in its plan', async ({ repo }) => {
  repo.commit({ a: rows() })
  const part = (id: string, numbers: string, row: number, parent = '') =>
    mailed({ id, parent, subject: `[PATCH ${numbers}] Row ${row}` }, rowDiff(row))
  const [first, second] = [part('1', '1/4', 3), part('2', '2/4', 6, '1')]
  const cut = part('3', '3/4', 9, '1').replace(' row 10\n', '@@ -')
  const nack = replyTo(first, 'R <r@example.com>', 'Nacked-by: R <r@example.com>')
  const { engine, applying } = await imported(repo, [first, second, cut, nack, part('4', 'v2 2/4', 6, '2')].join(''))
  const warnings = async (at: number) => (await engine.preview(applying(at))).advice.map(({ message }) => message)
  expect(await warnings(1)).toEqual([
    'This is v1 of "Row 3", which v2 supersedes.',
    '"Row 3" is applied without its missing part 4.',
    '"Row 3" is applied without its damaged part 3.',
    'A reply objects: Nacked-by: R <r@example.com>.',
  ])
  expect(await warnings(0)).toContain('v2 replaces only some patches, and takes part 1 from v1.')
})

test("a Link is added on request, and a trailer in someone else's name only on request", ({ repo }) => {
  repo.commit({ a: rows() })
  const patch = mailed({ id: 'a/b+c', subject: '[PATCH] Shout' }, rowDiff(3))
  const mailbox = patch + replyTo(patch, 'R <r@example.com>', 'Acked-by: Bo <bo@example.com>')
  expect(patches(repo, mailbox, '--apply', '--link').stderr).toContain(
    'Left out, since someone else sent it: Acked-by: Bo',
  )
  expect(trailers(repo)).toEqual(['Link: https://lore.kernel.org/r/a%2Fb+c@example.com'])
  repo.git('reset', '-q', '--hard', 'HEAD~')
  repo.git('config', 'b4.linkmask', 'https://example.com/%s/')
  patches(repo, mailbox, '--apply', '--link', '--sloppy-trailers', '--signoff')
  expect(trailers(repo)).toEqual([
    'Acked-by: Bo <bo@example.com>',
    'Link: https://example.com/a%2Fb+c@example.com/',
    'Signed-off-by: Test <test@example.com>',
  ])
})

test('--path lists and applies only the patches that touch it', ({ repo }) => {
  repo.commit({ 'src/a.c': 'a\n', 'doc/old.md': rows() }, 'Base')
  repo.git('switch', '-qc', 'topic')
  commitAs(repo, 'Code', { 'src/a.c': 'b\n', other: 'x\n' })
  commitAs(repo, 'Move', { 'doc/old.md': null, 'new.md': rows() })
  const mailbox = mailsOf(repo, 'main').join('')
  repo.git('switch', '-q', 'main')
  const subjects = (...args: string[]) =>
    patches(repo, mailbox, '--json', ...args).json.series.map((series) => series.patches.map(({ subject }) => subject))
  expect(subjects('--path', 'doc')).toEqual([['Move']])
  expect(subjects('--path', '*.c', '--path', '*.md')).toEqual([['Code', 'Move']])
  expect(subjects('-C', 'src', '--path', 'a.c')).toEqual([['Code']])
  expect(subjects('--path', 'none')).toEqual([])
  expect(patches(repo, mailbox, '--path', ':(nonsense)a').status).toBe(2)
  patches(repo, mailbox, '--apply', '--path', '*.c')
  expect([repo.subjects(), repo.read('other')]).toEqual([['Code', 'Base'], 'x\n'])
})

test('whitespace is flagged on the lines that git diff --check names, whatever core.whitespace says', async ({
  repo,
}) => {
  repo.commit({ a: 'first\n' })
  repo.stage({ a: 'first\nend \n \tmixed\n\ttab\n    four\n\t        eight\nreturn\r\nfine\n\n' })
  const settings = [
    '',
    '-trailing-space',
    '-blank-at-eof,cr-at-eol',
    'tab-in-indent',
    'indent-with-non-tab,-space-before-tab',
    'indent-with-non-tab,tabwidth=4',
  ]
  const [{ files }] = (await read(repo.git('diff', '--cached'))).mails
  for (const setting of settings) {
    const { stdout } = repo.tryGit(['-c', `core.whitespace=${setting}`, 'diff', '--cached', '--check'])
    const expected = [...String(stdout).matchAll(/^a:(\d+):/gm)].map(([, line]) => Number(line))
    expect(
      whitespaceErrors(files[0], setting).map(({ line }) => line),
      setting,
    ).toEqual(expected)
  }
  repo.git('config', 'core.whitespace', '-trailing-space')
  expect((await withMail(repo, repo.git('diff', '--cached'))).series[0].patches[0].whitespaceErrors).toBe(1)
})
