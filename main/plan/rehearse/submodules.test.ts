import { describe, expect } from 'vitest'
import { toText } from '../../../shared/util/bytes'
import { Repository } from '../../session/repository'
import { planOf, runBothWays, step, test } from '../../testing/fixtures'
import { changesBetween, everyByte, observe } from '../../testing/observe'
import { TestRepo } from '../../testing/repo'

function withSubmodule(scratch: string) {
  TestRepo.create(`${scratch}/library`).commit({ s: '1\n', 'deep/t': '1\n' })
  const repo = TestRepo.create(`${scratch}/repo`)
  repo.commit({ a: 'a\n' })
  repo.git('branch', 'without')
  repo.git('submodule', '-q', 'add', '../library', 'sub')
  repo.commit({})
  return repo
}

/** The preview changes nothing, lists what the run changes, and undo and redo take that back and forth. */
async function check(repo: TestRepo, line: string, submodules: string[] = []) {
  const [untouched, before] = [everyByte(repo), observe(repo, submodules)]
  const { engine } = await Repository.openHere(repo.root)
  const typed = (await engine.parseLine(line)) as { action }
  const action = typed.action.commands ? { ...typed.action, online: true } : typed.action
  const plan = await engine.preview(action)
  expect(everyByte(repo)).toEqual(untouched)
  expect(plan).toMatchObject({ refusal: null, certainty: 'exact' })
  await runBothWays(repo, action, { see: () => observe(repo, submodules) })
  const predicted = plan.changes.map((change) => ({ ...change, path: toText(change.path) }))
  expect(predicted).toEqual(changesBetween(before, observe(repo, submodules)))
  return plan
}

describe('is previewed and undone', () => {
  test.for([
    'git rm sub && git commit -m Remove',
    'git mv sub moved && git commit -m Move',
    'git submodule deinit sub',
    'git submodule add ../library other',
    'git submodule set-url sub ../elsewhere',
    'git checkout --recurse-submodules without && git status',
  ])('%s', async (line, { scratch }) => {
    const repo = withSubmodule(scratch)
    await check(repo, line)
  })

  test('bringing back a submodule that is not checked out', async ({ scratch }) => {
    const repo = withSubmodule(scratch)
    repo.git('submodule', '-q', 'deinit', 'sub')
    const { changes } = await check(repo, 'git submodule update --init --jobs 1')
    expect(changes.map(({ path }) => path)).toContain('sub/deep/t')
  })

  test('copying a changed address to the settings of the repository and of the submodule', async ({ scratch }) => {
    const repo = withSubmodule(scratch)
    repo.git('config', '-f', '.gitmodules', 'submodule.sub.url', '../moved')
    const addresses = () =>
      repo.git('config', 'submodule.sub.url') + repo.git('-C', 'sub', 'config', 'remote.origin.url')
    const { moves } = await check(repo, 'git submodule sync', ['sub'])
    expect(moves).toEqual(['Changes the submodule sub', 'In sub/: Changes the remote origin'])
    expect(addresses()).toBe(`${scratch}/moved\n`.repeat(2))
    await step(repo, 'undo')
    expect(addresses()).toBe(`${scratch}/library\n`.repeat(2))
  })

  test('moving a submodule to what its remote has', async ({ scratch }) => {
    const repo = withSubmodule(scratch)
    new TestRepo(`${scratch}/library`).commit({ s: '2\n' })
    const { moves } = await check(repo, 'git submodule update --remote', ['sub'])
    expect(moves).toContainEqual(expect.stringMatching(/^In sub\/: Detaches HEAD/))
  })

  test.for(['git clean -ffd && git status', 'git mv folder other && git status'])(
    'with a repository that has its own .git folder: %s',
    async (line, { repo }) => {
      repo.commit({ 'folder/a': 'a\n' })
      const path = line.includes('mv') ? 'folder/nested' : 'nested'
      TestRepo.create(`${repo.root}/${path}`).commit({ 'deep/n': 'n\n' })
      await check(repo, line)
    },
  )

  test('removing a submodule that has its own .git folder', async ({ repo }) => {
    TestRepo.create(`${repo.root}/sub`).commit({ s: 's\n' })
    repo.git('submodule', '-q', 'add', './sub', 'sub')
    repo.commit({})
    await check(repo, 'git rm sub')
  })
})

test('only the edits in a submodule are lost with it', async ({ scratch }) => {
  const repo = withSubmodule(scratch)
  expect((await planOf(repo, 'git submodule deinit sub')).advice).toEqual([])
  repo.write({ 'sub/s': 'edited\n' })
  const { advice } = await planOf(repo, 'git submodule deinit -f sub')
  expect(advice.map(({ message }) => message)).toEqual(['This discards your changes to sub/s.'])
})

test('Git refuses to remove a submodule with an untracked file', async ({ scratch }) => {
  const repo = withSubmodule(scratch)
  repo.write({ 'sub/new': 'new\n' })
  expect((await planOf(repo, 'git rm sub && git status')).refusal.message).toMatch(/local modifications/)
})

test.for(['git reset --hard', 'git reset --hard && git status'])(
  '%s warns of the edit that it discards in a submodule',
  async (line, { scratch }) => {
    const repo = withSubmodule(scratch)
    repo.git('config', 'submodule.recurse', 'true')
    repo.write({ 'sub/s': 'edited\n' })
    const { advice, destructive } = await planOf(repo, line)
    expect(advice.map(({ message }) => message)).toEqual(['This discards your changes to sub/s.'])
    expect(destructive).toBe(true)
  },
)
