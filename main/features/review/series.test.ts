import { expect } from 'vitest'
import { collectedTrailers } from '../../../shared/features/review/replies'
import { threadMails } from '../../../shared/features/review/series'
import { test } from '../../testing/fixtures'
import { commitAs, idOf, mailed, mailsOf, read, rowDiff, replyTo } from '../../testing/mail'
import { Random } from '../../testing/random/random'

function threeCommits(repo, ...subjects: string[]) {
  repo.commit({ base: 'base\n' })
  for (const subject of subjects.length > 0 ? subjects : ['First', 'Second', 'Third'])
    commitAs(repo, subject, { [subject]: `${subject}\n` })
}

const titled = (mails: string[], title: string) => mails.map((mail) => mail.replace('*** SUBJECT HERE ***', title))
const thread = async (mails: string[]) => threadMails((await read(mails.join(''))).mails)
const outline = ({ series }) =>
  series.map(({ title, version, patches, missing, isNewest }) => [
    title,
    version,
    patches.map(({ subject }) => subject).join(),
    missing.join(),
    isNewest,
  ])

test('parts find their series and their order, however they are threaded and shuffled', async ({ repo }) => {
  threeCommits(repo)
  const random = new Random(1)
  for (const threading of ['--thread=shallow', '--thread=deep', '--no-thread']) {
    const v1 = titled(mailsOf(repo, '-3', '--cover-letter', threading), 'A series')
    const inReply = threading === '--no-thread' ? [] : [`--in-reply-to=${idOf(v1[0])}`]
    const v2 = titled(mailsOf(repo, '-3', '-v2', '--cover-letter', threading, ...inReply), 'Named anew')
    const shuffled = [...v1, ...v2.toSpliced(2, 1)].sort(() => random.next() - 0.5)
    expect(outline(await thread(shuffled)).sort(), threading).toEqual([
      ['A series', 1, 'First,Second,Third', '', false],
      ['Named anew', 2, 'First,Third', '2', true],
    ])
    expect(outline(await thread(v1.slice(1).reverse())), threading).toEqual([
      ['First', 1, 'First,Second,Third', '', true],
    ])
  }
})

test('two versions whose mails have the same ids are both kept, each with its replies', async ({ repo }) => {
  threeCommits(repo)
  const v1 = mailsOf(repo, '-2', '--cover-letter', '--thread')
  const v2 = v1.map((mail) => mail.replace('[PATCH', '[PATCH v2'))
  const threads = await thread([...v1, ...v2, replyTo(v2[0], 'A <a@example.com>', 'Acked-by: A <a@example.com>')])
  expect(
    threads.series.map((series) => [
      series.patches.length,
      collectedTrailers(threads, series, series.patches[0]).taken,
    ]),
  ).toEqual([
    [2, []],
    [2, ['Acked-by: A <a@example.com>']],
  ])
})

test('two series of the same shape stay apart, and so do single patches of the same name', async ({ repo }) => {
  threeCommits(repo, 'A1', 'A2')
  const first = mailsOf(repo, '-2')
  for (const subject of ['B1', 'B2']) commitAs(repo, subject, { [subject]: 'b\n' }, 'Bo <bo@example.com>')
  const second = mailsOf(repo, '-2')
  for (const name of ['x', 'y']) commitAs(repo, 'Fix a typo', { [name]: 'typo\n' })
  expect(outline(await thread([first[0], second[0], second[1], first[1], ...mailsOf(repo, '-2', '-N')]))).toEqual([
    ['A1', 1, 'A1,A2', '', true],
    ['B1', 1, 'B1,B2', '', true],
    ['Fix a typo', 1, 'Fix a typo', '', true],
    ['Fix a typo', 1, 'Fix a typo', '', true],
  ])
})

