import { spawnSync } from 'node:child_process'
import { expect } from 'vitest'
import { diffOf } from '../../../../../shared/features/review/mail'
import { Repository } from '../../../../session/repository'
import { test } from '../../../../testing/fixtures'
import { ADA, commitAs, mailed, read, rowDiff, rowHunk, rows } from '../../../../testing/mail'
import { TestRepo } from '../../../../testing/repo'

const BO = 'Bo Bauer <bo@example.com>'
const summary = ({ author, subject, message }) => [`${author.name} <${author.email}>`, subject, message]

async function surveyOf(repo: TestRepo, ...paths: string[]) {
  const { engine } = await Repository.openHere(repo.root)
  const { surveyed, problems } = await engine.survey({ kind: 'paths', paths }, null)
  const patches = surveyed.flatMap((each) => each.patches)
  const changes = patches.flatMap(({ mail, status }) =>
    mail.files.map(({ change, path }) => `${status} ${change} ${path}`),
  )
  return { surveyed, patches, changes, problems }
}

test('the output of git log and git show is a patch for each commit, oldest first', async ({ repo }) => {
  repo.commit({ a: rows() })
  commitAs(repo, '[tag] First', { a: rows({ 3: 'commit 1234567' }) })
  repo.git('commit', '-q', '--allow-empty', '-m', 'Empty')
  commitAs(repo, 'Second\nin two lines', { a: rows({ 3: 'commit 1234567', 9: 'x' }) }, BO)
  repo.git('notes', 'add', '-m', 'A note')
  const why = (who: string) => `Why it is needed.\n\nSigned-off-by: ${who}`
  const options = [
    '--stat',
    '--reverse',
    '--format=full',
    '--format=fuller',
    '--format=raw',
    '--graph',
    '--color --graph',
    '--decorate --abbrev-commit',
    '--date=raw',
    '--date=iso',
    '--date=relative',
  ]
  for (const option of options) {
    const { mails } = await read(repo.git('log', '-p', '-3', ...option.split(' ')))
    expect(mails.map(summary), option).toEqual([
      [ADA, '[tag] First', why(ADA)],
      [BO, 'Second in two lines', why(BO)],
    ])
    expect(
      mails.map(({ index, total, damage, time }) => [index, total, damage, time]),
      option,
    ).toEqual([1, 2].map((index) => [index, 2, null, /full$|relative/.test(option) ? 0 : 1583209800]))
  }
  expect((await read(repo.git('show').replaceAll('\n', '\r\n'))).mails.map(summary)).toEqual([
    [BO, 'Second in two lines', why(BO)],
  ])
  expect(
    (await read(repo.git('log', '-p', '-3', '--oneline', '--decorate'))).mails.map(({ subject }) => subject),
  ).toEqual(['[tag] First', 'Second in two lines'])
})

test('a description above a diff gives the author and the message', async () => {
  const cases = {
    [`Description: Shout\n Why.\n .\n And more.\nAuthor: ${BO}\nAuthor: ${ADA}\nBug-Debian: https://example.com/1\nForwarded: no\n---\n`]:
      [BO, 'Shout', `Why.\n\nAnd more.\n\nBug-Debian: https://example.com/1\nCo-authored-by: ${ADA}`],
    [`From: ${BO}\nDescription: Shout\n\nWhy.\n\n`]: [BO, 'Shout', 'Why.'],
    [`Subject: Shout\nAuthor: ${BO}\n`]: [BO, 'Shout', ''],
    [`# Description: Shout\n# Author: ${BO}\n`]: [BO, 'Shout', ''],
    [`# User ${BO}\n# Date 1 0\nShout\n\n`]: [BO, 'Shout', ''],
    [`From: ${BO}\nSubject: Shout\nWhy.\n`]: [BO, 'Shout', 'Why.'],
    ['Shout\n\nWhy.\n\nDate: not now\n\nIndex: p/a\n=====================\n']: [
      ' <>',
      'Shout',
      'Why.\n\nDate: not now',
    ],
    [mailed({ id: 'hg', subject: '[PATCH] Shout' }, `# HG changeset patch\n# User ${BO}\n# Date 0 0\nShout\n\nWhy.\n`)]:
      [BO, 'Shout', 'Why.'],
  }
  for (const [head, expected] of Object.entries(cases))
    expect((await read(head + rowDiff(3))).mails.map(summary), head).toEqual([expected])
  const exported = [3, 9].map((row) => `# HG changeset patch\n# User ${BO}\nRow ${row}\n\n${rowDiff(row)}`)
  expect((await read(exported.join(''))).mails.map(({ subject, index }) => `${index} ${subject}`)).toEqual([
    '1 Row 3',
    '2 Row 9',
  ])
})

