// A command that has no preview runs between two checkpoints, and undo takes back whatever it changed.
import { spawnSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { expect } from 'vitest'
import { listRecovered } from '../journal/recovery'
import { Repository } from '../session/repository'
import { CLI } from '../testing/cli'
import { Held, start } from '../testing/faults/paused-command'
import { run, step, test } from '../testing/fixtures'
import { observe } from '../testing/observe'
import type { TestRepo } from '../testing/repo'

const WIPE = 'git reset -q --hard HEAD~2; git clean -qfdx; git stash clear; git branch -qD side'
const PRUNE = 'git reflog expire --expire=now --all; git gc -q --prune=now'

function withWork(repo: TestRepo) {
  repo.commit({ '.gitignore': '*.log\n', a: 'one\n', 'dir/clean': 'one\n' })
  repo.branchOff('side', { only: 'on the side\n' })
  for (const text of ['two\n', 'three\n']) repo.commit({ a: text, 'dir/clean': text })
  repo.write({ a: 'stashed\n' })
  repo.git('stash', '-q')
  repo.stage({ a: 'staged\n' })
  repo.git('gc', '-q')
  repo.write({ a: 'edited\n', 'new/untracked': 'precious\n' })
}

const runAlias = async (repo: TestRepo, options = {}) =>
  (await run(repo, 'git it', { withoutPreview: true, ...options })).entry

const setAlias = (repo: TestRepo, script: string) => repo.git('config', 'alias.it', `!${script}`)

/** On a busy machine any run can take long enough to make undo ask. It must never ask about anything else. */
async function undo(repo: TestRepo) {
  const { kind, preview } = await step(repo, 'undo')
  if (kind === 'stepped') return
  expect([preview.editedSince, preview.risks]).toEqual([[], [expect.stringContaining('while the action ran')]])
  await step(repo, 'undo', { overwrite: 'all' })
}

async function expectBothWays(repo: TestRepo, work: () => Promise<unknown>, see = (): unknown => observe(repo)) {
  const before = see()
  const entry = await work()
  expect(entry).toMatchObject({ outcome: 'done', undo: 'available', surprises: [] })
  const after = see()
  await undo(repo)
  expect([see(), repo.damage()]).toEqual([before, ''])
  expect(await step(repo, 'redo')).toMatchObject({ kind: 'stepped' })
  expect(see()).toEqual(after)
  return entry
}

test('an alias that resets, cleans and prunes is undone, reflogs included', async ({ repo }) => {
  withWork(repo)
  mkdirSync(repo.path('empty/inner'), { recursive: true, mode: 0o700 })
  setAlias(repo, `${WIPE}; mkdir -p made/empty; echo new >made/file; ${PRUNE}`)
  const see = () => [observe(repo), ...['HEAD', 'main', 'side'].map((name) => repo.tryGit(['reflog', name]).stdout)]
  const entry = await expectBothWays(repo, () => runAlias(repo), see)
  expect(entry).toMatchObject({ files: 4, notes: undefined })
  expect(entry.observed.changes).toContainEqual({ path: 'made/file', index: null, worktree: 'add' })
  expect(entry.observed.moves).toEqual(expect.arrayContaining(['Deleted the branch side', 'Left 0 stashes']))
  expect(repo.exists('.git/pathlight/held')).toBe(false)
})

test('ignored files, hooks and nested repositories are named, and no ignored file is deleted', async ({ repo }) => {
  withWork(repo)
  repo.write({ 'gone.log': 'lost', 'kept.log': 'the only copy', 'moved.log': 'another' })
  setAlias(
    repo,
    'rm gone.log; mv moved.log moved; echo /b.out >.gitignore; touch b.out; git init -q sub; mkdir .git/hooks; touch .git/hooks/x',
  )
  expect((await runAlias(repo)).notes).toEqual([
    'Undo cannot bring back gone.log and moved.log: ignored files are not copied.',
    'Undo leaves b.out, which Git ignores.',
    'Undo does not take back the change to the hook x.',
    expect.stringContaining('Undo does not cover sub/'),
  ])
  await undo(repo)
  expect(['.gitignore', 'kept.log', 'moved'].map((name) => repo.read(name))).toEqual([
    '*.log\n',
    'the only copy',
    'another',
  ])
})

test('a run that changes nothing leaves nothing to undo', async ({ repo }) => {
  withWork(repo)
  setAlias(repo, 'git repack -qad')
  expect(await runAlias(repo)).toMatchObject({ undo: 'none', files: 0, observed: { changes: [], moves: [] } })
})

test('filter-branch is undone, even after its backup is gone', async ({ repo }) => {
  for (const text of ['one', 'two']) repo.commit({ a: text, secret: text })
  const before = observe(repo)
  const line = "git filter-branch --index-filter 'git rm -q --cached secret' HEAD"
  await run(repo, line, { withoutPreview: true, env: { FILTER_BRANCH_SQUELCH_WARNING: '1' } })
  expect(repo.exists('secret')).toBe(false)
  repo.git('update-ref', '-d', 'refs/original/refs/heads/main')
  repo.collectGarbage()
  expect(await step(repo, 'undo')).toMatchObject({ kind: 'stepped' })
  expect([observe(repo), repo.damage()]).toEqual([before, ''])
})

test('lfs migrate is undone', async ({ repo, skip }) => {
  skip(spawnSync('git', ['lfs', 'version']).status !== 0, 'Git LFS is not installed.')
  repo.git('lfs', 'install', '--local')
  for (const text of ['one', 'two']) repo.commit({ 'big.bin': text, a: text })
  const migrate = async () =>
    (await run(repo, "git lfs migrate import --include='*.bin'", { withoutPreview: true })).entry
  await expectBothWays(repo, migrate)
})

test('a submodule goes back to its branch', async ({ repo }) => {
  const submodule = repo.addSubmodule('sub', { inner: 'one' })
  submodule.commit({ inner: 'two' })
  repo.commit({})
  submodule.write({ inner: 'precious' })
  const line = 'git submodule foreach git reset --hard HEAD~'
  await expectBothWays(
    repo,
    async () => (await run(repo, line, { withoutPreview: true })).entry,
    () => observe(repo, ['sub']),
  )
})

test('what a push has moved stays', async ({ repo, scratch }) => {
  repo.commit({ a: '' })
  repo.git('init', '-q', '--bare', scratch)
  repo.git('remote', 'add', 'origin', scratch)
  setAlias(repo, 'git push -q origin main')
  expect(await runAlias(repo)).toMatchObject({ undo: 'none', notes: [expect.stringContaining('take back a push')] })
})

test('after a long run, undo asks about a saved file and a commit, and not about a checkout', async ({ repo }) => {
  withWork(repo)
  const held = new Held(repo, null)
  setAlias(repo, `git checkout -q HEAD~ -- dir; sleep 2; ${held.script}`)
  const running = runAlias(repo)
  await held.reached()
  repo.write({ saved: 'in an editor' })
  repo.git('commit', '-qm', 'In a terminal')
  held.release()
  await running
  expect((await step(repo, 'undo')).preview.risks).toEqual([expect.stringContaining(': saved and the branch main.')])
})

test('a run that is stopped is undone', async ({ repo }) => {
  withWork(repo)
  const [held, stop] = [new Held(repo, null), new AbortController()]
  setAlias(repo, `${WIPE}; ${held.script}`)
  const before = observe(repo)
  const running = runAlias(repo, { signal: stop.signal })
  await held.reached()
  stop.abort()
  expect(await running).toMatchObject({ outcome: 'cancelled', undo: 'available' })
  await undo(repo)
  expect(observe(repo)).toEqual(before)
})

test('a run that is killed is undone at the next start, after asking', async ({ repo }) => {
  withWork(repo)
  const held = new Held(repo, null)
  setAlias(repo, `${WIPE}; echo new >made; ${PRUNE}; ${held.script}`)
  const before = observe(repo)
  const running = start(repo, process.execPath, CLI, 'run', '--no-preview', 'git', 'it')
  await held.reached()
  running.child.kill('SIGKILL')
  held.release()
  await running
  const [entry] = await listRecovered(await Repository.openHere(repo.root))
  expect(entry).toMatchObject({ outcome: 'unfinished', undo: 'available', files: 4 })
  expect((await step(repo, 'undo')).preview.editedSince).toContain('made')
  await step(repo, 'undo', { overwrite: 'all' })
  expect([observe(repo), repo.damage()]).toEqual([before, ''])
})