test('trailers come from what a reply says, never from what it quotes, and the cover counts for all', async ({
  repo,
}) => {
  threeCommits(repo)
  const [cover, first, second, third] = mailsOf(repo, '-3', '--cover-letter', '--thread')
  const question = replyTo(second, 'Q <q@example.com>', '> Reviewed-by: Quoted <quoted@example.com>\n\nWhy?')
  const html = '<p>Acked-by: H &lt;h@example.com&gt;</p><blockquote>Acked-by: Old &lt;old@example.com&gt;</blockquote>'
  const replies = [
    replyTo(cover, 'T <t@example.com>', 'Tested-by: T <t@example.com>'),
    replyTo(first, 'R <r@example.com>', 'Fine.\n\nreviewed-by: R <r@example.com>\nTested-by: T <t@example.com>'),
    question,
    replyTo(
      question,
      'A <a@example.com>',
      'Acked-by: A <a@example.com>\n\n-----Original Message-----\nAcked-by: Old <old@example.com>',
    ),
    replyTo(first, 'H <h@example.com>', html).replace('\n\n', '\nContent-Type: text/html\n\n'),
    replyTo(third, 'L <l@example.com>', 'Reviewed-by: L <l@example.com>'),
  ]
  const threads = await thread([...replies, cover, first, second])
  const [series] = threads.series
  expect(series.patches.map((patch) => collectedTrailers(threads, series, patch).taken)).toEqual([
    ['Reviewed-by: R <r@example.com>', 'Acked-by: H <h@example.com>', 'Tested-by: T <t@example.com>'],
    ['Acked-by: A <a@example.com>', 'Tested-by: T <t@example.com>'],
  ])
})

const STAT = 'Its story.\n\n a | 2 +-\n 1 file changed, 1 insertion(+), 1 deletion(-)\n'
const patchMail = (id: string, subject: string, parent: string, row: number, text?: string) =>
  mailed({ id, subject, parent }, `---\n${rowDiff(row, text)}`)

test('patches belong to the cover letter that they answer, whatever its subject says', async () => {
  const cases = [
    ['[PATCH v3 0/2] Title', '[PATCH 1/2] A', '[PATCH 2/2] B', 3],
    ['[PATCH 0/3] Title', '[PATCH 1/2] A', '[PATCH 2/2] B', 1],
    ['[PATCH 0/2] Title', '[PATCH] A', '[PATCH] B', 1],
    ['[PATCH] Title', '[PATCH 1/2] A', '[PATCH 2/2] B', 1],
    ['Title', '[PATCH v2 1/2] A', '[PATCH v2 2/2] B', 2],
    ['[PATCH 0 of 2 V2] Title', '[PATCH 1 of 2 V2] A', '[PATCH 2 of 2 V2] B', 2],
  ] as const
  for (const [title, first, second, version] of cases) {
    const [cover, a, b] = [
      mailed({ id: 'c', subject: title }, STAT),
      patchMail('a', first, 'c', 3),
      patchMail('b', second, 'c', 9),
    ]
    expect(outline(await thread([b, cover, a])), title).toEqual([['Title', version, 'A,B', '', true]])
  }
  const report = mailed({ id: 'c', subject: 'It crashes', from: 'U <u@example.com>' }, 'Help!')
  expect(outline(await thread([report, patchMail('a', '[PATCH] A', 'c', 3)]))).toEqual([['A', 1, 'A', '', true]])
  const uncovered = [patchMail('a', '[PATCH v2 1/2] A', 'gone', 3), patchMail('b', '[PATCH 2/2] B', 'a', 9)]
  expect(outline(await thread(uncovered))).toEqual([['A', 2, 'A,B', '', true]])
})

