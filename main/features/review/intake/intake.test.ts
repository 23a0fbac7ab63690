import { chmodSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect } from 'vitest'
import { toText } from '../../../../shared/util/bytes'
import { diffOf } from '../../../../shared/features/review/mail'
import { parseSubject } from '../../../../shared/features/review/subject'
import { test } from '../../../testing/fixtures'
import { commitAs, mailsOf, read } from '../../../testing/mail'
import { Random, seeds } from '../../../testing/random/random'
import { LIMITS } from './limits'

const AUTHOR = 'Zoë Müller, Jr <zoe@example.com>'
const SUBJECT = 'größe: say "hello" in a subject that is long enough to be folded over two lines of the header'

function onePatch(repo, ...options: string[]) {
  repo.commit({ 'src/é a.c': 'one\ntwo\n\nthree\n' })
  commitAs(repo, SUBJECT, { 'src/é a.c': 'one\nzwölf = 12\n\nthree\n', 'new.txt': 'From here\n' }, AUTHOR)
  return mailsOf(repo, '-1', ...options)[0]
}

const essence = ({ subject, author, message, files, damage }) => ({
  subject,
  author,
  message,
  diff: diffOf(files),
  damage,
})
const crlf = (text: string) => text.replace(/\n/g, '\r\n')

function encodedAs(mail: string, encoding: string, encode: (body: Buffer) => string) {
  const split = mail.indexOf('\n\n')
  return `${mail.slice(0, split).replace('Encoding: 8bit', `Encoding: ${encoding}`)}\n\n${encode(Buffer.from(mail.slice(split + 2)))}`
}

