import { EventEmitter } from 'node:events'
import { renameSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished } from 'vitest'
import { serveEngine } from '../engine/serve'
import { byName, test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'
import { OpenRepositories } from './open-repositories'
import { Barrier } from './barrier'

const PATIENTLY = { timeout: 30_000 }

function engineInThisProcess() {
  const wire = new EventEmitter()
  const end = (from, to) => ({
    post: (message) => setImmediate(() => wire.emit(to, message)),
    onMessage: (listener) => wire.on(from, listener),
  })
  serveEngine(end('engine', 'host'))
  return { ...end('host', 'engine'), onExit: () => undefined, kill: () => undefined }
}

function newDesk() {
  const published = []
  const openRepositories = new OpenRepositories(engineInThisProcess, {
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
  return { openRepositories, published, expectChanged, untilQuiet }
}

function anotherRepo() {
  const repo = TestRepo.create()
  onTestFinished(() => repo.remove())
  return repo
}

test('a repository in the background is not read until it is shown again', async ({ repo }) => {
  const { openRepositories, expectChanged, untilQuiet } = newDesk()
  await openRepositories.open(repo.root)
  await expectChanged(0)
  await untilQuiet()
  await openRepositories.open(anotherRepo().root)
  const [first] = openRepositories.sessions
  const { workspace } = first
  repo.write({ a: 'a' })
  await untilQuiet()
  expect(first.workspace).toBe(workspace)
  await openRepositories.cycle(1)
  await expectChanged(1)
  repo.write({ b: 'b' })
  await expectChanged(2)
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