test('a version of only some patches takes the others from the one before, with their trailers', async () => {
  const v1 = [
    mailed({ id: 'c', subject: '[PATCH 0/3] Title' }, STAT),
    ...['A', 'B', 'C'].map((name, at) => patchMail(name, `[PATCH ${at + 1}/3] ${name}`, 'c', 3 + at * 3)),
  ]
  const acks = v1.slice(1).map((mail) => replyTo(mail, 'R <r@example.com>', 'Acked-by: R <r@example.com>'))
  const v2 = [
    patchMail('A2', '[PATCH v2 1/3] A', idOf(acks[0]).slice(1, -13), 3),
    patchMail('C2', '[PATCH v2 3/3] C', 'C', 9, 'nine'),
  ]
  const threads = await thread([...v1, ...acks, ...v2, patchMail('C3', '[PATCH v3 3/3] C', 'C2', 9, 'IX')])
  expect(outline(threads)).toEqual([1, 2, 3].map((version) => ['Title', version, 'A,B,C', '', version === 3]))
  const v3 = threads.series[2]
  expect(v3.patches.map((patch) => [patch.borrowedFrom, collectedTrailers(threads, v3, patch).taken.length])).toEqual([
    [2, 1],
    [1, 1],
    [undefined, 0],
  ])
  expect(new Set(threads.series.flatMap(({ patches }) => patches.map(({ key }) => key))).size).toBe(9)
  // It answers another patch than its own, so the rest of this version is more likely lost.
  expect(outline(await thread([...v1, patchMail('C2', '[PATCH v2 3/3] C', 'c', 9)])).at(-1)).toEqual([
    'C',
    2,
    'C',
    '1,2',
    true,
  ])
})

test('a trailer is read through what mail programs do to it, and one for someone else is set apart', async () => {
  const patch = patchMail('a', '[PATCH] A', '', 3)
  const REX = 'Reviewed-by: Rex Roe <rex@example.com>'
  const taken = {
    'Reviewed-by: Rex Roe <rex@example.com<mailto:rex@example.com>>': REX,
    'Reviewed-by: Rex Roe <rex@example.com <mailto:rex@example.com> >': REX,
    'Reviewed-by: Rex Roe <mailto:rex@example.com>': REX,
    'Reviewed-by: Rex Roe &lt;rex@example.com&gt;': REX,
    'Reviewed-by: Rex Roe <[rex@example.com](mailto:rex@example.com)>': REX,
    '  REVIEWED-BY:\u00a0Rex Roe\n<rex@example.com>': REX,
    [`${REX} # arm`]: `${REX} # arm`,
    [`${REX}\n[for the docs]`]: `${REX}\n[for the docs]`,
    'Acked-by: R <rex+linux@mail.example.com>': null,
    'Acked-by: Roe, Rex <work@example.org>': null,
    'Reported-and-tested-by: rex@example.com': null,
    'Nacked-by: Rex Roe <rex@example.com>': null,
    'Fixes: 123456789abc ("Say it in\nmany words")': 'Fixes: 123456789abc ("Say it in many words")',
    'Closes: https://example.com/1<https://scan.example.com/?1>': 'Closes: https://example.com/1',
    'Link: <https://example.com/2>': 'Link: https://example.com/2',
  }
  const collected = async (reply: string) => {
    const threads = await thread([patch, reply])
    return collectedTrailers(threads, threads.series[0], threads.series[0].patches[0])
  }
  const from = (text: string) => collected(replyTo(patch, 'Rex Roe <rex@example.com>', text))
  for (const [text, trailer] of Object.entries(taken))
    expect(await from(text), text).toEqual({ taken: [trailer ?? text], doubted: [] })
  expect(
    await from('Fixes: the crash, at last\nLink: see above\nCc: Bo <bo@example.com>\nAcked-by: Bo <bo@example.com>'),
  ).toEqual({
    taken: [],
    doubted: ['Acked-by: Bo <bo@example.com>'],
  })
  const withoutRe = mailed({ id: 'r', parent: 'a', subject: '[PATCH 1/2] A', from: 'Rex Roe <rex@example.com>' }, REX)
  expect((await collected(withoutRe)).taken).toEqual([REX])
})
