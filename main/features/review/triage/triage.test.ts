import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { NO_REVIEW } from '../../../../shared/features/review/notes'
import { NO_FILTER, filterTest, inOrder, partsIn } from '../../../../shared/features/review/triage/filter'
import { processOf } from '../../../fs/processes'
import { Repository } from '../../../session/repository'
import { test } from '../../../testing/fixtures'
import { withMail } from '../../../testing/inbox'
import { commitAs, mailed, mailsOf, rowDiff, rows } from '../../../testing/mail'
import { everyByte } from '../../../testing/observe'
import { TestRepo } from '../../../testing/repo'
import { addBranch } from '../rounds/record'
import { ApplicabilityChecks } from './applicability'
import { CommandRunner } from './command-runner'

const single = (id: string, subject: string, row: number, from?: string) => mailed({ id, subject, from }, rowDiff(row))

function branchWith(repo: TestRepo, name: string, files) {
  repo.git('switch', '-qc', name)
  commitAs(repo, `Work on ${name}`, files, 'Bo <bo@example.com>')
  repo.git('switch', '-q', 'main')
}

test('the inbox is searched, filtered and sorted', async ({ repo }) => {
  repo.commit({ a: rows() })
  branchWith(repo, 'topic', { b: 'b\n', c: 'c\n' })
  const { repository, engine } = await withMail(
    repo,
    single('1', '[PATCH] Old', 3),
    single('2', '[PATCH v2] Old', 4),
    single('3', '[PATCH] Größer ada', 6, 'Zoë <zoe@example.com>'),
    single('4', '[PATCH] Mine', 8, 'Test <test@example.com>'),
    single('5', '[PATCH 1/2] Half', 10),
  )
  await addBranch(repository, 'topic')
  const { series } = await engine.inbox([], [])
  const nameOf = ({ title, version }) => (version > 1 ? `${title}2` : title.split(' ')[0])
  const named = (name: string) => series.find((each) => nameOf(each) === name)
  const findings = {
    reviews: {
      [named('topic').coverKey]: { ...NO_REVIEW, verdict: 'accepted' },
      [named('Half').id]: { ...NO_REVIEW, verdict: 'needs-work' },
    },
    results: { [named('Größer').id]: { status: 'applied' }, [named('Old2').id]: { status: 'conflict' } },
    runs: {
      [named('Mine').id]: { state: 'failed', parts: [named('Mine').id] },
      [named('Half').id]: { state: 'failed', parts: [] },
    },
  }
  const cases = [
    [{ search: 'ZOE' }, 'Größer'],
    [{ search: 'subject:ada' }, 'Größer'],
    [{ search: 'author:"ada author" old' }, 'Old2 Old'],
    [{ search: 'bo@ work' }, 'topic'],
    [{ verdict: 'accepted' }, 'topic'],
    [{ verdict: 'none' }, 'Old2 Old Größer Mine'],
    [{ status: 'conflict' }, 'Old2'],
    [{ status: 'incomplete' }, 'Half'],
    [{ status: 'failed' }, 'Mine'],
    [{ source: 'branch' }, 'topic'],
    [{ isWaiting: true }, 'Old2'],
    [{ hidesDone: true }, 'Old2 Mine Half'],
  ] as const
  for (const [filter, expected] of cases) {
    const passes = filterTest({ ...NO_FILTER, ...filter }, findings as never)
    expect(
      series
        .filter((each) => partsIn(each).some(passes))
        .map(nameOf)
        .join(' '),
      JSON.stringify(filter),
    ).toBe(expected)
  }
  const sorted = (order) => inOrder(series, order).map(nameOf).join(' ')
  expect([sorted('title'), sorted('author')]).toEqual([
    'Größer Half Mine Old2 Old topic',
    'Old2 Old Half topic Mine Größer',
  ])
  expect(sorted('newest').replace(/topic | topic/, '')).toBe('Half Mine Größer Old2 Old')
})

