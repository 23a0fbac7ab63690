import { spawnSync } from 'node:child_process'
import { chmodSync, readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { DEFAULT_DIFF_OPTIONS, NOT_EXPANDED } from '../../../shared/diff/options'
import { actionOf } from '../../../shared/model/action'
import { toBytes } from '../../../shared/util/bytes'
import { NO_REVIEW } from '../../../shared/features/review/notes'
import { Repository } from '../../session/repository'
import { pathlight } from '../../testing/cli'
import { filesOf } from '../../testing/diffs'
import { planOf, run, runBothWays, step, test } from '../../testing/fixtures'
import { withMail } from '../../testing/inbox'
import { ADA, commitAs, mailsOf, read, replyTo } from '../../testing/mail'
import { everyByte } from '../../testing/observe'
import { TestRepo } from '../../testing/repo'

const numbered = (changes = {}) => Array.from({ length: 20 }, (_, at) => `${changes[at + 1] ?? at + 1}\n`).join('')
const save = (scratch: string, files) => (
  new TestRepo(scratch).write(files),
  Object.keys(files).map((name) => `${scratch}/${name}`)
)
const statusesIn = ({ json }) => json.series.flatMap(({ patches }) => patches.map(({ status }) => status))

/** Makes the commits on a branch, and gives them as mail with HEAD back where it was. */
function sent(repo: TestRepo, commits: Record<string, object>, ...options: string[]) {
  repo.git('switch', '-qC', 'topic')
  for (const [subject, files] of Object.entries(commits)) commitAs(repo, subject, files as never)
  const mails = mailsOf(repo, 'main', ...options)
  repo.git('switch', '-q', 'main')
  return mails
}

async function imported(repo: TestRepo, text: string) {
  const { repository, series } = await withMail(repo, text)
  return { repository, series, keys: series.at(-1).patches.map(({ key }) => key) }
}

test('each patch is tried on those before it, and the checkout stays untouched', ({ repo, scratch }) => {
  repo.commit({ a: numbered(), b: numbered(), c: numbered(), d: numbered() })
  const commits = {
    New: { fresh: 'one\n' },
    'On top': { fresh: 'two\n' },
    Near: { a: numbered({ 10: 'theirs' }) },
    Same: { b: numbered({ 10: 'both' }) },
    Clash: { c: numbered({ 10: 'theirs' }) },
    Overtaken: { d: numbered({ 10: 'theirs' }) },
  }
  const files = save(scratch, {
    'plain.mbox': sent(repo, commits).join(''),
    'based.mbox': mailsOf(repo, 'main..topic', '--base=main').join(''),
  })
  repo.git('cherry-pick', 'topic')
  repo.commit({
    a: numbered({ 8: 'ours' }),
    b: numbered({ 10: 'both' }),
    c: numbered({ 10: 'ours' }),
    d: numbered({ 10: 'later' }),
  })
  repo.write({ a: 'dirty' })
  const before = everyByte(repo)

  const result = pathlight(repo, ['patches', '--json', files[0]])
  expect([result.status, statusesIn(result)]).toEqual([
    0,
    ['clean', 'clean', 'three-way', 'applied', 'conflict', 'applied'],
  ])
  expect(result.json.series[0].patches[4]).toMatchObject({
    subject: 'Clash',
    author: { name: 'Ada Author', email: 'ada@example.com' },
    files: ['c'],
    trailers: [`Signed-off-by: ${ADA}`],
    conflicts: [{ path: 'c', lines: [10] }],
  })
  expect(new Set(statusesIn(pathlight(repo, ['patches', '--json', files[1]])))).toEqual(new Set(['clean']))
  expect(new Set(statusesIn(pathlight(repo, ['patches', '--json', '--base', 'topic', files[0]])))).toEqual(
    new Set(['applied']),
  )
  expect(everyByte(repo)).toEqual(before)
})

test('--apply commits the newest version with its authors, dates and trailers, and one undo takes it back', ({
  repo,
  scratch,
}) => {
  repo.commit({ 'dos.txt': 'one\r\ntwo\r\n', 'pic.bin': '\0one', old: numbered(), 'run.sh': 'x\n' }, 'Base')
  const v1 = sent(repo, { '[core] Say "From"': { wrong: 'v1\n' }, Kinds: { wrong: null } }, '--thread')
  repo.git('switch', '-qC', 'topic')
  commitAs(
    repo,
    '[core] Say "From"',
    { 'dos.txt': 'one\r\n2\r\n', 'new.bat': 'echo\r\n' },
    'Zoë "Z" Müller <zoe@example.com>',
  )
  chmodSync(repo.path('run.sh'), 0o755)
  commitAs(repo, 'Kinds', { 'pic.bin': '\0two', old: null, 'né w': numbered(), latin: 'caf\udce9\n' })
  const v2 = mailsOf(repo, 'main', '-v2', '--thread')
  repo.git('switch', '-q', 'main')
  const mailbox = [...v2, replyTo(v2[1], 'R <r@example.com>', 'Acked-by: R <r@example.com>'), ...v1].join('')
  const history = (tip: string) => repo.git('log', '-2', '--format=%T %an %ae %aI %s', tip)

  // The patch as it was sent, and as a Windows editor saves it, which hides the files' own carriage returns.
  for (const content of [mailbox, mailbox.replace(/\r?\n/g, '\r\n')]) {
    const { status, stderr } = pathlight(repo, [
      'patches',
      '--apply',
      '--keep-brackets',
      '--tested-by',
      '--signoff',
      ...save(scratch, { 'all.mbox': content }),
    ])
    expect(status, stderr).toBe(0)
    expect(history('HEAD')).toBe(history('topic'))
    expect(repo.git('log', '-1', '--format=%(trailers)').trim().split('\n')).toEqual([
      `Signed-off-by: ${ADA}`,
      'Acked-by: R <r@example.com>',
      'Tested-by: Test <test@example.com>',
      'Signed-off-by: Test <test@example.com>',
    ])
    expect(pathlight(repo, ['patches', '--apply', `${scratch}/all.mbox`]).status).toBe(0)
    expect(pathlight(repo, ['undo']).status).toBe(0)
    expect([repo.subjects(), repo.status()]).toEqual([['Base'], []])
  }
})

test('a patch that was saved in a Windows code page makes the same UTF-8 files', ({ repo, scratch }) => {
  repo.commit({ a: 'één\n', b: 'plain\n' })
  const mailbox = sent(repo, {
    First: { a: 'één\ntwee\n', c: 'größe\n' },
    Second: { b: 'plain\ncafé\n', c: 'größer\n' },
  }).join('')
  pathlight(repo, [
    'patches',
    '--apply',
    ...save(scratch, { 'a.mbox': Buffer.from(mailbox.replace(/\n/g, '\r\n'), 'latin1') }),
  ])
  expect(repo.git('rev-parse', 'HEAD^{tree}')).toBe(repo.git('rev-parse', 'topic^{tree}'))
})

test('a folder and a Maildir are read, and damage is reported without applying anything', ({ repo, scratch }) => {
  repo.commit({ a: 'a\n' }, 'Base')
  const [first, second] = sent(repo, { First: { b: 'b\n' }, Second: { c: 'c\nd\n' } })
  const eml = (mail: string) => mail.slice(mail.indexOf('\n') + 1)
  save(scratch, {
    'box/cur/2:2,S': eml(second),
    'box/new/1': eml(first),
    'box/tmp/3': 'half',
    'out/1.patch': first,
    'out/2.patch': second.slice(0, second.indexOf('+d')),
    'out/README': 'Hello',
  })
  expect(statusesIn(pathlight(repo, ['patches', '--json', `${scratch}/box`]))).toEqual(['clean', 'clean'])
  const damaged = pathlight(repo, ['patches', '--json', '--apply', `${scratch}/out`])
  expect(damaged).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/2\.patch, line \d+, in "\[PATCH 2\/2\] Second"/),
  })
  expect([statusesIn(damaged), repo.subjects()]).toEqual([['clean'], ['Base']])
  expect(pathlight(repo, ['patches', '--json', '--range', 'topic']).json.series).toMatchObject([
    { title: 'topic', patches: [{ subject: 'First' }, { subject: 'Second' }] },
  ])
  expect(pathlight(repo, ['patches']).status).toBe(2)
})

