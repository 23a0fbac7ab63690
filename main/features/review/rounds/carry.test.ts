import { describe, expect } from 'vitest'
import { lastReviewed } from '../../../../shared/features/review/rounds'
import { filesOf } from '../../../testing/diffs'
import { test } from '../../../testing/fixtures'
import { mailsOf } from '../../../testing/mail'
import { commentOn, openInbox } from '../../../testing/rounds'
import { rows, writeTopic } from '../../../testing/topics'
import { removeFromInbox } from './record'

const placesIn = ({ comments }) =>
  Object.fromEntries(
    comments.map(({ text, path, side, line, outdatedSince }) => [
      text,
      outdatedSince ? `outdated since v${outdatedSince}` : `${path} ${side} ${line}`,
    ]),
  )

describe.for(['branch', 'mail'] as const)('rounds of a %s', (source) => {
  test("across a rebase, only the author's changes show, and the rest of the review holds", async ({ repo }) => {
    repo.commit({ a: rows(), b: rows(), c: rows() })
    writeTopic(repo, {
      Same: { a: rows({ 10: 'ten' }) },
      Edited: { b: rows({ 10: 'try', 30: 'thirty' }), c: rows({ 5: 'five' }) },
      Dropped: { z: 'zed\n' },
    })
    const inbox = await openInbox(repo)
    const first = await inbox.receive(source)
    const [same, edited, dropped] = first.patches.map(({ key }) => key)
    await inbox.review(first.coverKey, { verdict: 'accepted', remark: 'On the whole' })
    await inbox.review(same, { verdict: 'accepted', viewed: ['a'], comments: [commentOn('a', 10, 'Old', 'old')] })
    await inbox.review(edited, {
      verdict: 'needs-work',
      viewed: ['b', 'c'],
      comments: [commentOn('b', 10, 'Changed'), commentOn('b', 30, 'Follows')],
    })
    await inbox.review(dropped, { comments: [commentOn('z', 1, 'Gone')] })

    // The base changes a line of the context in a, the very next line in c, and moves everything down.
    const [a, b, c] = [
      (own = {}) => `top\n${rows({ 8: 'theirs', ...own })}`,
      (own = {}) => `1\n2\n${rows(own)}`,
      (own = {}) => rows({ 6: 'theirs', ...own }),
    ]
    repo.commit({ a: a(), b: b(), c: c(), news: 'news\n' })
    writeTopic(repo, {
      New: { n: 'new\n' },
      'Same, reworded': { a: a({ 10: 'ten' }) },
      Edited: { b: b({ 10: 'better', 30: 'thirty' }), c: c({ 5: 'five' }) },
    })
    const second = await inbox.receive(source)
    const part = source === 'mail' ? 'Patch' : 'Commit'
    expect(await inbox.since(first, second)).toEqual({
      ...{ b: ['-try', '+better'], n: ['+new'], z: ['-zed'] },
      [`${part} 1: New`]: ['+New'],
      [`${part} 2: Same, reworded`]: ['-Same', '+Same, reworded'],
      [`v1, ${part.toLowerCase()} 3: Dropped`]: ['-Dropped'],
    })
    expect(await inbox.since(first, second, 'b')).toEqual({ b: ['-try', '+better'] })

    const reviews = await inbox.reviews()
    const [fresh, kept, changed] = second.patches.map(({ key }) => reviews[key])
    expect(fresh).toBeUndefined()
    expect(kept).toMatchObject({ verdict: 'accepted', viewed: ['a'], isCarried: true })
    expect(changed).toMatchObject({ verdict: null, viewed: ['c'] })
    expect(placesIn(kept)).toEqual({ Old: 'a old 11' })
    expect(placesIn(changed)).toEqual({ Changed: 'outdated since v1', Follows: 'b new 32' })
    expect(reviews[second.coverKey]).toMatchObject({ verdict: null, remark: 'On the whole' })
    expect(placesIn(reviews[second.coverKey])).toEqual({ Gone: 'outdated since v1' })
    const { text } = await inbox.engine.composeReview([second.patches[2].key], reviews, 'eml')
    expect(text).toMatch(/> \+thirty\r\n\r\nFollows[^]*line 10 of v1, outdated[^]*Changed/)
  })

  test('the same lines in another place, another mode or other bytes are another change', async ({ repo }) => {
    repo.commit({ a: rows(), run: 'run\n' })
    const send = (place: number, byte: number, mode: string) => {
      writeTopic(repo, {
        One: { a: rows({ [place]: `row ${place}\nlock()` }), bin: Buffer.from([0, byte]), run: 'run it\n' },
      })
      repo.git('switch', '-q', 'topic')
      repo.git('update-index', `--chmod=${mode}`, 'run')
      repo.git('commit', '-q', '--amend', '--no-edit')
      repo.git('switch', '-qf', 'main')
      return inbox.receive(source)
    }
    const inbox = await openInbox(repo)
    const first = await send(10, 1, '-x')
    await inbox.review(first.patches[0].key, {
      verdict: 'accepted',
      viewed: ['a', 'bin', 'run'],
      comments: [commentOn('a', 11, 'Moves')],
    })
    for (const place of [11, 30]) {
      repo.commit({ a: rows({ 40: `end ${place}` }) })
      const next = await send(place, 2, '+x')
      const review = (await inbox.reviews())[next.patches[0].key]
      expect(review).toMatchObject({ verdict: null, viewed: [] })
      expect(placesIn(review)).toEqual({ Moves: `a new ${place + 1}` })
    }
  })

  test('a line that moves to a function with the same body is another change', async ({ repo }) => {
    const body = (name: string, own: string) =>
      `int ${name}(void)\n${rows({ 5: `row 5${own}` }, 10).replace(/^row/gm, '\trow')}`
    const file = (top: string, first = '', second = '') => ({
      'a.c': top + body('first', first) + body('second', second),
    })
    repo.commit(file(''))
    writeTopic(repo, { One: file('', '\n\tunlock();') })
    const inbox = await openInbox(repo)
    await inbox.review((await inbox.receive(source)).patches[0].key, { verdict: 'accepted' })
    repo.commit(file('\n'))
    writeTopic(repo, { One: file('\n', '', '\n\tunlock();') })
    const { patches } = await inbox.receive(source)
    expect((await inbox.reviews())[patches[0].key].verdict).toBeNull()
  })

  test('over several rounds: a deleted comment stays away, and a line that is back gets its comment back', async ({
    repo,
  }) => {
    repo.commit({ a: rows() })
    const inbox = await openInbox(repo)
    const send = (commits) => (writeTopic(repo, commits), inbox.receive(source))
    const first = await send({ One: { a: rows({ 10: 'ten', 20: 'twenty', 30: 'thirty' }) } })
    const comments = [commentOn('a', 10, 'Returns'), commentOn('a', 20, 'Deleted'), commentOn('a', 30, 'Split off')]
    await inbox.review(first.patches[0].key, { comments })
    const second = await send({ One: { a: rows({ 10: 'other', 20: 'twenty', 30: 'thirty' }) } })
    const left = (await inbox.reviews())[second.patches[0].key].comments.filter(({ id }) => id !== 'Deleted')
    await inbox.review(second.patches[0].key, { comments: left, deleted: ['Deleted'] })
    await inbox.review(first.patches[0].key, { comments: [...comments, commentOn('a', 21, 'Late')] })
    await send({ One: { a: rows({ 10: 'third' }) } })
    const last = await send({
      One: { a: rows({ 10: 'ten', 20: 'twenty' }) },
      Two: { a: rows({ 10: 'ten', 20: 'twenty', 30: 'thirty' }) },
    })

    const reviews = await inbox.reviews()
    expect(last.patches.map(({ key }) => placesIn(reviews[key]))).toEqual([
      { Returns: 'a new 10', Late: 'a new 21' },
      { 'Split off': 'a new 30' },
    ])
    expect(lastReviewed(await inbox.list(), last, reviews).id).toBe(second.id)
  })
})

