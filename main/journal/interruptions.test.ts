// Kills at chosen moments. Kills at random moments are in kills.property.test.ts.
import { readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { Repository } from '../session/repository'
import { CLI, pathlight } from '../testing/cli'
import { run, step, test as anywhere } from '../testing/fixtures'
import { Held, start } from '../testing/faults/paused-command'
import { observe } from '../testing/observe'
import type { TestRepo } from '../testing/repo'
import { listRecovered } from './recovery'

const test = anywhere.runIf(process.platform === 'linux')
const KILL_PATHLIGHT = 'kill -9 $(cat .git/pathlight/lock)'

const cli = (repo: TestRepo, line: string) => start(repo, process.execPath, CLI, ...line.split(' '))
const journalOf = async (repo) => listRecovered(await Repository.openHere(repo.root), { timeoutMs: 0 })

/** A restore of both runs `script` with the index locked, once `a` is overwritten and `b` is unlinked. */
function onSecondFile(repo: TestRepo, script: string) {
  repo.commit({ '.gitattributes': 'b filter=trap\n', a: 'old', b: 'old' })
  repo.write({ a: 'precious a', b: 'precious b' })
  repo.git('config', 'filter.trap.smudge', `[ ! -e .git/index.lock ] || { ${script}; }; cat`)
}

/** The step is killed after it has written the files and the index, and before it has ended. */
async function killStep(repo: TestRepo, direction: string) {
  repo.hook('post-index-change', `rm .git/hooks/post-index-change; ${KILL_PATHLIGHT}`)
  expect((await cli(repo, `${direction} --force`)).status).toBeNull()
}

test('after Pathlight and Git are both killed, the command line says so, and undo clears the lock that Git left', async ({
  repo,
}) => {
  onSecondFile(repo, `${KILL_PATHLIGHT} $PPID`)
  await cli(repo, 'run git restore a b')
  expect([repo.read('a'), repo.exists('.git/index.lock')]).toEqual(['old', true])
  expect(pathlight(repo, ['undo'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Restore was interrupted.*\n.*Changed by the interrupted action, or since: a\b/),
  })
  expect(pathlight(repo, ['undo', '--force', '--json']).json).toMatchObject({ outcome: 'unfinished', refusal: null })
  expect([repo.read('a'), repo.read('b'), repo.exists('.git/index.lock')]).toEqual(['precious a', 'precious b', false])
})

test('if only Git is killed, that is reported as the cause, and its lock is removed', async ({ repo }) => {
  onSecondFile(repo, 'kill -9 $PPID')
  expect(await cli(repo, 'run git restore a b')).toEqual({
    status: 1,
    stderr: expect.stringContaining('by the system'),
  })
  expect(repo.exists('.git/index.lock')).toBe(false)
  await step(repo, 'undo')
  expect([repo.read('a'), repo.read('b')]).toEqual(['precious a', 'precious b'])
})

test('undo waits for a Git that has outlived Pathlight', async ({ repo }) => {
  const filter = new Held(repo, null)
  onSecondFile(repo, filter.script)
  const running = cli(repo, 'run git restore a b')
  await filter.reached()
  running.child.kill('SIGKILL')
  await running
  expect([await journalOf(repo), repo.exists('.git/index.lock')]).toMatchObject([[{ underWay: true }], true])
  const undoing = step(repo, 'undo', { overwrite: 'all' })
  filter.release()
  await undoing
  expect([repo.read('a'), repo.read('b')]).toEqual(['precious a', 'precious b'])
})

test.for(['its group, as by Ctrl+C', 'Pathlight alone'])(
  'a hook that hangs is stopped by a signal to %s',
  async (to, { repo }) => {
    repo.commit({ a: 'old' })
    repo.write({ a: 'new' })
    const hook = new Held(repo, 'pre-commit')
    const running = cli(repo, 'run git commit -am Slow')
    await hook.reached()
    process.kill(to === 'Pathlight alone' ? running.child.pid : -running.child.pid, 'SIGINT')
    expect(await running).toEqual({ status: 1, stderr: expect.stringContaining('pathlight: Stopped.') })
    expect(await journalOf(repo)).toMatchObject([{ outcome: 'cancelled', undo: 'none' }])
    expect([repo.exists('.git/index.lock'), repo.exists('.git/pathlight/lock')]).toEqual([false, false])
    expect(repo.status()).toEqual([' M a'])
  },
)

async function resetAndEdit(repo: TestRepo) {
  repo.commit({ a: 'old', b: 'old' })
  repo.stage({ a: 'precious a', b: 'precious b' })
  const before = observe(repo)
  await run(repo, 'git reset --hard')
  repo.write({ a: 'edited after the reset' })
  return before
}

test('redo brings back edits from before and after an undo that was killed', async ({ repo }) => {
  const before = await resetAndEdit(repo)
  await killStep(repo, 'undo')
  repo.write({ b: 'edited after the kill' })
  expect(pathlight(repo, ['redo']).stderr).toMatch(/The undo of reset was interrupted.*\n.*undo first/)
  expect(await step(repo, 'undo')).toMatchObject({ kind: 'needs-consent', preview: { editedSince: ['b'] } })
  await step(repo, 'undo', { overwrite: ['b'] })
  expect(observe(repo)).toEqual(before)
  await step(repo, 'redo')
  expect([repo.read('a'), repo.read('b')]).toEqual(['edited after the reset', 'edited after the kill'])
})

test('a file edited before and after a killed undo loses neither version', async ({ repo }) => {
  await resetAndEdit(repo)
  await killStep(repo, 'undo')
  repo.write({ a: 'edited after the kill' })
  await expect(step(repo, 'undo', { overwrite: 'all' })).rejects.toThrow('a was edited both before and after')
  expect(repo.read('a')).toBe('edited after the kill')
  repo.write({ a: null })
  await step(repo, 'undo')
  await step(repo, 'redo')
  expect(repo.read('a')).toBe('edited after the reset')
})

test('a redo that was killed can be undone, even after another action', async ({ repo }) => {
  const before = await resetAndEdit(repo)
  await step(repo, 'undo', { overwrite: 'all' })
  await killStep(repo, 'redo')
  await run(repo, 'git branch other')
  await step(repo, 'undo')
  await step(repo, 'undo')
  expect(observe(repo)).toEqual(before)
})

test('an undo that was killed between a branch and its reflog is finished without asking for consent', async ({
  repo,
}) => {
  repo.commit({})
  repo.git('branch', 'topic')
  const log = repo.read('.git/logs/refs/heads/topic')
  await run(repo, 'git branch -D topic')
  repo.hook('reference-transaction', `[ "$1" != committed ] || ${KILL_PATHLIGHT}`)
  expect((await cli(repo, 'undo')).status).toBeNull()
  repo.write({ '.git/hooks': null })
  expect(await step(repo, 'undo')).toMatchObject({ kind: 'stepped' })
  expect(repo.read('.git/logs/refs/heads/topic')).toBe(log)
})

test('a run that was killed discards the pending redo, like any other run', async ({ repo }) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'precious', b: '' })
  await run(repo, 'git add b')
  await step(repo, 'undo')
  repo.hook('post-checkout', KILL_PATHLIGHT)
  await cli(repo, 'run git restore a')
  await expect(step(repo, 'redo')).rejects.toThrow('nothing to redo')
  await step(repo, 'undo', { overwrite: 'all' })
  expect((await step(repo, 'redo')).preview.entry.title).toBe('Restore')
})

test('a snapshot whose entry was never written is removed', async ({ repo }) => {
  repo.write({ a: 'a', '.git/pathlight/journal/1/1.data': 'half' })
  await run(repo, 'git add a')
  expect(readdirSync(repo.path('.git/pathlight/journal'))).toEqual(['2'])
})