test('a patch is taken out of fences, indentation and quotation', async () => {
  const diff = 'diff --git a/a b/a\n--- a/a\n+++ b/a\n@@ -1,3 +1,3 @@\n ```\n-a\n+b\n ```\n'
  const behind = (margin: string, text: string) => text.replace(/^(?=.)/gm, margin)
  const cases = {
    [diff]: 'in',
    [`\`\`\`diff\n${diff}\`\`\``]: 'in',
    [`~~~~\n${diff}~~~~\n- Thanks\n`.replaceAll('\n', '\r\n')]: 'in',
    [`Try this\n\n${behind('  ', `\`\`\`patch\n${diff}\`\`\`\n`)}\n\`\`\`sh\nmake\n\`\`\`\n`]: 'Try this',
    [`See:\n\`\`\`\n${mailed({ id: 'm', subject: '[PATCH] Mailed' }, diff)}\`\`\`\n`]: 'Mailed',
    [behind('    ', diff)]: 'in',
    [behind('> ', diff)]: 'in',
  }
  for (const [text, subject] of Object.entries(cases)) {
    const { mails } = await read(text, 'in.txt')
    expect(
      mails.map((mail) => [mail.subject, mail.message, diffOf(mail.files)]),
      text,
    ).toEqual([[subject, '', diff]])
  }
})

test('a diff of two folders adds, changes and deletes the right files', async ({ repo, scratch }) => {
  repo.commit({ a: rows(), 'src/old': 'old\n' })
  const folder = new TestRepo(scratch)
  const patch = async (text: string) => (folder.write({ 'x.diff': text }), surveyOf(repo, `${scratch}/x.diff`))
  folder.write({ 'src.orig/a': rows(), 'src.orig/src/old': 'old\n', 'src/a': rows({ 3: 'x' }), 'src/doc/new': 'new\n' })
  const diff = (options: string, TZ = 'UTC') =>
    spawnSync('diff', [options, 'src.orig', 'src'], {
      cwd: scratch,
      env: { ...process.env, TZ, LC_ALL: 'C' },
    }).stdout.toString()
  const all = ['clean modify a', 'clean add doc/new', 'clean delete src/old']
  expect((await patch(diff('-ruN'))).changes).toEqual(all)
  expect((await patch(diff('-ruN', 'EST5'))).changes).toEqual(all)
  expect((await patch(diff('-ruN').replaceAll('\n', ' \n'))).changes).toEqual(all)
  // Some build systems date every file 1970.
  expect((await patch(diff('-ruN').replace(/\t.*/g, '\t1970-01-01 00:00:01 +0000'))).changes).toEqual(all)
  expect((await patch(diff('-ru'))).patches[0].row.omissions).toEqual(['Only in src: doc', 'Only in src.orig: src'])
  expect((await patch(diff('-rc'))).problems[0]).toContain('context diff')

  const alone = {
    '--- /dev/null\n+++ proj/src/new\n@@ -0,0 +1 @@\n+x\n': 'clean add src/new',
    '--- /dev/null\n+++ src/new\n@@ -0,0 +1 @@\n+x\n': 'clean add src/new',
    '--- proj/src/old\n+++ /dev/null\n@@ -1 +0,0 @@\n-old\n': 'clean delete src/old',
    [`--- proj/a.orig\n+++ proj/a\n${rowHunk(3)}`]: 'clean modify a',
  }
  for (const [text, change] of Object.entries(alone)) expect((await patch(text)).changes, text).toEqual([change])
})

