import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished } from 'vitest'
import { Repository } from '../../main/session/repository'
import { CLI, pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'
import { TestRepo, removeFolder, temporaryFolder } from '../../main/testing/repo'

const PATIENTLY = { timeout: 30_000 }

async function startWatching(repo) {
  const child = spawn(process.execPath, [CLI, 'watch', '-C', repo.root, '--json'])
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = { stdout: '', stderr: '' }
  for (const name in output) child[name].on('data', (text) => (output[name] += text))
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }))
  await expect.poll(() => output.stdout, PATIENTLY).toContain('\n')
  return { child, ended }
}

test('watch keeps the edits that a reset destroys, in a linked worktree too', async ({ repo: main }) => {
  main.commit({ a: 'old' })
  const repo = new TestRepo(temporaryFolder())
  onTestFinished(() => removeFolder(repo.root))
  main.git('worktree', 'add', '-q', repo.root)
  const stored = await Repository.openHere(repo.root)
  const newest = () => expect.poll(async () => (await stored.points())[0], PATIENTLY)
  const { child, ended } = await startWatching(repo)
  repo.write({ a: 'precious' })
  await newest().toMatchObject({ title: 'Edited a' })
  repo.git('reset', '-q', '--hard')
  await newest().toMatchObject({ kind: 'outside' })

  const [reset, edit, first] = pathlight(repo, ['timeline', '--json']).json.points
  expect(reset).toMatchObject({ title: 'reset: moving to HEAD', lost: { count: 1, paths: ['a'], point: edit.id } })
  expect(pathlight(repo, ['timeline']).stdout).toMatch(/outside +reset: moving to HEAD\n +lost: a; point \d+/)
  expect(pathlight(repo, ['recover', '--json', edit.id]).json).toMatchObject({ outcome: 'done', undoable: true })
  expect(repo.read('a')).toBe('precious')
  expect(pathlight(repo, ['undo']).status).toBe(0)
  expect(repo.read('a')).toBe('old')

  repo.write({ last: 'moment' })
  child.kill('SIGTERM')
  expect(await ended).toEqual({
    status: 0,
    stdout: `${JSON.stringify({ id: first.id, root: repo.root })}\n`,
    stderr: '',
  })
  const kinds = (await stored.points()).map(({ kind }) => kind)
  expect(kinds.slice(0, -1)).toEqual(['edit', 'undo', 'action', 'outside', 'edit'])
})

test('watch ends with an error if points are switched off or the repository goes', async ({ repo }) => {
  const { settings } = await Repository.openHere(repo.root)
  const switchedOff = { status: 1, stderr: expect.stringContaining('switched off') }
  const first = await startWatching(repo)
  await settings.update(() => ({ automaticPoints: false }))
  expect(await first.ended).toMatchObject(switchedOff)
  expect(pathlight(repo, ['watch'])).toMatchObject({ ...switchedOff, stdout: '' })

  await settings.update(() => ({ automaticPoints: true }))
  const second = await startWatching(repo)
  removeFolder(repo.path('.git'))
  expect(await second.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('no longer a Git repository') })
})

test('recover takes some files of a checkpoint, by pathspecs from the folder', ({ repo }) => {
  repo.write({ 'top.c': 'kept', 'src/é.c': 'kept' })
  repo.git('init', '-q', 'nested')
  const { json, stderr } = pathlight(repo, ['checkpoint', '--json'])
  expect(stderr).toMatch(/left out.*: nested\/\n/)
  repo.write({ 'top.c': 'later', 'src/é.c': 'later' })

  const recover = (...args) => pathlight(repo, ['recover', '-C', 'src', ...args])
  expect(recover('--json', '--dry-run', json.id, '--', '*.c').json.changes).toMatchObject([{ path: 'src/é.c' }])
  expect(repo.read('src/é.c')).toBe('later')
  expect(recover(json.id, '--', '*.c').status).toBe(0)
  expect([repo.read('top.c'), repo.read('src/é.c')]).toEqual(['later', 'kept'])
  expect([[], ['HEAD'], [json.id, '--']].map((args) => recover(...args).status)).toEqual([2, 2, 2])
  expect(recover('999')).toMatchObject({ status: 1, stderr: expect.stringContaining('999') })
})