test('only the matching files are applied, here, on a branch or in a worktree, as the shown text does', async ({
  repo,
  scratch,
}) => {
  repo.commit({ 'src/a.c': 'a\n', 'doc/a.md': 'a\n' }, 'Base')
  const { keys } = await imported(
    repo,
    sent(repo, { Both: { 'src/a.c': 'b\n', 'doc/a.md': 'b\n' }, Docs: { 'doc/b.md': 'b\n' } }).join(''),
  )
  const applying = (options, ...elements) => ({
    ...actionOf('apply-series', options, ...keys),
    selection: { kind: 'pattern', elements },
  })
  const { changes, shell } = await planOf(repo, applying({}, '*.c'))
  expect([changes, shell]).toEqual([['src/a.c modify modify'], expect.stringContaining('| git am --3way')])
  const text = await (await Repository.openHere(repo.root)).engine.planText(applying({}, '*.c'), 'posix')
  expect((await planOf(repo, text)).changes).toEqual(changes)
  const copy = repo.cloneTo(`${scratch}/copy`)
  spawnSync('bash', { cwd: copy.root, input: text })
  await runBothWays(repo, applying({ branch: 'review' }, '*.c'))
  expect([repo.subjects(), repo.git('rev-parse', 'HEAD^{tree}')]).toEqual([
    ['Both', 'Base'],
    copy.git('rev-parse', 'HEAD^{tree}'),
  ])
  await step(repo, 'undo')

  await runBothWays(repo, applying({ branch: 'apart', worktree: `${scratch}/apart` }))
  expect([new TestRepo(`${scratch}/apart`).subjects(), repo.subjects()]).toEqual([['Docs', 'Both', 'Base'], ['Base']])
})

