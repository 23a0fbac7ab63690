import { cpSync, readFileSync, readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { actionOf } from '../../../../shared/model/action'
import { toBytes } from '../../../../shared/util/bytes'
import { filesOf, viewDiff } from '../../../testing/diffs'
import { planOf, run, step, test } from '../../../testing/fixtures'
import { commitAs } from '../../../testing/mail'
import { commentOn, openInbox } from '../../../testing/rounds'
import { rows, writeTopic } from '../../../testing/topics'
import { removeFromInbox } from './record'

const whole = ({ coverKey }) => ({ kind: 'patch', mail: coverKey, elements: [] })
const subjectsOf = ({ patches }) => patches.map(({ subject }) => subject)

test('a branch is one diff from its merge base, or its commits, with the whole files', async ({ repo }) => {
  repo.commit({ a: rows(), b: rows(), link: 'a file\n' })
  writeTopic(repo, {
    One: { a: rows({ 20: 'first' }), 'sp ace "é".bin': Buffer.from([0, 1, 2]) },
    Empty: {},
    Two: { a: rows({ 20: 'second' }), b: null, c: rows(), link: { link: 'a' } },
  })
  repo.commit({ news: 'news\n' })
  repo.git('switch', '-q', 'topic')
  repo.git('merge', '-q', '--no-edit', 'main')
  repo.git('switch', '-q', 'main')
  repo.commit({ later: 'later\n' })
  repo.git('config', 'diff.noprefix', 'true')
  repo.git('config', 'diff.suppressBlankEmpty', 'true')
  const inbox = await openInbox(repo)
  const round = await inbox.receive('branch')
  expect(round).toMatchObject({ source: 'branch', version: 1, commits: { against: 'refs/heads/main' } })
  expect(subjectsOf(round)).toEqual(['One', 'Empty', 'Two'])
  expect(await inbox.changedLines(whole(round))).toEqual({
    a: ['-row 20', '+second'],
    c: [],
    link: ['-a file', '+a'],
    [toBytes('sp ace "é".bin')]: [],
  })
  const { files } = await filesOf(inbox.engine, { ...whole(round), mail: round.patches[2].key })
  expect(files.map(({ state }) => state)).toEqual(['modified', 'renamed', 'modified'])
  const { shown } = await viewDiff(inbox.repository, files[0].target, {}, { wholeFile: true })
  expect(shown).toEqual(expect.arrayContaining([' row 1', '-first', '+second', ' row 40']))
  expect(await inbox.list('c')).toMatchObject([
    { matching: 1, patches: [{ matching: 0 }, { matching: 0 }, { matching: 1 }] },
  ])

  const operands = [round.patches[0].key, round.patches[2].key]
  expect(await run(repo, { ...actionOf('apply-series'), operands })).toMatchObject({ entry: { outcome: 'done' } })
  expect(repo.git('diff', '--name-only', 'topic')).toBe('later\n')
})

test('each move is a round with all its commits, and the range-diff runs forwards', async ({ repo }) => {
  repo.commit({ a: rows() })
  const parts = (last: string) => ({ One: { one: rows() }, Two: { two: rows() }, Three: { three: rows() + last } })
  writeTopic(repo, parts(''))
  const inbox = await openInbox(repo)
  const first = await inbox.receive('branch')
  expect(await inbox.add('topic')).toBe(first.id)
  expect(await inbox.follow()).toEqual({ recorded: [], problems: [] })

  const start = repo.git('rev-parse', 'topic').trim()
  repo.commit({ news: 'news\n' })
  writeTopic(repo, parts('gained\n'))
  const results = await Promise.all([inbox.follow(), inbox.follow()])
  expect(results.flatMap(({ recorded }) => recorded)).toMatchObject([{ title: 'topic', version: 2 }])
  const [second] = await inbox.list()
  expect(second).toMatchObject({ version: 2, missing: [], total: 3, isNewest: true })
  expect(await inbox.changedLines({ kind: 'range', older: first.id, newer: second.id })).toMatchObject({
    '3: Three': expect.arrayContaining(['++gained']),
  })

  const { advice } = await planOf(repo, { ...actionOf('apply-series'), operands: first.patches.map(({ key }) => key) })
  expect(JSON.stringify(advice)).toContain('which v2 supersedes')

  repo.git('branch', '-f', 'topic', start)
  await inbox.follow()
  const all = await inbox.list()
  expect(all.map(({ version, commits }) => [version, commits.head === start])).toEqual([
    [3, true],
    [2, false],
    [1, true],
  ])
  expect(new Set(all.map(({ id }) => id)).size).toBe(3)

  repo.git('branch', '-f', 'topic', 'main')
  expect(await inbox.follow()).toEqual({ recorded: [], problems: [] })
})

test('the base is the nearest main branch, not what happens to be checked out', async ({ repo }) => {
  repo.commit({ a: 'a\n' })
  repo.branchOff('mine', { mine: 'mine\n' })
  repo.commit({ b: 'b\n' })
  writeTopic(repo, { One: { one: 'one\n' } })
  repo.git('switch', '-q', 'mine')
  const inbox = await openInbox(repo)
  expect(subjectsOf(await inbox.receive('branch'))).toEqual(['One'])

  // The author rebases on a main that only the remote has yet.
  repo.git('switch', '-q', '--detach', 'main')
  repo.commit({ c: 'c\n' })
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
  repo.git('rebase', '-q', 'origin/main', 'topic')
  await inbox.follow()
  expect((await inbox.list())[0]).toMatchObject({
    version: 2,
    total: 1,
    commits: { against: 'refs/remotes/origin/main' },
  })

  await expect(inbox.add('nowhere')).rejects.toThrow('nowhere is no commit')
  await expect(inbox.add('--all')).rejects.toThrow('--all is no commit')
  await expect(inbox.add('topic..main')).rejects.toThrow('has no commits of its own')
  await inbox.add('main~1..main~0')
  expect((await inbox.list()).find(({ title }) => title === 'main~1..main~0')).toMatchObject({
    total: 1,
    commits: { ref: null },
  })
})

test('rounds outlast their branch and gc, and leave no trace in refs or undo', async ({ repo }) => {
  repo.commit({ a: rows() })
  writeTopic(repo, { One: { a: rows({ 20: 'first' }) } })
  const inbox = await openInbox(repo)
  await run(repo, 'git tag mark')
  const refs = repo.git('for-each-ref')
  const first = await inbox.receive('branch')
  expect(repo.git('for-each-ref')).toBe(refs)
  expect(await step(repo, 'undo')).toMatchObject({ kind: 'stepped' })
  await inbox.changedLines(whole(first))
  await inbox.review(first.coverKey, { comments: [commentOn('a', 2, 'Far from the change')] })

  // The base is rewritten too, so that nothing of the first round is left in Git.
  repo.stage({ a: `top\n${rows()}` })
  repo.git('commit', '-q', '--amend', '--no-edit')
  writeTopic(repo, { One: { a: `top\n${rows({ 20: 'second' })}` } })
  const second = await inbox.receive('branch')
  repo.git('branch', '-qD', 'topic')
  repo.collectGarbage()
  expect(repo.tryGit(['cat-file', '-e', first.commits.base]).status).not.toBe(0)

  for (const each of [inbox, await openInbox(repo)]) {
    expect(await each.follow()).toEqual({ recorded: [], problems: [] })
    const [{ target }] = (await filesOf(each.engine, whole(first))).files
    const { shown } = await viewDiff(each.repository, target, {}, { wholeFile: true })
    expect(shown).toEqual(expect.arrayContaining([' row 1', '+first', ' row 40']))
    expect(await each.since(first, second)).toEqual({ a: ['-first', '+second'] })
    expect((await each.reviews())[second.coverKey].comments).toMatchObject([{ line: 3 }])
  }
  expect(repo.damage()).toBe('')

  await removeFromInbox(inbox.repository, first.id)
  expect(await inbox.list()).toEqual([])
  expect(readdirSync(`${repo.root}/.git/pathlight/rounds`, { recursive: true })).toEqual(['pack'])
})

test('comments on commits get their places in the whole diff, and can be deleted from every round', async ({
  repo,
}) => {
  repo.commit({ a: rows() })
  const commits = { One: { a: rows({ 10: 'stays', 30: 'goes' }) }, Two: { a: `top\n${rows({ 10: 'stays' })}` } }
  writeTopic(repo, commits)
  const inbox = await openInbox(repo)
  const first = await inbox.receive('branch')
  await inbox.review(first.patches[0].key, { comments: [commentOn('a', 10, 'Kept'), commentOn('a', 30, 'Lost')] })
  writeTopic(repo, { ...commits, Three: { b: 'b\n' } })
  const { id } = await inbox.receive('branch')
  const { reviewStore } = inbox.repository
  const drafts = async () =>
    (await inbox.engine.commentsOnWhole(id, await reviewStore.reviews())).map(({ text, line, outdatedSince }) => [
      text,
      line,
      outdatedSince,
    ])
  expect(await drafts()).toEqual([
    ['Kept', 11, undefined],
    ['Lost', 30, 2],
  ])
  await reviewStore.deleteComments(['Kept'])
  expect(await drafts()).toEqual([['Lost', 30, 2]])
})

/** Written by the first release: a mailed patch, a patch that was removed again, and a branch that was imported twice. */
const VERSION_1 = `${import.meta.dirname}/../../../testing/reviews-v1`

test('an inbox and reviews of version 1 open whole, and an imported range goes on as its branch', async ({ repo }) => {
  repo.commit({ a: rows({}, 30) })
  cpSync(VERSION_1, `${repo.root}/.git/pathlight`, { recursive: true })
  const inbox = await openInbox(repo)
  const [mailed, second, first] = await inbox.list()
  expect([first, second]).toMatchObject(
    [1, 2].map((version) => ({ title: 'topic', version, missing: [], isNewest: version === 2 })),
  )
  expect(subjectsOf(second)).toEqual(['Part 1', 'Part 2', 'Part 3'])
  expect(await inbox.since(first, second)).toEqual({ part3: ['+more'] })

  repo.git('switch', '-qc', 'topic')
  for (const n of [1, 2, 3])
    commitAs(repo, `Part ${n}`, { [`part${n}`]: `first of ${n}\nsecond of ${n}\n${n === 3 ? 'more\n' : ''}` })
  const third = await inbox.receive('branch')
  expect(third.version).toBe(3)
  expect(await inbox.since(second, third)).toEqual({})
  // Saving one review rewrites the file, which must not cost the others anything.
  await inbox.review(third.coverKey, { remark: 'New' })
  expect(JSON.parse(repo.read('.git/pathlight/reviews.json')).version).toBe(2)
  await inbox.importText(readFileSync(`${VERSION_1}/removed.mbox`, 'utf8'))

  const reviews = await inbox.reviews()
  expect(reviews[mailed.id]).toMatchObject({
    ...{ verdict: 'needs-work', remark: 'Nearly.', viewed: ['a'] },
    comments: [
      { text: 'On an added line', side: 'new', line: 25, quote: 'twenty-five' },
      { text: 'On a removed line', side: 'old', line: 25, quote: 'row 25' },
      { text: 'On context', side: 'new', line: 5, quote: 'row 5' },
    ],
  })
  const removed = (await inbox.list()).find(({ title }) => title === 'Removed')
  expect(reviews[removed.id].comments).toMatchObject([{ text: 'On removed mail', path: 'b', line: 2 }])
  for (const { patches } of [first, second, third])
    expect(reviews[patches[0].key]).toMatchObject({
      verdict: 'accepted',
      viewed: ['part1'],
      comments: [{ text: 'On a range', line: 2 }],
    })
  expect(reviews[third.patches[2].key].verdict).toBe('deferred')

  await removeFromInbox(inbox.repository, third.id)
  expect((await inbox.list()).map(({ title }) => title)).toEqual(['Mailed', 'Removed'])
})