const quotedPrintable = (body: Buffer) =>
  body
    .toString('latin1')
    .replace(/[=\x80-\xff]| $/gm, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase()}`)
    .replace(/^(\w[\w -]{9})(?=\w)/gm, '$1=\n')

test('a patch reads the same however it was saved or sent', async ({ repo }) => {
  const mail = onePatch(repo)
  const [clean] = (await read(mail)).mails
  expect(clean).toMatchObject({
    subject: SUBJECT,
    author: { name: 'Zoë Müller, Jr', email: 'zoe@example.com' },
    damage: null,
  })
  expect(clean.files.map(({ path }) => toText(path))).toEqual(['new.txt', 'src/é a.c'])

  const eml = mail.slice(mail.indexOf('\n') + 1)
  const forwarded = (body: string) =>
    `From: Someone Else <else@example.com>\nSubject: [PATCH] ${SUBJECT.replace('größe', '=?ISO-8859-1?Q?gr=F6=DFe?=').replace('?=:', ':?=')}\n\n${body}`
  const below = mail.slice(mail.indexOf('\n\n') + 2)
  const forms = {
    crlf: crlf(mail),
    bom: `\ufeff${crlf(mail)}`,
    utf16: Buffer.from(`\ufeff${crlf(mail)}`, 'utf16le'),
    oldMac: mail.replace(/\n/g, '\r'),
    padded: mail.replace(/\n/g, '  \n'),
    oddFirstLine: mail.replace(/.*/, 'From somewhere'),
    gzip: gzipSync(mail),
    eml: crlf(eml),
    blankLines: `\n\n${mail}\n\n`,
    trimmed: mail.replace(/^ $/gm, '').replace(/^-- $/m, '--'),
    noFinalNewline: mail.slice(0, mail.indexOf('\n-- \n')),
    base64: encodedAs(mail, 'base64', (body) => body.toString('base64').replace(/.{76}/g, '$&\n')),
    base64WithCrlf: crlf(encodedAs(mail, 'base64', (body) => Buffer.from(crlf(body.toString())).toString('base64'))),
    quotedPrintable: crlf(encodedAs(mail, 'quoted-printable', quotedPrintable)),
    attached: mailsOf(repo, '-1', '--attach')[0],
    inline: mailsOf(repo, '-1', '--inline')[0],
    noPrefix: mailsOf(repo, '-1', '--no-prefix')[0],
    inBodyFrom: mailsOf(repo, '-1', '--from=Sender <sender@example.com>')[0],
    scissors: forwarded(
      `What about this?\n\n-- >8 --\nFrom: "Zoë Müller, Jr" <zoe@example.com>\nSubject: ${SUBJECT}\n\n${below}`,
    ),
    wholeFileAttached: `From: x@example.com\nSubject: See attached\nContent-Type: multipart/mixed; boundary=B\n\n--B\n\nHello\n--B\nContent-Type: application/octet-stream; name=a.patch\nContent-Transfer-Encoding: base64\n\n${Buffer.from(mail).toString('base64')}\n--B--\n`,
  }
  for (const [name, content] of Object.entries(forms)) {
    const { mails, problems } = await read(content)
    expect([problems, mails.filter(({ kind }) => kind === 'patch').map(essence)], name).toEqual([[], [essence(clean)]])
  }
  expect((await read(forms.utf16)).mails[0].key).toBe(clean.key)
})

test('a legacy charset is decoded in the message, and the diff keeps its bytes', async () => {
  const text =
    'From: =?KOI8-R?B?6dfBzg==?= <i@example.com>\nSubject: [PATCH] Caf\xe9\nContent-Type: text/plain; charset=ISO-8859-15\n\n5 \xa4\n---\n--- a/f\n+++ b/f\n@@ -1 +1 @@\n-a\n+\xe9\n'
  const [mail] = (await read(Buffer.from(text, 'latin1'))).mails
  expect(mail).toMatchObject({
    author: { name: 'Иван' },
    subject: 'Café',
    message: '5 €',
    files: [{ body: '@@ -1 +1 @@\n-a\n+\xe9\n' }],
  })
})

test('binary files, renames, modes and empty files are read as Git wrote them', async ({ repo }) => {
  repo.commit({ 'old name': 'a\nb\nc\n', 'run.sh': 'x\n', 'pic.bin': '\0one', gone: 'g\n', 'empty-gone': '' })
  chmodSync(repo.path('run.sh'), 0o755)
  commitAs(repo, 'All kinds', {
    'old name': null,
    'new "name"': 'a\nb\nc\n',
    'pic.bin': '\0two',
    gone: null,
    empty: '',
    'tab\there': 'no newline',
  })
  const [mail] = mailsOf(repo, '-1')
  const { files } = (await read(mail)).mails[0]
  expect(diffOf(files)).toBe(mail.slice(mail.indexOf('diff --git'), mail.lastIndexOf('-- \n')))
  expect(files.map(({ path, change }) => `${change} ${path}`)).toEqual([
    'add empty',
    'delete gone',
    'rename new "name"',
    'modify pic.bin',
    'modify run.sh',
    'add tab\there',
  ])
})

test('the diffs of other tools name the right file', async () => {
  const hunk = '@@ -1 +1 @@\n-a\n+b\n'
  const headers = {
    'src/f.c': [
      '--- old/src/f.c\t2020-01-01 00:00:00\n+++ new/src/f.c\t2020-01-01 00:00:00',
      '--- src/f.c.orig\n+++ src/f.c',
      'Index: src/f.c\n====================================\n--- src/f.c\t(revision 1)\n+++ src/f.c\t(working copy)',
    ],
    'f.c': ['--- f.c\n+++ f.c.new', '--- ./f.c\n+++ ./f.c'],
  }
  for (const [path, forms] of Object.entries(headers)) {
    for (const header of forms)
      expect((await read(`${header}\n${hunk}`, 'fix.diff')).mails, header).toMatchObject([
        { subject: 'fix', files: [{ path }] },
      ])
  }
  expect(
    (await read(`\x1b[1mdiff --git a/c b/c\x1b[m\n--- a/c\n+++ b/c\n${hunk.replace('+b', '\x1b[32m+b\x1b[m')}`))
      .mails[0].files,
  ).toMatchObject([{ body: hunk }])
  const coloured = hunk.replace('+b', '+\x1b[32mb')
  expect(
    (await read(`\x1b[33mFrom: A <a@example.com>\x1b[m\nSubject: Green\n\n--- a/c\n+++ b/c\n${coloured}`)).mails,
  ).toMatchObject([{ subject: 'Green', author: { name: 'A' }, files: [{ body: coloured }] }])
  expect((await read('--- /dev/null\r\n+++ b/n\r\n@@ -0,0 +1 @@\r\n+x\r\n')).mails[0].files).toMatchObject([
    { path: 'n', change: 'add' },
  ])
})

test('a damaged patch is reported with its mail and line, and the rest loads', async ({ repo }) => {
  const mail = onePatch(repo)
  commitAs(repo, 'Sound', { other: 'x\n' })
  const [sound] = mailsOf(repo, '-1')
  const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split('\n').length
  const wrapped = sound + mail.replace('zwölf = 12', 'zwölf =\n12!')
  const { mails } = await read(wrapped)
  expect(mails[0].damage).toBeNull()
  expect(mails[1].damage).toMatch(
    new RegExp(`^in.mbox, line ${lineOf(wrapped, '12!')}, in "\\[PATCH\\] größe.*wraps lines`),
  )

  const cuts = ['+zwölf', '@@ -1,4', 'diff --git "a/src', 'diff --git a/new']
  for (const cut of cuts)
    expect((await read(mail.slice(0, mail.indexOf(cut)))).mails[0].damage, cut).toContain('cut short')
  expect((await read(mail.replace('zwölf = 12', 'zwölf\n = 12'))).mails[0].damage).toContain('wraps lines')
})

test('a patch that points outside the repository or into .git is refused', async () => {
  const adding = (path: string) =>
    `diff --git a/${path} b/${path}\nnew file mode 100644\n--- /dev/null\n+++ b/${path}\n@@ -0,0 +1 @@\n+x\n`
  const refused = {
    [adding('../up')]: 'outside',
    [adding('a/../../up')]: 'outside',
    ['--- /etc/motd\n+++ /etc/motd\n@@ -1 +1 @@\n-a\n+b\n']: 'outside',
    [adding('.git/config')]: 'into .git',
    [adding('sub/.GIT/config')]: 'into .git',
    ['diff --git a/x b/y\nrename from x\nrename to .git/y\n']: 'into .git',
  }
  for (const [diff, cause] of Object.entries(refused))
    expect((await read(diff)).mails, diff).toMatchObject([{ files: [], damage: expect.stringContaining(cause) }])
})

test('input that is not mail, or exceeds the limits, is refused with the cause', async () => {
  expect((await read('Dear diary\n', 'a.txt')).problems).toEqual([
    'Cannot read a.txt: it holds neither mail nor a diff.',
  ])
  expect((await read(gzipSync('From x').subarray(0, 14))).problems[0]).toContain('gzip data is damaged')
  const megabyte = gzipSync(Buffer.alloc(2 ** 20))
  await expect(read(Buffer.concat(Array(LIMITS.bytes / 2 ** 20 + 1).fill(megabyte)))).rejects.toThrow(
    '256 MB, unpacked too',
  )
  await expect(read('From a Thu Jan  1 00:00:00 1970\nSubject: x\n\n'.repeat(LIMITS.mails + 1))).rejects.toThrow(
    'too many mails',
  )
})

test('prefixes are separated from the subject', () => {
  const cases = {
    '[PATCH v3 02/12] a: b': { subject: 'a: b', version: 3, index: 2, total: 12 },
    '[list] [RFC PATCHv2 net-next 0/4] Cover': { subject: 'Cover', version: 2, index: 0, total: 4 },
    '[PATCH] [net] Keep my brackets': { subject: 'Keep my brackets', brackets: '[net] ', version: 1, total: 1 },
    '[PATCH 1/2][v2] Late': { subject: 'Late', version: 2 },
    '[PATCH [net] 3 of 4] Nested': { subject: 'Nested', index: 3, total: 4 },
    'sv: Translate it': { subject: 'sv: Translate it', isReply: false },
    'Fwd: [PATCH 1/2] x': { subject: 'x', isReply: false, total: 2 },
    '[PATCH] Re: is part of it': { subject: 'is part of it', isReply: false },
    'AW: [list] Re: [PATCH 1/2] x': { subject: 'x', isReply: true, index: 1 },
    '[docs] No prefix': { subject: 'No prefix', brackets: '[docs] ', hasPrefix: false },
  }
  for (const [full, expected] of Object.entries(cases)) expect(parseSubject(full), full).toMatchObject(expected)
})

test('whatever is done to a mail, it is read or reported, and Git accepts what is read', async ({ repo }) => {
  const lines = onePatch(repo).split('\n')
  for (const seed of seeds(150)) {
    const random = new Random(seed)
    const mangled = [...lines]
    for (let edits = random.int(1, 3); edits > 0; edits--) {
      const at = random.int(0, mangled.length - 1)
      const cut = random.int(0, mangled[at].length)
      mangled.splice(
        at,
        1,
        ...random.pick([
          [],
          [mangled[at].slice(0, cut), mangled[at].slice(cut)],
          [random.pick(lines)],
          [mangled[at], mangled[at]],
        ]),
      )
    }
    const { mails, problems } = await read(mangled.join('\n'))
    expect(
      problems.filter((problem) => !problem.includes('neither mail')),
      `seed ${seed}`,
    ).toEqual([])
    for (const { files } of mails.filter(({ files }) => files.length > 0)) {
      expect(
        repo.tryGit(['apply', '--numstat'], { input: toText(diffOf(files) as never) }).stderr,
        `seed ${seed}`,
      ).not.toMatch(/corrupt|error/)
    }
  }
})
