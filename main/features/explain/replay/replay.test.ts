import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { Repository } from '../../../session/repository'
import { pathlight } from '../../../testing/cli'
import { diverge } from '../../../testing/diverge'
import { byName, run, step, test } from '../../../testing/fixtures'
import { createOrigin, follow } from '../../../testing/remotes/git-server'
import { observe } from '../../../testing/observe'
import { TestRepo } from '../../../testing/repo'
import { ALL_VERBS } from '../../../engine/verbs'
import { replayScript } from './script'

/** Copies the repository now, and returns a function that replays its later timeline on that copy. */
function firstState(repo: TestRepo, scratch: string) {
  const copy = new TestRepo(join(scratch, 'copy'))
  execFileSync('cp', ['-a', repo.root, copy.root])
  return async ({ shell = 'bash', withEdits = true, cwd = copy.root, env = {} } = {}) => {
    const script = await replayScript(await Repository.openHere(repo.root), ALL_VERBS, { withEdits })
    writeFileSync(join(scratch, 'replay.sh'), script.text)
    const options = { cwd, encoding: 'utf8' as const, env: { ...process.env, ...env } }
    const { status, stderr } = spawnSync(shell, [join(scratch, 'replay.sh')], options)
    return { ...script, status, stderr, copy }
  }
}

async function runAll(repo: TestRepo, ...commands) {
  for (const command of commands) {
    const result = /^(un|re)do$/.test(command)
      ? await step(repo, command, { overwrite: 'all' })
      : await run(repo, command)
    expect(result.kind, JSON.stringify(result)).toMatch(/ran|stepped/)
  }
}

function expectSame({ status, stderr, text, copy }, repo: TestRepo) {
  expect(status, `${stderr}\n${text}`).toBe(0)
  expect(observe(copy), text).toEqual(observe(repo))
}

