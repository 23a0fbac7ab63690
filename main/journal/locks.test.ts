import { spawnSync } from 'node:child_process'
import { readdirSync, utimesSync } from 'node:fs'
import { expect } from 'vitest'
import { Repository } from '../session/repository'
import { CLI, pathlight } from '../testing/cli'
import { run, step, test } from '../testing/fixtures'
import { Held, start } from '../testing/faults/paused-command'
import { listRecovered } from './recovery'

const onLinux = test.runIf(process.platform === 'linux')
const journalOf = async (repo) => listRecovered(await Repository.openHere(repo.root), { timeoutMs: 0 })
const deadPid = () => String(spawnSync(process.execPath, ['-e', '']).pid)

test('the lock of a dead Pathlight is taken over by only one process at a time', async ({ repo }) => {
  repo.write({ '.git/pathlight/lock': deadPid(), a: '', b: '', c: '' })
  const runs = ['a', 'b', 'c'].map((name) => start(repo, process.execPath, CLI, 'run', 'git', 'clean', '-f', name))
  expect(await Promise.all(runs)).toMatchObject([{ status: 0 }, { status: 0 }, { status: 0 }])
  expect(await journalOf(repo)).toMatchObject([1, 2, 3].map((id) => ({ id, outcome: 'done', surprises: [] })))
  expect(readdirSync(repo.path('.git/pathlight')).filter((name) => name.startsWith('lock'))).toEqual([])
})

onLinux('so is one that was never written, or whose number another process has by now', async ({ repo }) => {
  for (const content of ['', String(process.pid)]) {
    repo.write({ '.git/pathlight/lock': content, a: '' })
    if (content === '') utimesSync(repo.path('.git/pathlight/lock'), 1, 1)
    expect((await run(repo, 'git clean -f')).entry.outcome).toBe('done')
  }
})

test('while one Pathlight runs, another reports its process id, and runs afterwards', async ({ repo }) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'new', b: 'b' })
  const hook = new Held(repo, 'post-checkout')
  const first = start(repo, process.execPath, CLI, 'run', 'git', 'restore', 'a')
  await hook.reached()
  expect(await journalOf(repo)).toMatchObject([{ underWay: true }])
  const { journal } = await Repository.openHere(repo.root)
  await expect(journal.exclusively(async () => expect.unreachable(), { timeoutMs: 0 })).rejects.toThrow(
    `Another Pathlight (process ${first.child.pid}) is changing this repository.`,
  )
  await expect(run(repo, 'git add b', { signal: AbortSignal.abort() })).rejects.toThrow('Stopped before anything ran')

  const second = step(repo, 'undo')
  hook.release()
  expect([await first, await second]).toMatchObject([{ status: 0 }, { kind: 'stepped' }])
  expect(repo.status()).toEqual([' M a', '?? b'])
})

test("a lock that is not of Pathlight's making is named and left, and undo writes nothing", async ({ repo }) => {
  repo.commit({ a: 'first' })
  repo.commit({ a: 'second' })
  repo.write({ a: 'precious' })
  await run(repo, 'git reset --hard HEAD~')
  for (const lock of ['.git/index.lock', '.git/refs/heads/main.lock']) {
    repo.write({ [lock]: '' })
    expect(pathlight(repo, ['undo']).stderr).toContain(`one has crashed: delete ${repo.root}/${lock}`)
    expect([repo.read('a'), repo.exists(lock)]).toEqual(['first', true])
    repo.write({ [lock]: null })
  }
  await step(repo, 'undo')
  expect(repo.read('a')).toBe('precious')
})

test('a run that fails halfway on a locked branch names the lock, and can be undone', async ({ repo }) => {
  repo.commit({ a: 'first' })
  repo.commit({ a: 'second' })
  repo.write({ a: 'precious', '.git/refs/heads/main.lock': '' })
  const { status, stderr } = pathlight(repo, ['run', 'git', 'reset', '--hard', 'HEAD~'])
  expect([status, stderr]).toEqual([1, expect.stringContaining(`delete ${repo.root}/.git/refs/heads/main.lock`)])
  expect([repo.read('a'), repo.exists('.git/refs/heads/main.lock')]).toEqual(['first', true])
  await step(repo, 'undo')
  expect(repo.read('a')).toBe('precious')
})

onLinux('the lock of a Git in a terminal is never taken for that of an interrupted run', async ({ repo }) => {
  repo.commit({ a: 'old', b: 'old' })
  repo.write({ a: 'precious', b: 'for the terminal' })
  repo.hook('post-checkout', 'kill -9 $(cat .git/pathlight/lock)')
  await start(repo, process.execPath, CLI, 'run', 'git', 'restore', 'a')
  const hook = new Held(repo, 'pre-commit')
  const terminal = start(repo, 'git', 'commit', '-am', 'From a terminal')
  await hook.reached()

  await listRecovered(await Repository.openHere(repo.root), { timeoutMs: 300 })
  expect((await run(repo, 'git add b', { timeoutMs: 0 }).catch((error) => error)).message).toMatch(
    /Git \(process \d+\) is still at work/,
  )
  expect(repo.exists('.git/index.lock')).toBe(true)
  hook.release()
  expect(await terminal).toMatchObject({ status: 0 })
  await step(repo, 'undo', { overwrite: 'all' })
  expect([repo.read('a'), repo.subjects()[0], repo.status()]).toEqual(['precious', 'From a terminal', [' M a']])
})

test('what a Git in a terminal does during a run is not blamed on it, and stays when the run is undone', async ({
  repo,
}) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'precious', b: 'b' })
  const hook = new Held(repo, 'post-checkout')
  const running = run(repo, 'git restore a')
  await hook.reached()
  repo.git('add', 'b')
  hook.release()
  expect((await running).entry).toMatchObject({ surprises: [], notes: [expect.stringContaining('b (staged)')] })
  await step(repo, 'undo')
  expect([repo.read('a'), repo.status()]).toEqual(['precious', [' M a', 'A  b']])
})
