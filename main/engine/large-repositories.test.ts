import { existsSync } from 'node:fs'
import { expect, vi } from 'vitest'
import { DEFAULT_DIFF_OPTIONS } from '../../shared/diff/options'
import { actionOf } from '../../shared/model/action'
import { toBytes } from '../../shared/util/bytes'
import { Repository } from '../session/repository'
import { viewDiff } from '../testing/diffs'
import { byName, planOf, run, runBothWays, step, test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'

const many = (folder) => Array.from({ length: 120 }, (_, at) => `${folder}/file${at}`)
const holding = (names, content) => Object.fromEntries(names.map((name) => [name, content]))

test('many names that fill their folders are staged and unstaged by folder, and nothing else is', async ({ repo }) => {
  const picked = [...many('src/[id]'), ...many('lib/deep/er'), 'src/one']
  repo.commit(holding([...picked, 'src/other', 'src/i/near', 'lib/unchanged'], 'old'))
  repo.write(holding([...picked, 'src/other', 'src/i/near'], 'new'))

  expect((await planOf(repo, byName('add', picked))).shell).toBe(
    "git add -- ':(literal)src/[id]/' lib/deep/er/ src/one",
  )
  await runBothWays(repo, byName('add', picked))
  expect(repo.status().filter((line) => !line.startsWith('M '))).toEqual([' M src/i/near', ' M src/other'])

  const unstage = byName('restore', picked, { staged: true })
  expect((await planOf(repo, unstage)).shell).not.toContain('file0')
  await runBothWays(repo, unstage)
  expect(repo.git('diff', '--cached', '--name-only')).toBe('')
})

test('names are not replaced by a folder that would match more files, or where files are overwritten', async ({
  repo,
}) => {
  const picked = [...many('a'), ...many('b')]
  repo.commit(holding([...picked, 'a/unchanged'], 'old'))
  expect((await planOf(repo, byName('rm', picked, { cached: true, r: true }))).shell).toContain('a/file0')
  repo.write(holding(picked, 'new'))
  expect((await planOf(repo, byName('discard', picked))).shell).toContain('a/file0')
})

test('a run on one file sees an edit that came after the last refresh, and what a hook does elsewhere', async ({
  repo,
}) => {
  repo.commit({ a: 'old', b: 'old' })
  repo.write({ a: 'new' })
  const repository = await Repository.openHere(repo.root)
  const discard = byName('discard', ['a'])
  const { fingerprint } = await repository.engine.plan(discard, 'posix')
  repo.write({ a: null })
  expect(await repository.run(discard, { fingerprint })).toEqual({ kind: 'stale' })

  repo.hook('post-checkout', 'echo hooked > b')
  const { entry } = await repository.run(discard)
  expect(entry.surprises).toEqual([{ path: 'b', area: 'worktree', predicted: null, actual: 'modify' }])
})

test.for(['.gitattributes', 'a/.gitattributes', '.git/info/attributes'])(
  'a run on one file heeds a conversion that %s got after the last refresh',
  async (rules, { repo }) => {
    repo.commit({ 'a/file': 'line\n' })
    repo.write({ 'a/file': 'line\r\n' })
    const repository = await Repository.openHere(repo.root)
    const discard = byName('discard', ['a/file'])
    const { fingerprint } = await repository.engine.plan(discard, 'posix')
    repo.write({ [rules]: 'file eol=crlf\n' })
    expect(await repository.run(discard, { fingerprint })).toEqual({ kind: 'stale' })
  },
)

test('an accelerator changes the config only when run, and undo takes it back', async ({ scratch }) => {
  const repo = TestRepo.create(scratch, '--object-format=sha256')
  repo.commit({ a: 'old' })
  const { engine } = await Repository.openHere(repo.root)
  const offered = (await engine.accelerators()).filter(({ obstacle }) => !obstacle).map(({ name }) => name)
  expect(offered).toContain('commit-graph')
  const config = repo.git('config', '--list')

  for (const name of offered.filter((name) => name !== 'fsmonitor')) {
    const action = { ...actionOf('accelerate', {}), operand: name }
    expect(await planOf(repo, action)).toMatchObject({
      needsReview: true,
      shell: expect.stringMatching(/^git config /),
    })
    expect(repo.git('config', '--list')).toBe(config)
    expect((await run(repo, action)).entry.outcome).toBe('done')
    await engine.refresh()
    expect((await engine.accelerators()).filter(({ isOn }) => isOn).map(({ name }) => name)).toEqual([name])
    await step(repo, 'undo')
    expect(repo.git('config', '--list')).toBe(config)
  }
  expect(repo.exists('.git/objects/info/commit-graph')).toBe(true)
})

test('an abandoned rehearsal is stopped, and other callers still get the plan', async ({ repo, scratch }) => {
  repo.commit({ '.gitattributes': 'a merge=slow\n', a: 'base' })
  repo.branchOff('topic', { a: 'theirs' })
  repo.commit({ a: 'ours' })
  // Only the first run waits, and only until the Git that started it ends.
  const wait = `if mkdir ${scratch}/started; then exec >&- 2>&-; while kill -0 $PPID; do sleep 0.05; done; fi; true`
  repo.git('config', 'merge.slow.driver', wait)
  const { engine } = await Repository.openHere(repo.root)
  const { action } = await engine.parseLine('git merge topic')

  const [given, wanted] = [engine.planUnlessAbandoned(action, 'posix'), engine.plan(action, 'posix')]
  await vi.waitUntil(() => existsSync(`${scratch}/started`), 60_000)
  await engine.abandonPlan(action)
  expect(await given).toBeNull()
  expect(await wanted).toMatchObject({ refusal: null, isCommandOnly: false, conflicts: 0 })
})

test('a slow diff holds up no other, and is stopped when it leaves the view while other callers still get it', async ({
  repo,
  scratch,
}) => {
  repo.commit({ '.gitattributes': 'slow filter=slow\n', slow: 'old\n', quick: 'old\n' })
  repo.write({ slow: 'longer\n', quick: 'longer\n' })
  const { engine } = await Repository.openHere(repo.root)
  const slow = { kind: 'section', section: 'unstaged', path: toBytes('slow') } as const
  repo.git('config', 'filter.slow.clean', `if mkdir ${scratch}/started 2>&-; then sleep 600; fi; cat`)

  const stale = viewDiff({ engine }, slow).catch((error) => error.message)
  const wanted = engine.diffCounts('', { kind: 'one', target: slow }, null, DEFAULT_DIFF_OPTIONS)
  await vi.waitUntil(() => existsSync(`${scratch}/started`), 60_000)
  expect((await viewDiff({ engine }, 'quick')).body).toMatchObject({ kind: 'text', added: 1 })
  await engine.stopFileDiffs([slow])
  expect(await stale).toBe('The read was abandoned.')
  expect(await wanted).toEqual({ 'unstaged:slow': { added: 1, removed: 1 } })
})

test('among very many changed files, those that differ only by Git’s conversions are not listed as changes', async ({
  repo,
}) => {
  const names = Array.from({ length: 1200 }, (_, at) => `${at}.${at % 100 === 0 ? 'txt' : 'bin'}`)
  const all = (content: string) => Object.fromEntries(names.map((name) => [name, content]))
  repo.commit({ '.gitattributes': '*.txt text\n', ...all('line\n') })
  repo.write(all('line\r\n'))
  expect(repo.status()).toHaveLength(1200)
  const { engine } = await Repository.openHere(repo.root)
  const { changes } = await engine.preview((await engine.parseLine('git add -u')).action)
  repo.git('add', '-u')
  expect(changes).toHaveLength(1188)
  expect(changes.map(({ path }) => `M  ${path}`)).toEqual(repo.status())
})