test('commands, and the edits between them, give the same files and the same commits', async ({ repo, scratch }) => {
  repo.commit({ a: '1\n', gone: '', back: 'old', 'sub/b': '', '.gitignore': '*.log\n' })
  repo.write({ a: '2\n', back: 'edited', temporary: '' })
  const replay = firstState(repo, scratch)
  await runAll(repo, 'git add a', `git commit -m 'First $(touch x)\n# "line"'`)
  const awkward = {
    '-n\n$(touch y)': "it's \\n %s\r\n",
    'bad\udcff': Buffer.from([0, 49, 255, 10, 0]),
    'd/link': { link: '../a' },
  }
  repo.write({ ...awkward, a: '3', gone: null, temporary: null, back: 'old', 'sub/b': 'x', 'x.log': 'ignored' })
  chmodSync(repo.path('a'), 0o755)
  await runAll(repo, 'git add -f x.log')
  expect(pathlight(repo, ['run', '-C', 'sub', 'git', 'add', '.']).status).toBe(0)
  await runAll(repo, 'git commit -m Second', 'git add -A', 'git stash', 'git tag -m Note v1', 'git stash pop')

  const replayed = await replay({ shell: 'sh' })
  expectSame(replayed, repo)
  expect(replayed.warnings).toEqual([])
  expect(replayed.text).toMatch(/^# 1\. Stage, 1 file\n# Stages: .*\ngit add -- a$/m)
  expect(pathlight(repo, ['script']).stdout).toBe(replayed.text)
  const bare = pathlight(repo, ['script', '--json', '--no-edits']).json
  expect(bare).toMatchObject({ steps: 9, script: expect.not.stringContaining("it'") })
  expect(bare.warnings[0]).toContain('are left out')
})

test('a command that the journal abridges is replayed whole, unless an older version logged it', async ({
  repo,
  scratch,
}) => {
  const names = Array.from({ length: 300 }, (_, at) => `file[${at}]`)
  repo.write(Object.fromEntries([...names, 'file1'].map((name) => [name, name])))
  const replay = firstState(repo, scratch)
  expect((await run(repo, byName('add', names))).entry.omittedLines).toBeGreaterThan(0)
  expectSame(await replay(), repo)
  rmSync(repo.path('.git/pathlight/journal/1/trace.json'))
  expect(await replay()).toMatchObject({ status: 1, stderr: expect.stringContaining('only the start of its command') })
})

test('undo and redo are replayed where they happened', async ({ repo, scratch }) => {
  diverge(repo, { base: { a: 'base\n', b: 'b' }, ours: { a: 'ours\n' }, theirs: { a: 'theirs\n', 'new/c': 'c' } })
  repo.write({ b: 'edited', 'junk/secret': 'not for the script' })
  const replay = firstState(repo, scratch)
  await runAll(repo, 'git clean -fd', 'git stash', 'undo', 'undo', 'git restore b')
  repo.write({ b: 'later', other: 'stays' })
  await runAll(
    repo,
    'undo',
    'redo',
    'git commit -am Mine',
    'git merge topic',
    'undo',
    'redo',
    'git merge --abort',
    'undo',
  )
  const replayed = await replay()
  expectSame(replayed, repo)
  expect(replayed.text).toContain('# 4. Undo: Clean')
  expect(replayed.text).not.toContain('not for the script')
})

test('a later step finds a commit that the replay gave another id', async ({ repo, scratch }) => {
  repo.commit({ a: '' })
  repo.write({ b: '', c: '' })
  const replay = firstState(repo, scratch)
  await runAll(repo, 'git add b', 'git commit -m B')
  const id = repo.git('rev-parse', '--short', 'HEAD').trim()
  await runAll(repo, 'undo', 'git commit -m Again', `git switch -c side '${id}~1'`, `git cherry-pick ${id}`)
  const { status, copy } = await replay({ env: { GIT_COMMITTER_NAME: 'Another' } })
  expect([status, copy.subjects(), copy.status()]).toEqual([0, ['B', 'A commit'], ['?? c']])
  expect(copy.tryGit(['cat-file', '-e', id]).status).not.toBe(0)
})

test('the script pushes nothing without consent, and refuses to run in the original or from another state', async ({
  scratch,
}) => {
  const { origin } = createOrigin(scratch)
  const repo = TestRepo.create(join(scratch, 'mine'))
  follow(repo, origin)
  const replay = firstState(repo, scratch)
  await runAll(repo, 'git switch -c topic', 'git commit --allow-empty -m Mine', 'git push -u origin topic')
  origin.git('branch', '-D', 'topic')
  expect(await replay({ cwd: repo.root })).toMatchObject({ status: 1, stderr: expect.stringContaining('the original') })
  const replayed = await replay()
  expectSame(replayed, repo)
  expect(origin.git('branch', '--list', 'topic')).toBe('')
  expect(await replay()).toMatchObject({ status: 1, stderr: expect.stringContaining('this copy is elsewhere') })

  replayed.copy.git('switch', '-q', 'main')
  replayed.copy.git('branch', '-D', 'topic')
  expect(await replay({ env: { REPLAY_OUTSIDE: 'yes' } })).toMatchObject({ status: 0 })
  expect(origin.git('rev-parse', 'topic')).toBe(repo.git('rev-parse', 'topic'))
})

test('the script leaves out a failed command, and warns of changes made outside Pathlight', async ({
  repo,
  scratch,
}) => {
  expect(pathlight(repo, ['script'])).toMatchObject({ status: 1, stderr: expect.stringContaining('timeline is empty') })
  repo.commit({ a: '' })
  repo.hook('pre-commit', 'exit 1')
  const replay = firstState(repo, scratch)
  await runAll(repo, "git commit --allow-empty -m 'No\ntouch x'")
  repo.git('switch', '-qc', 'elsewhere')
  await runAll(repo, 'git tag v1')
  const { status, warnings, copy } = await replay()
  expect([status, copy.status(), copy.git('tag')]).toEqual([0, [], 'v1\n'])
  expect(warnings).toEqual([expect.stringMatching(/^Step 2: .*outside Pathlight/)])

  const repository = await Repository.openHere(repo.root)
  const { id } = await repository.checkpoint()
  repo.write({ a: 'edited' })
  await runAll(repo, { verb: 'recover', options: {}, selection: { kind: 'pattern', elements: [] }, point: id })
  const script = await replayScript(repository, ALL_VERBS, { withEdits: true })
  expect(script.text).toMatch(/Step 3: it brings back a point.*\nexit 1\n/)
})

test('a chain, a message from an editor and a command without a preview are replayed as they ran', async ({
  repo,
  scratch,
}) => {
  follow(repo, createOrigin(scratch).origin)
  repo.write({ 'a.txt': 'two\n' })
  repo.git('config', 'alias.mark', `!touch ${scratch}/marked`)
  const replay = firstState(repo, scratch)
  await run(repo, 'git commit -a', { editor: { command: `echo "It's typed" >` } })
  await runAll(repo, 'git branch -d nope && git tag skipped; git tag kept', 'git tag pushed && git push origin main')
  await run(repo, 'git mark', { withoutPreview: true })
  rmSync(`${scratch}/marked`)

  const { status, stderr, copy, warnings } = await replay()
  expect(status, stderr).toBe(0)
  expect([copy.subjects(), copy.git('tag')]).toEqual([["It's typed", 'First'], 'kept\npushed\n'])
  expect([warnings.length, copy.exists('../marked')]).toEqual([2, false])
})
