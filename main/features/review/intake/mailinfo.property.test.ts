// Git is the oracle: a patch that it can read has the same author, date and message here.
import { expect } from 'vitest'
import { toText } from '../../../../shared/util/bytes'
import { test } from '../../../testing/fixtures'
import { read } from '../../../testing/mail'
import { Random, seeds } from '../../../testing/random/random'
import { TestRepo } from '../../../testing/repo'
import { composeMailbox } from '../compose'
import { readPatchFiles } from './files'

// prettier-ignore
const PEOPLE = [
  'Ann Lee <ann@example.com>', '"Lee, Ann" <ann@example.com>', 'ann@example.com (Ann Lee)', 'ann@example.com', '<ann@example.com>',
  'Ann Lee ann@example.com', 'Ann <ann@example.com> (at work)', 'Ann (the \\(real\\) one) <ann@example.com>', 'Ann <ann>',
  '"Ann \\"A\\" Lee" <ann@example.com>', '"ann@example.com" <ann@example.com>', `${'Long '.repeat(13)}<long@example.com>`,
  '=?UTF-8?q?Zo=C3=AB?= =?UTF-8?q?_M=C3=BCller?= <zoe@example.com>', '=?ISO-8859-1?B?Wm/r?= M <zoe@example.com>',
  '=?UTF-8?q?=22M=C3=BCller=2C_Z=22?= <zoe@example.com>', '=?UTF-8?q?Zo=C3=AB_=3Czoe=40example=2Ecom=3E?=', 'Ann\n  Lee <ann@example.com>',
]
// prettier-ignore
const PREFIXES = ['', '[PATCH] ', '[PATCH v2 1/3] ', '[list] [PATCH][net] ', 'Re: [PATCH] ', '[PATCH] Re: ', '[PATCH]: ', 'RE: re: ', '[tag]']
// prettier-ignore
const SUBJECTS = ['Fix it', 'net: fix [some]  of it', 'sv: Translate', 'A long\n\tfolded one', '=?UTF-8?q?Gr=C3=B6=C3=9Fe?= x', 'Revert "[a] b"']
// prettier-ignore
const LINES = [
  '', '', '', 'Some words.', 'Größe  ', '  indented', '# not a comment', '> quoted', 'Signed-off-by: Ann <ann@example.com>', '-- ', '----',
  '-- >8 --', '--8<---- cut here ----8<--', '---8<---', '>8', 'a line - with >8 in it, and many words', ' - - - %< - - -',
  'Subject: Another', 'subject: [PATCH] lower\n case', '[PATCH] In the body', 'From: Bo <bo@example.com>', 'from:bo@example.com',
  'Date: Fri, 7 Feb 2020 01:02:03 -0800', '--- Changes in v2', '---', '---  ', 'Index: a word', 'From here on',
]
const DATES = ['Tue, 3 Mar 2020 10:00:00 +0530', '3 Mar 2020 10:00 -0000', 'Tue, 03 Mar 2020 10:00:00 -0800 (PST)']

const adding = (name: string) =>
  `diff --git a/${name} b/${name}\nnew file mode 100644\n--- /dev/null\n+++ b/${name}\n@@ -0,0 +1 @@\n+x\n`
const some = (random: Random, pool: string[]) =>
  Array.from({ length: random.int(0, 7) }, () => `${random.pick(pool)}\n`).join('')

function randomMail(random: Random, name: string): string {
  const body = `${some(random, LINES)}${random.pick(['', '---\n'])}${adding(name)}`
  const encoding = random.pick(['8bit', '8bit', 'base64', 'quoted-printable'])
  const bytes = Buffer.from(body)
  const encoded = {
    base64: `${bytes.toString('base64').replace(/.{60}/g, '$&\n')}\n`,
    'quoted-printable': bytes
      .toString('latin1')
      .replace(/[=\x80-\xff]| $/gm, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase()}`),
  }
  const headers = [
    `From: ${random.pick(PEOPLE)}`,
    `${random.pick(['Subject', 'SUBJECT'])}: ${random.pick(PREFIXES)}${random.pick(SUBJECTS)}`,
    `Date: ${random.pick(DATES)}`,
    'Content-Type: text/plain; charset=utf-8',
    `Content-Transfer-Encoding: ${encoding}`,
  ]
  return `From list Thu Jan  1 00:00:00 1970\n${headers.join('\n')}\n\n${encoded[encoding] ?? body}\n`
}

const PROSE = ['', 'Some words.', '  indented', 'Größe', 'Signed-off-by: Ann <ann@example.com>']
const FORMATS: Record<string, (random: Random, name: string) => string> = {
  mbox: randomMail,
  mboxrd: (random, name) => randomMail(random, name).replace(/^From here/gm, '>>From here'),
  hg: (random, name) =>
    `# HG changeset patch\n# User ${random.pick(PEOPLE.slice(0, 6))}\n# Date 1583209800 ${random.pick([0, -19800, 28800])}\n` +
    `# Node ID abc\n${random.pick(['[a] Kept', 'net: fix'])}\n\n${some(random, PROSE)}\n${adding(name)}`,
  stgit: (random, name) =>
    `${random.pick(['Fix it', 'net: fix', '[PATCH] x'])}\n\n${random.pick(['From', 'Author'])}: ${random.pick(PEOPLE.slice(0, 6))}\n` +
    `Date: ${random.pick(DATES)}\n\nFirst.\n${some(random, PROSE)}---\n${adding(name)}`,
}

/** What each commit says, with `git am` run on a new branch. */
function commitsFrom(repo: TestRepo, args: string[], input?: string): string[] {
  repo.git('switch', '-q', '--detach', 'main')
  expect(repo.tryGit(['am', '-q', ...args], { input }).status).toBe(0)
  return repo.git('log', '--reverse', '-z', '--format=%an <%ae> %aI%n%s%n%b', 'main..').split('\0')
}

for (const [format, make] of Object.entries(FORMATS)) {
  test(`each patch in the format ${format} is committed as by git am --scissors`, async ({ repo, scratch }) => {
    repo.commit({ base: 'base\n' })
    const all = [...seeds(format === 'mbox' ? 100 : 20)]
    const texts = all.map((seed) => make(new Random(seed), `f${seed}`))
    const names = all.map((seed) => `${seed}.patch`)
    const folder = new TestRepo(scratch)
    folder.write({
      ...Object.fromEntries(names.map((name, at) => [name, texts[at]])),
      series: `# StGit\n${names.join('\n')}\n`,
    })
    const given =
      format === 'stgit'
        ? ['--patch-format=stgit-series', `${scratch}/series`]
        : [`--patch-format=${format}`, ...names.map((name) => `${scratch}/${name}`)]
    const expected = commitsFrom(repo, ['--scissors', ...given])

    const { inputs } = await readPatchFiles(null, [`${scratch}/series`])
    const mails = await Promise.all(inputs.map(async ({ content }) => (await read(Buffer.from(content))).mails))
    const patches = mails.map((each) => each.find(({ kind }) => kind === 'patch'))
    const actual = commitsFrom(repo, ['--keep', '--patch-format=mboxrd'], toText(composeMailbox(patches)))
    for (const [at, seed] of all.entries()) expect(actual[at], `seed ${seed}\n${texts[at]}`).toBe(expected[at])
  })
}