test('a conflict is named beforehand, and undo takes back the patches before it too', async ({ repo }) => {
  repo.commit({ a: numbered() })
  const { keys } = await imported(
    repo,
    sent(repo, { First: { b: 'b\n' }, Clash: { a: numbered({ 3: 'theirs' }) } }).join(''),
  )
  repo.commit({ a: numbered({ 3: 'ours' }) })
  expect((await planOf(repo, actionOf('apply-series', {}, ...keys))).remarks).toEqual({ a: 'Conflict' })
  await runBothWays(repo, actionOf('apply-series', {}, ...keys), { outcome: 'halted' })
  repo.stage({ a: 'resolved\n' })
  await run(repo, 'git am --continue')
  expect(repo.subjects().slice(0, 2)).toEqual(['Clash', 'First'])
})

test('a review survives a removal and a second import, and exports as a reply and as Markdown', async ({ repo }) => {
  repo.commit({ a: numbered() })
  const [mail] = sent(
    repo,
    { 'Größe *one*': { a: numbered({ 3: 'three ``` ' }) } },
    '--thread',
    '--cc=list@example.com',
  )
  const { repository, keys } = await imported(repo, mail)
  const review = {
    ...NO_REVIEW,
    verdict: 'needs-work',
    remark: `Bcc: nobody\n\n${'word '.repeat(20)}\n- ${'item '.repeat(15)}\n    ${'code '.repeat(15)}end`,
    comments: [{ id: 'one', path: 'a', side: 'new', line: 3, quote: 'three ``` ', text: 'Why thrée?' }],
  }
  await repository.reviewStore.saveReview(keys[0], review)
  await repository.reviewStore.remove(keys)
  expect((await repository.engine.inbox([], [])).series).toEqual([])
  const again = await imported(repo, mail.replace(/\n/g, '\r\n'))
  expect(again.series[0].patches).toMatchObject([{ key: keys[0], whitespaceErrors: 1, lacksSignOff: false }])
  const reviews = await again.repository.reviewStore.reviews()

  const { text } = await repository.engine.composeReview(keys, reviews, 'eml', ['Tested-by'])
  const [[original], [reply]] = [(await read(mail)).mails, (await read(text)).mails]
  expect(reply).toMatchObject({
    kind: 'reply',
    references: [original.id],
    fullSubject: 'Re: [PATCH] Größe *one*',
    addresses: { from: 'Test <test@example.com>', others: `${ADA}, list@example.com` },
  })
  expect(reply.message).toContain('> -3\n> +three ``` \n\nWhy thrée?')
  expect(reply.message).toMatch(/\n(word ){13}word\n(word ){5}word\n- (item ){13}item\n {2}item\n {4}(code ){15}end\n/)
  expect(reply.message).toMatch(/\n\nThis needs more work\.\n\nTested-by: Test <test@example.com>$/)
  const markdown = (await repository.engine.composeReview(keys, reviews, 'markdown')).text
  expect(markdown).toMatch(/Größe \\\*one\\\*[^]*\*\*Needs work\.\*\*[^]*### a, line 3\n\n````diff\n[^]*Why thrée\?/)
})

test('two versions are compared though neither applies here', async ({ repo, scratch }) => {
  repo.commit({ a: numbered() })
  const v1 = sent(repo, {
    Kept: { kept: numbered() },
    Changed: { a: numbered({ 9: 'x', 10: 'y', 11: 'first try' }) },
    Dropped: { z: 'z\n' },
  })
  const v2 = sent(
    repo,
    { Kept: { kept: numbered() }, Changed: { a: numbered({ 9: 'x', 10: 'y', 11: 'second try' }) } },
    '-v2',
  )
  const { repository, series } = await imported(TestRepo.create(`${scratch}/empty`), [...v1, ...v2].join(''))
  const { engine } = repository
  const view = { options: { ...DEFAULT_DIFF_OPTIONS, ignoreWhitespace: true }, expansion: NOT_EXPANDED }
  const changedLines = async ({ target }) =>
    (await engine.fileDiffRows(target, view, 'unified', 0, 100))
      .filter(({ line }) => line && line.kind !== 'context')
      .map(({ line }) => line)
  const { files } = await filesOf(engine, { kind: 'range', older: series[1].id, newer: series[0].id })
  expect(files.map(({ title, badge }) => `${title} (${badge})`)).toEqual([
    '1: Kept (same)',
    '2: Changed (changed)',
    '3: Dropped (dropped)',
  ])
  expect(await changedLines(files[1])).toMatchObject([
    { kind: 'removed', text: '+first try' },
    { kind: 'added', text: '+second try' },
  ])

  const patch = { kind: 'patch', mail: series[0].patches[1].key, elements: [] }
  const lines = await changedLines((await filesOf(engine, patch)).files[0])
  expect(lines.at(-1)).toMatchObject({ newNumber: 11, text: 'second try' })
  expect((await filesOf(engine, { ...patch, elements: [':!a'] })).total).toBe(0)
})

test('commits are exported with a version and a cover letter, inside the working tree or outside', async ({
  repo,
  scratch,
}) => {
  repo.commit({ a: 'a\n' })
  sent(repo, { First: { b: 'b\n' }, Second: { c: 'c\n' } })
  const options = { 'reroll-count': '2', 'cover-letter': true, 'output-directory': `${scratch}/out` }
  const exporting = { ...actionOf('format-patch', options, 'main..topic'), content: toBytes('A séries\n\nIts story.') }
  await runBothWays(repo, exporting, { see: () => readdirSync(scratch, { recursive: true }) })
  expect(pathlight(repo, ['patches', '--json', `${scratch}/out`]).json.series).toMatchObject([
    { title: 'A séries', version: 2, missing: [] },
  ])
  expect((await planOf(repo, 'git format-patch -1 topic')).changes).toEqual(['0001-Second.patch - add'])
  await runBothWays(repo, 'git format-patch -o patches main..topic')
  await runBothWays(repo, 'git am patches/0001-First.patch')
  expect((await planOf(repo, 'git format-patch nowhere')).refusal.message).toContain('unknown revision')
})