test('a rebase alone changes nothing, though the base renames a file and takes in the first commit', async ({
  repo,
}) => {
  repo.commit({ a: rows(), old: rows({ 1: 'another file' }) })
  writeTopic(repo, {
    Landed: { fresh: rows({}, 5), a: rows({ 3: 'three' }) },
    Rest: { fresh: rows({ 2: 'two' }, 5), old: rows({ 1: 'another file', 20: 'twenty' }) },
  })
  const inbox = await openInbox(repo)
  const first = await inbox.receive('branch')
  await inbox.review(first.coverKey, {
    verdict: 'accepted',
    viewed: ['a', 'fresh', 'old'],
    comments: [commentOn('old', 20, 'Here')],
  })
  repo.git('mv', 'old', 'new')
  repo.commit({})
  repo.git('cherry-pick', 'topic~')
  repo.git('rebase', '-q', 'main', 'topic')
  const second = await inbox.receive('branch')
  expect(await inbox.since(first, second)).toEqual({})
  const review = (await inbox.reviews())[second.coverKey]
  expect(review).toMatchObject({ verdict: 'accepted', viewed: ['fresh', 'new'] })
  expect(placesIn(review)).toEqual({ Here: 'new new 20' })
})

test('a conflict that the author resolved in a rebase is shown as one', async ({ repo }) => {
  repo.commit({ a: rows() })
  writeTopic(repo, { One: { a: rows({ 10: 'mine' }) } })
  const inbox = await openInbox(repo)
  const first = await inbox.receive('branch')
  repo.commit({ a: rows({ 10: 'theirs', 30: 'unrelated' }) })
  writeTopic(repo, { One: { a: rows({ 10: 'both', 30: 'unrelated' }) } })
  const second = await inbox.receive('branch')
  expect((await inbox.since(first, second)).a).toEqual([
    '-<<<<<<< new base',
    '-theirs',
    '-=======',
    '-mine',
    '->>>>>>> earlier round',
    '+both',
  ])
  const { files } = await filesOf(inbox.engine, { kind: 'since', older: first.id, newer: second.id, elements: [] })
  expect(files).toMatchObject([{ badge: 'conflict resolved' }])
})

