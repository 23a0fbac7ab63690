import { EventEmitter } from 'node:events'
import { renameSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished } from 'vitest'
import { serveEngine } from '../engine/serve'
import { byName, test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'
import { Desk } from './open-repositories'
import { Gate } from './barrier'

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
  const desk = new Desk(engineInThisProcess, {
    onLeave() {},
    onRearrange() {},
    onWorkspace: (each) => published.push(each),
  })
  onTestFinished(() => desk.release())
  const expectChanged = (count) => expect.poll(() => desk.workspace.summary?.changedFiles, PATIENTLY).toBe(count)
  const untilQuiet = async () => {
    for (let seen = -1; seen !== published.length; await sleep(1500)) seen = published.length
  }
  return { desk, published, expectChanged, untilQuiet }
}

function anotherRepo() {
  const repo = TestRepo.create()
  onTestFinished(() => repo.remove())
  return repo
}

test('a repository in the background is not read until it is shown again', async ({ repo }) => {
  const { desk, expectChanged, untilQuiet } = newDesk()
  await desk.open(repo.root)
  await expectChanged(0)
  await untilQuiet()
  await desk.open(anotherRepo().root)
  const [first] = desk.benches
  const { workspace } = first
  repo.write({ a: 'a' })
  await untilQuiet()
  expect(first.workspace).toBe(workspace)
  await desk.cycle(1)
  await expectChanged(1)
  repo.write({ b: 'b' })
  await expectChanged(2)
})

test('tabs that are restored are read on demand, and one that is gone says so and can be closed', async ({ repo }) => {
  const { desk, expectChanged } = newDesk()
  desk.restore([repo.root, `${repo.root}/gone`])
  await desk.show(`${repo.root}/gone`)
  expect(desk.benches.map(({ workspace }) => workspace.kind)).toEqual(['opening', 'broken'])
  await desk.close()
  await expectChanged(0)
  await desk.open(`${repo.root}/.git`)
  expect(desk.benches).toHaveLength(1)
})

test.for(['deleted', 'replaced at once', 'moved away'])(
  'a repository that is %s is watched again',
  async (how, { repo }) => {
    const { desk, expectChanged, untilQuiet } = newDesk()
    await desk.open(repo.root)
    await expectChanged(0)
    await untilQuiet()
    if (how === 'moved away') renameSync(repo.root, `${anotherRepo().root}/moved`)
    else repo.remove()
    if (how === 'deleted') await expect.poll(() => desk.workspace.kind, PATIENTLY).toBe('broken')
    TestRepo.create(repo.root).write({ a: 'a' })
    await expectChanged(1)
    await untilQuiet()
    repo.write({ b: 'b' })
    await expectChanged(2)
  },
)

test('a run is followed by one refresh, and the next edit is still seen', async ({ repo }) => {
  const { desk, published, expectChanged, untilQuiet } = newDesk()
  repo.write({ a: 'a' })
  await desk.open(repo.root)
  await expectChanged(1)
  await untilQuiet()
  published.length = 0
  const stage = (name) => desk.shown.thenRefresh(desk.shown.repository.run(byName('add', [name])))
  await stage('a')
  await untilQuiet()
  expect(published.map(({ summary }) => summary.stagedFiles)).toEqual([1])
  repo.write({ b: 'b' })
  await stage('b')
  repo.write({ c: 'c' })
  await expectChanged(3)
})

test('the gate turns away calls that were out or queued, and lets their work end', async () => {
  const gate = new Gate()
  let late
  const out = gate.pass(
    () => sleep(10, 'result'),
    (work) => (late = work),
  )
  gate.close()
  await expect(out).rejects.toThrow('Another repository')
  expect(gate.tryToOpen()).toBe(false)
  await expect(gate.pass(() => expect.unreachable())).rejects.toThrow('Another repository')
  expect([gate.tryToOpen(), gate.tryToOpen()]).toEqual([false, true])
  expect([await late, await gate.pass(async () => 'next')]).toEqual(['result', 'next'])
})