test('applicability is remembered until the base, a setting or a missing blob changes', async ({ repo, scratch }) => {
  repo.commit({ a: rows({ 1: 'upstream' }) })
  const author = TestRepo.create(`${scratch}/author`)
  author.commit({ a: rows() })
  commitAs(author, 'Near', { a: rows({ 3: 'x' }) })
  const [{ id }] = (await withMail(repo, ...mailsOf(author, '-1'))).series
  const check = async () => {
    let isTried = false
    const checks = new ApplicabilityChecks(await Repository.openHere(repo.root))
    const { results } = await checks.check(id, null, { onResult: () => (isTried = true) })
    return `${results[id].status} ${isTried ? 'tried' : 'remembered'}`
  }
  expect([await check(), await check()]).toEqual(['conflict tried', 'conflict remembered'])
  repo.git('fetch', '-q', author.root, 'main')
  expect([await check(), await check()]).toEqual(['three-way tried', 'three-way remembered'])
  repo.commit({ a: rows() })
  expect(await check()).toBe('clean tried')
  repo.git('config', 'apply.ignoreWhitespace', 'change')
  expect(await check()).toBe('clean tried')
  const folder = `${repo.root}/.git/pathlight/applicability`
  for (const name of readdirSync(folder)) writeFileSync(`${folder}/${name}`, '{')
  expect(await check()).toBe('clean tried')
})

test('a branch is tried on its target as that is now, as a whole and commit by commit', async ({ repo }) => {
  repo.commit({ a: rows() })
  branchWith(repo, 'topic', { a: rows({ 3: 'theirs' }) })
  const id = await addBranch(await Repository.openHere(repo.root), 'topic')
  repo.commit({ a: rows({ 3: 'ours' }) })
  const { label, results } = await new ApplicabilityChecks(await Repository.openHere(repo.root)).check(id, null)
  expect([label, results[id].status, Object.keys(results).length]).toEqual(['main', 'conflict', 2])
})

const runnerFor = (repository: Repository) =>
  new CommandRunner(repository, { onChange() {}, onError: expect.unreachable })

test('a command runs on a series and on a branch, and leaves the repository as it was', async ({ repo, scratch }) => {
  repo.commit({ a: rows() })
  branchWith(repo, 'topic', { a: rows({ 5: 'ROW five' }) })
  const clash = mailed({ id: '2', subject: '[PATCH] Clash' }, rowDiff(3).replace(' row 2', ' other'))
  const { repository, series } = await withMail(repo, single('1', '[PATCH] Fits', 3), clash)
  const ids = [...series.map(({ id }) => id), await addBranch(repository, 'topic')]
  repo.write({ a: 'dirty\n' })
  repo.git('config', 'commit.gpgSign', 'true')
  const outsideOurFolder = () =>
    JSON.stringify(Object.entries(everyByte(repo)).filter((entry) => !JSON.stringify(entry).includes('pathlight')))
  const before = outsideOurFolder()

  const runner = runnerFor(repository)
  const litter = `git tag made && mkdir -p ro/x && chmod 500 ro; pwd >>'${scratch}/folders'`
  await runner.start(
    ids,
    `${litter}; git log -1 --format=%s; echo "[$GIT_DIR]" >&2; grep ROW a; grep -q 'ROW 3' a || no-such-program 2>/dev/null`,
    null,
  )
  await runner.settled()
  const restarted = runnerFor(await Repository.openHere(repo.root))
  const runs = await restarted.runs()
  expect(ids.map((id) => [runs[id].state, runs[id].status])).toEqual([
    ['passed', null],
    ['not-run', null],
    ['failed', 127],
  ])
  expect(await Promise.all(ids.map((id) => restarted.outputOf(id)))).toEqual([
    'Fits\n[]\nROW 3\n',
    expect.stringContaining('Its patches do not apply there.'),
    'Work on topic\n[]\nROW five\n',
  ])
  expect(readFileSync(`${scratch}/folders`, 'utf8').trim().split('\n').map(existsSync)).toEqual([false, false])
  expect(outsideOurFolder()).toBe(before)
})

test('Stop ends the command and what is queued, and nothing that a command has started outlives it', async ({
  repo,
}) => {
  repo.commit({ a: rows() })
  const { repository, series } = await withMail(repo, single('1', '[PATCH] One', 3), single('2', '[PATCH] Two', 6))
  const [first, second] = series.map(({ id }) => id)
  const runner = runnerFor(repository)
  const started = async () => /^(\d+) (.+)/.exec(await runner.outputOf(first))
  for (const [end, state] of [
    ['wait', 'stopped'],
    ['true', 'passed'],
  ]) {
    await runner.start(state === 'stopped' ? [first, second] : [first], `sleep 300 & echo $! $PWD; ${end}`, null)
    if (state === 'stopped') {
      await expect.poll(started, { timeout: 20_000 }).not.toBeNull()
      await expect(runner.start([first], 'true', null)).rejects.toThrow('already running')
      runner.stop()
    }
    await runner.settled()
    const [, pid, folder] = await started()
    expect([processOf(Number(pid)) !== null, existsSync(folder), await runner.runs()]).toEqual([
      false,
      false,
      { [first]: expect.objectContaining({ state }) },
    ])
  }
})