test('a patch that has not arrived is not dropped, and gets its review when it comes', async ({ repo }) => {
  repo.commit({ a: rows() })
  writeTopic(repo, { One: { one: 'one\n' }, Two: { two: 'two\n' } })
  const inbox = await openInbox(repo)
  const [v1, v2] = ['-v1', '-v2'].map((version) => mailsOf(repo, 'main..topic', '--thread', version))
  await inbox.importText(v1.join(''))
  await inbox.importText(v2[1])
  const [second, first] = await inbox.list()
  await inbox.review(first.patches[0].key, { verdict: 'accepted', comments: [commentOn('one', 1, 'Waits')] })
  expect(await inbox.since(first, second)).toEqual({})
  await inbox.review(second.patches.at(-1).key, { verdict: 'deferred' })

  await inbox.importText(v2[0])
  const reviews = await inbox.reviews()
  const [one, two] = (await inbox.list())[0].patches.map(({ key }) => reviews[key])
  expect([one.verdict, placesIn(one), two.verdict, placesIn(two)]).toEqual([
    'accepted',
    { Waits: 'one new 1' },
    'deferred',
    {},
  ])
})

test('removing an old version leaves the newer one with what it had from it', async ({ repo }) => {
  repo.commit({ a: rows() })
  writeTopic(repo, { One: { one: 'one\n' } })
  const inbox = await openInbox(repo)
  const [first, second, third] = [await inbox.receive('mail'), await inbox.receive('mail'), await inbox.receive('mail')]
  await inbox.review(first.patches[0].key, { verdict: 'accepted', comments: [commentOn('one', 1, 'Stays')] })
  await removeFromInbox(inbox.repository, first.id)
  const [list, reviews] = [await inbox.list(), await inbox.reviews()]
  expect(list.map(({ id }) => id)).toEqual([third.id, second.id])
  expect(reviews[third.patches[0].key]).toMatchObject({ verdict: 'accepted', comments: [{ text: 'Stays', line: 1 }] })
  expect(lastReviewed(list, third, reviews)).toBeUndefined()
})
