import { expect } from 'vitest'
import { collectedTrailers, threadMails } from '../../../shared/features/review/series'
import { test } from '../../testing/fixtures'
import { commitAs, idOf, mailsOf, read, replyTo } from '../../testing/mail'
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
    threads.series.map((series) => [series.patches.length, collectedTrailers(threads, series, series.patches[0])]),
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
  expect(series.patches.map((patch) => collectedTrailers(threads, series, patch))).toEqual([
    ['Reviewed-by: R <r@example.com>', 'Tested-by: T <t@example.com>', 'Acked-by: H <h@example.com>'],
    ['Acked-by: A <a@example.com>', 'Tested-by: T <t@example.com>'],
  ])
})
