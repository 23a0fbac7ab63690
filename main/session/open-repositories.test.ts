import { EventEmitter } from 'node:events'
import { renameSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished } from 'vitest'
import { serveEngine } from '../engine/serve'
import { byName, run, test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'
import { OpenRepositories } from './open-repositories'
import { Repository } from './repository'
import { Barrier } from './barrier'

const PATIENTLY = { timeout: 30_000 }

function engineInThisProcess(running) {
  const wire = new EventEmitter()
  const end = (from, to) => ({
    post: (message) => setImmediate(() => wire.emit(to, message)),
    onMessage: (listener) => wire.on(from, listener),
  })
  serveEngine(end('engine', 'host'))
  running.add(wire)
  return { ...end('host', 'engine'), onExit: () => undefined, kill: () => running.delete(wire) }
}

function newDesk() {
  const [published, points, problems, engines] = [[], [], [], new Set()]
  const openRepositories = new OpenRepositories(() => engineInThisProcess(engines), {
    onPoint: (root) => points.push(root),
    onProblem: (problem) => problems.push(problem),
    onLeave() {},
    onRearrange() {},
    onWorkspace: (each) => published.push(each),
  })
  onTestFinished(() => openRepositories.release())
  const expectChanged = (count) =>
    expect.poll(() => openRepositories.workspace.summary?.changedFiles, PATIENTLY).toBe(count)
  const untilQuiet = async () => {
    for (let seen = -1; seen !== published.length; await sleep(1500)) seen = published.length
  }
  return { openRepositories, published, points, problems, engines, expectChanged, untilQuiet }
}

function anotherRepo() {
  const repo = TestRepo.create()
  onTestFinished(() => repo.remove())
  return repo
}

test('tabs that were never shown get points, keep no engine, and run nothing if untrusted', async ({ repo }) => {
  const { openRepositories, points, problems, engines, expectChanged } = newDesk()
  const [hidden, untrusted] = [anotherRepo(), anotherRepo()]
  untrusted.git('config', 'core.fsmonitor', 'touch ran')
  openRepositories.restore([repo.root, hidden.root, untrusted.root])
  await openRepositories.show(repo.root)
  await expect.poll(() => problems, PATIENTLY).toMatchObject([{ message: expect.stringContaining(untrusted.root) }])
  await expect.poll(() => [...new Set(points)].sort(), PATIENTLY).toEqual([repo.root, hidden.root].sort())
  await expect.poll(() => engines.size, PATIENTLY).toBe(1)
  expect(untrusted.exists('ran')).toBe(false)

  const stored = await Repository.openHere(hidden.root)
  hidden.write({ a: 'a' })
  await expect.poll(async () => (await stored.points())[0], PATIENTLY).toMatchObject({ kind: 'edit', files: 1 })
  await openRepositories.cycle(1)
  await expectChanged(1)
  hidden.write({ b: 'b', c: 'c' })
  await expectChanged(3)
  await openRepositories.close()
  expect((await stored.points())[0]).toMatchObject({ kind: 'edit', files: 2 })
})

test('another process’s point is announced without a refresh, and its run with one', async ({ repo }) => {
  const { openRepositories, published, points, untilQuiet } = newDesk()
  repo.commit({ a: 'a' })
  await openRepositories.open(repo.root)
  await expect.poll(() => points, PATIENTLY).not.toEqual([])
  await untilQuiet()
  published.length = points.length = 0
  const other = await Repository.openHere(repo.root)
  await other.checkpoint()
  await expect.poll(() => points, PATIENTLY).not.toEqual([])
  await untilQuiet()
  expect(published).toEqual([])

  await other.settings.update(() => ({ automaticPoints: false }))
  repo.write({ b: 'b' })
  await untilQuiet()
  expect((await other.points())[0].kind).toBe('checkpoint')
  published.length = 0
  await other.run(byName('add', ['b']))
  await expect.poll(() => published.at(-1)?.summary.stagedFiles, PATIENTLY).toBe(1)
})

test('tabs that are restored are read on demand, and one that is gone says so and can be closed', async ({ repo }) => {
  const { openRepositories, expectChanged } = newDesk()
  openRepositories.restore([repo.root, `${repo.root}/gone`])
  await openRepositories.show(`${repo.root}/gone`)
  expect(openRepositories.sessions.map(({ workspace }) => workspace.kind)).toEqual(['opening', 'broken'])
  await openRepositories.close()
  await expectChanged(0)
  await openRepositories.open(`${repo.root}/.git`)
  expect(openRepositories.sessions).toHaveLength(1)
})

test.for(['deleted', 'replaced at once', 'moved away'])(
  'a repository that is %s is watched again',
  async (how, { repo }) => {
    const { openRepositories, expectChanged, untilQuiet } = newDesk()
    await openRepositories.open(repo.root)
    await expectChanged(0)
    await untilQuiet()
    if (how === 'moved away') renameSync(repo.root, `${anotherRepo().root}/moved`)
    else repo.remove()
    if (how === 'deleted') await expect.poll(() => openRepositories.workspace.kind, PATIENTLY).toBe('broken')
    TestRepo.create(repo.root).write({ a: 'a' })
    await expectChanged(1)
    await untilQuiet()
    repo.write({ b: 'b' })
    await expectChanged(2)
  },
)

test('a run is followed by one refresh, and the next edit is still seen', async ({ repo }) => {
  const { openRepositories, published, expectChanged, untilQuiet } = newDesk()
  repo.write({ a: 'a' })
  await openRepositories.open(repo.root)
  await expectChanged(1)
  await untilQuiet()
  published.length = 0
  const stage = (name) =>
    openRepositories.shown.thenRefresh(openRepositories.shown.repository.run(byName('add', [name])))
  await stage('a')
  await untilQuiet()
  expect(published.map(({ summary }) => summary.stagedFiles)).toEqual([1])
  repo.write({ b: 'b' })
  await stage('b')
  repo.write({ c: 'c' })
  await expectChanged(3)
})

test('the barrier refuses calls that were pending or queued, and lets their work finish', async () => {
  const barrier = new Barrier()
  let late
  const pending = barrier.pass(
    () => sleep(10, 'result'),
    (work) => (late = work),
  )
  barrier.close()
  await expect(pending).rejects.toThrow('Another repository')
  expect(barrier.tryToOpen()).toBe(false)
  await expect(barrier.pass(() => expect.unreachable())).rejects.toThrow('Another repository')
  expect([barrier.tryToOpen(), barrier.tryToOpen()]).toEqual([false, true])
  expect([await late, await barrier.pass(async () => 'next')]).toEqual(['result', 'next'])
})

test('the window asks before it undoes a write outside the working tree that it did not run itself', async ({
  repo,
  scratch,
}) => {
  repo.commit({ a: 'a' })
  await run(repo, `git worktree add ${scratch}/theirs`)
  const { openRepositories } = newDesk()
  await openRepositories.open(repo.root)
  const { repository } = openRepositories.shown
  await repository.run((await repository.engine.parseLine(`git worktree add ${scratch}/ours`)).action)
  expect((await repository.step('undo')).kind).toBe('stepped')
  expect(await repository.step('undo')).toMatchObject({
    kind: 'needs-consent',
    preview: { risks: [expect.stringContaining('outside this working tree')] },
  })
})
