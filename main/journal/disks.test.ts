import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { chmodSync, readdirSync, statSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { UserData } from '../session/user-data'
import { pathlight } from '../testing/cli'
import { run, step } from '../testing/fixtures'
import { observe } from '../testing/observe'
import { TestRepo } from '../testing/repo'
import { test } from '../testing/faults/small-disk'

const FULL = 'The disk is full. Make room, and try again.'

describe('a full disk', () => {
  test('runs nothing, unless the user agrees to go without a snapshot', async ({ disk }) => {
    const repo = TestRepo.create(disk.folder)
    disk.fill()
    expect((await run(repo, 'git clean -f')).problem.message).toContain('The disk is full')
    expect(repo.exists('ballast')).toBe(true)
    expect((await run(repo, 'git clean -f', { withoutSnapshot: true })).entry.outcome).toBe('done')
    expect(repo.exists('ballast')).toBe(false)
  })

  test('that makes Git fail is reported, and the run is undone once there is room', async ({ disk }) => {
    const repo = TestRepo.create(`${disk.folder}/project`)
    repo.commit({ a: Buffer.alloc(500_000, 'old') })
    repo.write({ a: 'precious' })
    const before = observe(repo)
    disk.fill(100_000)
    const { status, stderr } = pathlight(repo, ['run', 'git', 'restore', 'a'])
    expect([status, stderr]).toEqual([1, expect.stringContaining('The disk is full.')])
    expect(repo.read('a')).not.toBe('precious')
    expect(pathlight(repo, ['undo', '--force']).stderr).toContain(FULL)
    disk.makeRoom()
    expect(pathlight(repo, ['undo', '--force']).status).toBe(0)
    expect([observe(repo), repo.damage()]).toEqual([before, ''])
  })

  test('stops an undo halfway, with no file half written, and it is finished later', async ({ disk }) => {
    const repo = TestRepo.create(`${disk.folder}/project`)
    repo.write({ large: randomBytes(400_000), small: 'small' })
    const before = observe(repo)
    await run(repo, 'git clean -f')
    disk.fill(100_000)
    await expect(step(repo, 'undo')).rejects.toThrow('The undo stopped halfway. The disk is full.')
    expect(repo.status().filter((line) => line !== '?? small')).toEqual([])
    disk.makeRoom()
    await step(repo, 'undo')
    expect(observe(repo)).toEqual(before)
    await step(repo, 'redo')
    expect(repo.status()).toEqual([])
  })

  test('leaves the last commit message that was saved, and not the start of the next', async ({ disk }) => {
    const userData = new UserData(`${disk.folder}/user`, () => expect.unreachable())
    await userData.saveDraft('/project', 'Saved')
    disk.fill(4096)
    await expect(userData.saveDraft('/project', 'Long '.repeat(30_000))).rejects.toThrow('The disk is full.')
    expect(await userData.draftFor('/project')).toBe('Saved')
    expect(readdirSync(`${disk.folder}/user`)).toEqual(['drafts.json'])
  })
})

test('on a read-only disk a preview works, and a run or an undo says why not', async ({ disk }) => {
  const repo = TestRepo.create(disk.folder)
  repo.write({ a: 'a', b: 'b' })
  await run(repo, 'git clean -f a')
  disk.remount('ro')
  expect(pathlight(repo, ['preview', 'git', 'add', 'b']).status).toBe(0)
  for (const words of [['run', 'git', 'add', 'b'], ['undo']])
    expect(pathlight(repo, words)).toMatchObject({ status: 1, stderr: expect.stringContaining('disk is read-only') })
  disk.remount('rw')
  await step(repo, 'undo')
  expect(repo.status()).toEqual(['?? a', '?? b'])
})

describe.skipIf(process.platform !== 'linux')('permissions', () => {
  /** Permissions apply to root too, once it has dropped the capability to override them. */
  const launcher = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-all', '--inh-caps=-all'] : []
  const asUser = (repo: TestRepo, line: string) => pathlight(repo, line.split(' '), { launcher })
  const denied = (path: string) => ({ status: 1, stderr: expect.stringContaining(`no permission for ${path}`) })

  test('a read-only file comes back read-only', ({ repo }) => {
    repo.commit({ a: 'old' })
    repo.write({ a: 'precious' })
    chmodSync(repo.path('a'), 0o444)
    for (const line of ['run git restore a', 'undo', 'redo', 'undo']) expect(asUser(repo, line).status).toBe(0)
    expect([repo.read('a'), statSync(repo.path('a')).mode & 0o777]).toEqual(['precious', 0o444])
  })

  test('a file that cannot be read is not deleted without a snapshot', ({ repo }) => {
    repo.write({ secret: 'precious' })
    chmodSync(repo.path('secret'), 0)
    expect(asUser(repo, 'run git clean -f')).toMatchObject(denied(`${repo.root}/secret`))
    expect(repo.exists('secret')).toBe(true)
  })

  test.for(['clean -f', 'restore .'])(
    'git %s fails in a read-only folder, and the rest is undone',
    (line, { repo }) => {
      repo.commit({ a: 'old', 'shut/b': 'old' })
      repo.write({ a: 'new', c: 'new', 'shut/b': 'new', 'shut/d': 'new' })
      chmodSync(repo.path('shut'), 0o555)
      const before = observe(repo)
      expect(asUser(repo, `run git ${line}`)).toMatchObject(denied('shut/'))
      expect(observe(repo)).not.toEqual(before)
      expect(asUser(repo, 'undo').status).toBe(0)
      expect(observe(repo)).toEqual(before)
      chmodSync(repo.path('shut'), 0o755)
    },
  )

  test('an undo that needs a read-only folder changes nothing', async ({ repo }) => {
    repo.commit({ 'shut/tracked': '' })
    repo.write({ a: 'a', 'shut/b': 'b' })
    await run(repo, 'git clean -f')
    chmodSync(repo.path('shut'), 0o555)
    expect(asUser(repo, 'undo')).toMatchObject(denied(`${repo.root}/shut`))
    expect(repo.status()).toEqual([])
    chmodSync(repo.path('shut'), 0o755)
    expect(asUser(repo, 'undo').status).toBe(0)
    expect(repo.status()).toEqual(['?? a', '?? shut/b'])
  })

  test('nothing runs where the Git folder is read-only', ({ repo }) => {
    repo.write({ a: 'precious' })
    execFileSync('chmod', ['-R', 'a-w', `${repo.root}/.git`])
    expect(asUser(repo, 'run git clean -f')).toMatchObject(denied(`${repo.root}/.git/pathlight`))
    expect(repo.read('a')).toBe('precious')
    execFileSync('chmod', ['-R', 'u+w', `${repo.root}/.git`])
  })
})
