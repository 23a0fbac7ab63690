import { randomBytes } from 'node:crypto'
import { chmodSync, mkdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { POINT_LIMITS } from '../../../shared/model/timeline'
import { viewDiff } from '../../testing/diffs'
import { byName, planOf, run, runBothWays, step, test } from '../../testing/fixtures'
import { everyByte, observe } from '../../testing/observe'
import type { TestRepo } from '../../testing/repo'
import { checkpoint, open, record, recover, recovering } from '../../testing/timeline'

const ALL = { kind: 'pattern', elements: [] }

function withWork(repo: TestRepo) {
  repo.commit({ 'src/a.c': 'one\n', 'src/b.c': 'one\n', gone: 'one\n', '.gitignore': '*.log\n' }, 'First')
  repo.commit({ 'src/a.c': 'two\n' }, 'Second')
  repo.stage({ 'src/b.c': 'staged\n' })
  repo.write({
    'src/a.c': 'edited\n',
    gone: null,
    'new/\udce9': 'untracked\n',
    link: { link: 'src' },
    'x.log': 'ignored',
  })
  chmodSync(repo.path('src/a.c'), 0o700)
}

test('outside changes are named, and destroyed work is noticed', async ({ repo }) => {
  repo.commit({ a: 'one', b: 'one' }, 'First')
  const git = (line: string) => () => repo.git(...line.split(' '))
  const write = (files) => () => repo.write(files)
  const both =
    (...steps) =>
    () =>
      steps.forEach((each) => each())
  const STEPS = [
    [write({}), 'edit: First checkpoint'],
    [both(git('reset -q'), write({ '.git/info/exclude': '*.log', 'x.log': '' })), null],
    [write({ a: 'two' }), 'edit: Edited a'],
    [git('add a'), 'outside: Staged a'],
    [both(write({ a: 'three' }), git('commit -qam Second')), 'outside: commit: Second'],
    [write({ b: 'precious', c: 'new', '.a.swp': 'x' }), 'edit: Edited .a.swp, b and 1 more'],
    [git('stash -qu -m Aside'), 'outside: stash: On main: Aside'],
    [git('stash pop -q'), 'outside: Dropped a stash'],
    [git('reset -q --hard HEAD~'), 'outside: reset: moving to HEAD~, lost b'],
    [() => renameSync(repo.path('c'), repo.path('d')), 'edit: Edited c and d'],
    [git('clean -qf'), 'edit: Deleted .a.swp and d, lost d'],
    [both(write({ a: 'only staged' }), git('add a')), 'outside: Staged a'],
    [git('checkout -q HEAD a'), 'outside: Unstaged a, lost a'],
    [git('branch topic'), 'outside: branch: Created from main (the branch topic)'],
    [git('branch -qD topic'), 'outside: Deleted the branch topic'],
    [git('config pull.rebase true'), 'outside: Changed the settings of pull'],
  ] as const
  const seen = []
  for (const [change] of STEPS) {
    change()
    const point = await record(repo)
    seen.push(point && `${point.kind}: ${point.title}${point.lost ? `, lost ${point.lost.paths}` : ''}`)
  }
  expect(seen).toEqual(STEPS.map(([, expected]) => expected))
  await run(repo, 'git tag v1')
  await step(repo, 'undo')
  expect((await (await open(repo)).points()).slice(0, 2)).toMatchObject([
    { kind: 'undo', entry: 1 },
    { kind: 'action', entry: 1 },
  ])
})

test('a whole point comes back after a reset, a clean and gc, and undo takes that back', async ({ repo }) => {
  withWork(repo)
  repo.git('branch', 'topic')
  repo.git('tag', '-m', 'Annotated', 'v1')
  repo.git('stash', 'store', '-m', 'Kept', repo.git('stash', 'create').trim())
  const [point, before] = [await checkpoint(repo), observe(repo)]
  for (const line of [
    'reset -q --hard HEAD~',
    'clean -qfd',
    'branch -qD topic',
    'tag -d v1',
    'stash clear',
    'switch -qc later',
    'mv src lib',
  ])
    repo.git(...line.split(' '))
  repo.commit({}, 'Later')
  repo.collectGarbage()

  const untouched = everyByte(repo)
  const plan = await planOf(repo, recovering(point))
  expect(plan).toMatchObject({
    shell: `pathlight recover ${point.id}`,
    advice: [{ message: expect.stringContaining('"Later"') }],
  })
  expect(plan.moves).toEqual(
    expect.arrayContaining(['Moves HEAD to main', 'Removes the branch later', 'Leaves 1 stash']),
  )
  expect(everyByte(repo)).toEqual(untouched)
  await runBothWays(repo, recovering(point))
  expect([observe(repo), repo.damage()]).toEqual([before, ''])
})

test('some files come back, with what was staged of them, and some lines', async ({ repo }) => {
  withWork(repo)
  repo.write({ notes: 'first\nsecond\n' })
  const point = await checkpoint(repo)
  repo.git('reset', '-q', '--hard', 'HEAD~')
  repo.write({ notes: '' })
  repo.git('add', 'notes')
  const { engine } = await open(repo)
  const view = { point: point.id, against: 'now', selection: { ...ALL, elements: ['*.c'] } }
  expect(await engine.pointChanges(view)).toMatchObject({
    total: 4,
    matched: 2,
    moves: [expect.stringContaining('main')],
  })
  await runBothWays(repo, recovering(point, '*.c'))
  expect(repo.status().filter((line) => line.includes('.c'))).toEqual([' M src/a.c', 'M  src/b.c'])
  expect([repo.read('src/a.c'), repo.subjects()]).toEqual(['edited\n', ['First']])

  const [{ comparison }] = await engine.pointRows({ ...view, selection: { ...ALL, elements: ['notes'] } }, 0, 9)
  const { digest } = (await viewDiff({ engine }, { kind: 'sides', comparison })).body
  await runBothWays(repo, {
    ...byName('lines', ['notes']),
    lines: { comparison, digest, ranges: [{ from: 1, to: 2 }] },
  })
  expect(repo.read('notes')).toBe('second\n')
  await recover(repo, point, 'notes')
  expect(repo.status()).toContain('?? notes')
  expect((await planOf(repo, recovering({ id: 99 }))).refusal.message).toBe('The timeline has no point 99.')
})

test("a file's versions are listed once each, and compared without regard to converted line ends", async ({ repo }) => {
  repo.commit({ '.gitattributes': '* text eol=crlf\n', a: 'one\r\n' })
  const points = []
  for (const content of ['one\r\ntwo\r\n', 'one\r\nthree\r\n', 'one\r\ntwo\r\n']) {
    repo.write({ a: content })
    points.push(await record(repo))
  }
  const { engine } = await open(repo)
  expect((await engine.fileVersions('a')).map(({ point }) => point.id)).toEqual([points[2].id, points[1].id])
  const [{ comparison }] = await engine.pointRows({ point: points[0].id, against: 'previous', selection: ALL }, 0, 9)
  expect((await viewDiff({ engine }, { kind: 'sides', comparison })).body).toMatchObject({ added: 1, removed: 0 })
})

test('bringing back a point deletes no file that it left out or that was ignored then', async ({ repo }) => {
  repo.commit({ '.gitignore': '.env\n' })
  repo.write({ '.env': 'the only copy', large: randomBytes(POINT_LIMITS.fileBytes + 1) })
  repo.git('init', '-q', 'nested')
  const point = await record(repo)
  expect(point.leftOut).toEqual({ count: 2, paths: ['large', 'nested/'] })
  repo.write({ '.gitignore': '', large: 'changed', later: 'later' })
  expect((await planOf(repo, recovering(point))).remarks).toEqual({ large: 'Left out of that point' })
  await recover(repo, point)
  expect([repo.read('.env'), repo.status()]).toEqual(['the only copy', ['?? large', '?? nested/']])
  expect((await checkpoint(repo)).leftOut.paths).toEqual(['nested/'])
})

test('with too many changed files, the fullest untracked folder is left out and the edits are kept', async ({
  repo,
}) => {
  repo.commit({ 'src/a': 'old' })
  repo.write({ 'src/a': 'precious', 'src/new': 'precious' })
  mkdirSync(repo.path('src/generated'))
  for (let at = 0; at < POINT_LIMITS.files; at++) writeFileSync(`${repo.root}/src/generated/${at}`, '')
  const point = await record(repo)
  expect(point.leftOut).toEqual({ count: POINT_LIMITS.files, paths: ['src/generated/'] })
  repo.write({ 'src/a': 'lost', 'src/new': null, 'src/generated': null })
  repo.write({ 'src/generated/1': 'stays' })
  await recover(repo, point)
  expect(['a', 'new', 'generated/1'].map((name) => repo.read(`src/${name}`))).toEqual(['precious', 'precious', 'stays'])
})

test('if gc has deleted commits that were too large to keep, the rest still comes back', async ({ repo }) => {
  repo.commit({ a: 'old' })
  repo.branchOff('topic', { large: randomBytes(400_000) })
  repo.write({ a: 'first' })
  const first = await checkpoint(repo)
  repo.git('switch', '-q', 'topic')
  repo.write({ a: 'second' })
  const second = await checkpoint(repo)
  repo.git('switch', '-qf', 'main')
  repo.git('branch', '-qD', 'topic')
  repo.collectGarbage()
  expect((await planOf(repo, recovering(first))).advice).toMatchObject([
    { message: expect.stringContaining('the branch topic') },
  ])
  await recover(repo, first)
  expect(repo.read('a')).toBe('first')
  expect((await recover(repo, second)).refusal.message).toContain('deleted the commit')
  await recover(repo, second, '.')
  expect(repo.read('a')).toBe('second')
})

test("a point waits for Git's lock on the index, but not for one that stays", async ({ repo }) => {
  repo.write({ a: 'a', '.git/index.lock': '' })
  const repository = await open(repo)
  utimesSync(repo.path('.git/index.lock'), new Date(), new Date(Date.now() + 2000))
  expect(await repository.record()).toBe('busy')
  utimesSync(repo.path('.git/index.lock'), 1, 1)
  expect(await repository.record()).toBe('recorded')
})

test('a damaged point stops neither new points nor actions', async ({ repo }) => {
  withWork(repo)
  const point = await checkpoint(repo)
  repo.write({ '.git/pathlight/objects': null, later: 'later' })
  await expect(planOf(repo, recovering(point))).rejects.toThrow('This point of the timeline is damaged')
  await runBothWays(repo, 'git reset --hard')
})

test('a path outside a sparse checkout is skipped again, though an empty folder has taken its place', async ({
  repo,
}) => {
  repo.commit({ 'in/a': '', 'out/b': '' })
  repo.git('sparse-checkout', 'set', 'in')
  const point = await checkpoint(repo)
  repo.write({ 'out/b/c': '' })
  repo.write({ 'out/b/c': null })
  repo.git('update-index', '--no-skip-worktree', 'out/b')
  await runBothWays(repo, recovering(point))
  expect(repo.git('ls-files', '-t', 'out')).toBe('S out/b\n')
})
