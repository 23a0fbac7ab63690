// The recheck of a clean asks Git whether the shown plan is still true.
import { execFileSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { expect } from 'vitest'
import { createEngine } from '../../../engine/engine'
import { serveReads } from '../../../engine/reads'
import { createReader } from '../../../state/create-reader'
import { pathlight } from '../../../testing/cli'
import { step, test } from '../../../testing/fixtures'
import { observe } from '../../../testing/observe'
import type { TestRepo } from '../../../testing/repo'
import { open } from '../../../testing/timeline'

function fill(repo: TestRepo) {
  repo.commit({ '.gitignore': 'out\n*.log\n', 'src/a': '' })
  repo.write({ 'out/deep/a': 'a', 'out/b': 'b', 'src/c.log': 'c', 'notes/d': 'd' })
}

async function show(repo: TestRepo, line: string) {
  fill(repo)
  const repository = await open(repo)
  const { action } = await repository.engine.parseLine(line)
  const { fingerprint } = await repository.engine.plan(action, 'posix')
  return () => repository.run(action, { fingerprint })
}

test('a plan that is still true costs one dry run, and no second list of the ignored files', async ({ repo }) => {
  fill(repo)
  const [{ place }, serve, reads] = [await open(repo), serveReads(repo.root), [] as string[]]
  const engine = createEngine(
    createReader((scope, name, args) => (reads.push(name), serve(scope, name, args))),
    place,
  )
  const { action } = await engine.parseLine('git clean -fdx')
  const { fingerprint } = await engine.preview(action, 'full', { runsNext: true })
  expect(await engine.prepare(action)).toMatchObject({ fingerprint, files: 4, refusal: null })
  expect(reads.filter((name) => name === 'others' || name === 'cleanDryRun')).toEqual(['others', 'cleanDryRun'])
})

test.for<[string, string, (repo: TestRepo) => unknown]>([
  ['an ignored file is new', '-fdx', (repo) => repo.write({ 'out/deep/new': '' })],
  ['an ignored file is gone', '-fdx', (repo) => repo.write({ 'out/b': null })],
  ['one has taken the place of another', '-fdx', (repo) => repo.write({ 'out/b': null, 'out/new': '' })],
  ['one is staged', '-fdx', (repo) => repo.git('add', '-f', 'out/b')],
  ['a folder has become a repository', '-fdx', (repo) => repo.git('init', '-q', 'out/deep')],
  ['a rule has changed', '-fd', (repo) => repo.write({ '.gitignore': 'out\n' })],
])('nothing runs if %s since the plan was shown', async ([, options, change], { repo }) => {
  const run = await show(repo, `git clean ${options}`)
  change(repo)
  const before = observe(repo)
  expect([await run(), observe(repo)]).toEqual([{ kind: 'stale' }, before])
})

test('nor if the index is locked', async ({ repo }) => {
  const run = await show(repo, 'git clean -fdx')
  repo.write({ '.git/index.lock': '' })
  expect(await run()).toMatchObject({ kind: 'refused', refusal: { message: expect.stringContaining('Another Git') } })
})

test('undo brings back the edits and the empty folders that were made since the plan was shown', async ({ repo }) => {
  const run = await show(repo, 'git clean -fdx')
  repo.write({ 'out/b': 'Edited' })
  for (const folder of ['out/empty', 'empty']) mkdirSync(repo.path(folder))
  const before = observe(repo)
  expect(await run()).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
  await step(repo, 'undo')
  expect(observe(repo)).toEqual(before)
})

test.skipIf(process.platform === 'win32')(
  'a run refuses to delete what no plan lists, as a preview does',
  ({ repo }) => {
    fill(repo)
    execFileSync('mkfifo', [`${repo.root}/out/pipe`])
    for (const subcommand of ['preview', 'run'])
      expect(pathlight(repo, [subcommand, '--json', 'git', 'clean', '-fdx'])).toMatchObject({
        status: 1,
        json: { changes: [], refusal: expect.stringContaining('Git would also delete out/pipe') },
      })
    expect(repo.exists('out/b')).toBe(true)
  },
)