test('a series file gives the order and the options, and what it does not list stays out', async ({
  repo,
  scratch,
}) => {
  repo.commit({ a: rows({ 9: 'ROW 9' }) })
  const folder = new TestRepo(`${scratch}/debian/patches`)
  const series =
    '# A comment\r\nz.patch # first\r\n\r\n#off.patch\r\nempty\r\nsub/two words -p0\r\nback.patch -p1 -R\r\n'
  folder.write({
    series: `\ufeff${series}`,
    'z.patch': mailed({ id: 'z', subject: '[PATCH v4 7/9] Zed' }, rowDiff(3)),
    'sub/two words': `--- a\n+++ a\n${rowHunk(6)}`,
    'back.patch': rowDiff(9),
    'off.patch': rowDiff(11),
    empty: '',
  })
  for (const paths of [
    [folder.root],
    [`${folder.root}/series`],
    ['off.patch', 'series', 'z.patch'].map((name) => `${folder.root}/${name}`),
  ]) {
    const { surveyed, patches, problems } = await surveyOf(repo, ...paths)
    expect([problems, surveyed.map(({ series }) => series.title)]).toEqual([[], ['debian/patches']])
    expect(patches.map(({ mail, status }) => `${mail.index} ${mail.subject} ${status}`)).toEqual([
      '1 Zed clean',
      '2 two words clean',
      '3 back clean',
    ])
  }

  const repository = await Repository.openHere(repo.root)
  for (const text of [series, 'back.patch -R\nz.patch\n']) {
    folder.write({ series: text })
    await repository.reviewStore.add(
      (await repository.engine.readPatches({ kind: 'paths', paths: [folder.root] })).batches,
    )
  }
  expect(
    (await repository.engine.inbox([], [])).series.map(({ total, missing, isNewest }) => [total, missing, isNewest]),
  ).toEqual([
    [2, [], true],
    [3, [], false],
  ])
  for (const [text, problem] of [
    ['gone.patch', 'gone.patch: there is no such file'],
    ['z.patch --fuzz=3', 'line 1 has the option --fuzz=3'],
    ['#z.patch', 'lists no patches'],
  ]) {
    folder.write({ series: text })
    expect((await surveyOf(repo, folder.root)).problems).toEqual([expect.stringContaining(problem)])
  }
})

test('a diff in a reply is a patch if it is offered as one, or if there is nothing else', async () => {
  const original = mailed({ id: 'p', subject: '[PATCH] Mine' }, rowDiff(3))
  const patchesIn = async (...mails: string[]) =>
    (await read(mails.join(''))).mails
      .filter(({ kind }) => kind === 'patch')
      .map(({ subject, author }) => `${subject}, ${author.name}`)
  const reply = (text: string) =>
    mailed({ id: 'r', parent: 'p', subject: 'Re: [PATCH] Mine', from: BO }, text + rowDiff(9))
  expect(await patchesIn(original, reply('> Hm\n\nOr this?\n\n'))).toEqual(['Mine, Ada Author'])
  expect(await patchesIn(reply('Or this?\n\n'))).toEqual(['Mine, Bo Bauer'])
  expect((await patchesIn(original, reply('From: Cy <cy@example.com>\nSubject: Other\n\n')))[1]).toBe('Other, Cy')
  expect((await patchesIn(original, reply(`Better.\n\nSigned-off-by: ${BO}\n---\n`)))[1]).toBe('Mine, Bo Bauer')
})

test('a request to pull is listed with its address and branch, and its diff is no patch', async ({ repo }) => {
  repo.commit({ a: rows() })
  const base = repo.git('rev-parse', 'HEAD').trim()
  repo.git('switch', '-qc', 'louder')
  commitAs(repo, 'Shout', { a: rows({ 3: 'x' }) })
  const url = 'https://example.com/rows.git'
  const request = repo.git('request-pull', '-p', base, '.', 'louder').replace(/^ +\S+ louder$/m, `  ${url} louder`)
  const tip = repo.git('rev-parse', 'HEAD').trim()
  const mailOf = async (subject: string, text: string) => (await read(mailed({ id: 'm', subject }, text))).mails
  expect(await mailOf('Rows for 2.0', request)).toMatchObject([
    { kind: 'cover', base, pull: { url, ref: 'louder', tip } },
  ])
  const typed = {
    [`See\n https://example.com/talk\n\nand\n\n ${url} tags/v1`]: { url, ref: 'tags/v1' },
    [`  ${url}\ntags/wrapped\n`]: { url, ref: 'tags/wrapped' },
    '  git@example.com:a/b.git\n\nThanks': { url: 'git@example.com:a/b.git', ref: 'HEAD' },
  }
  for (const [text, pull] of Object.entries(typed))
    expect(await mailOf('[GIT PULL v2] Rows', text), text).toMatchObject([{ subject: 'Rows', pull }])
  expect((await mailOf('[GIT PULL] Rows', '  /a/folder main\n'))[0].pull).toBeUndefined()
})
