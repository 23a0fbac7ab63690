import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { CLI, pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'
import { removeFolder, temporaryFolder } from '../../main/testing/repo'

const FILES = { 'top.c': 'a', 'src/a.c': 'a', 'src/deep/B.c': 'a', 'src/é "q".h': 'a' }

describe('match', () => {
  test('prints what git ls-files prints', ({ repo }) => {
    repo.commit({ ...FILES, 'lib.txt': 'a' })
    repo.addSubmodule('lib', { 'inner.c': 'a' })
    const calls = [
      [[], [], []],
      [[], ['-z'], ['*.h', ':/top.c']],
      [['-C', 'src'], [], [':!*.h']],
      [['-C', 'src'], [], ['..', `${repo.root}/top.c`]],
      [['--glob-pathspecs', '--icase-pathspecs'], [], ['**/b.C']],
      [['--literal-pathspecs'], [], ['*.c', 'top.c']],
      [['--noglob-pathspecs'], [], ['*.c', ':(glob)*.c']],
      [[], ['--recurse-submodules'], ['lib*', '*.c']],
    ]
    for (const [globals, options, elements] of calls) {
      const expected = repo.git(...globals, 'ls-files', '--full-name', ...options, '--', ...elements)
      expect(pathlight(repo, ['match', ...globals, ...options, '--', ...elements])).toMatchObject({
        status: 0,
        stdout: expected,
      })
    }
  })

  test('gives counts and advice as JSON', ({ repo }) => {
    repo.commit(FILES)
    expect(pathlight(repo, ['match', '--json', '**/*.c', ':!src/deep']).json).toMatchObject({
      paths: ['src/a.c'],
      elements: [
        { text: '**/*.c', matched: 2 },
        { text: ':!src/deep', matched: 1 },
      ],
      advice: [{ id: 'double-star-without-glob', element: '**/*.c', fix: ':(glob)**/*.c', gained: ['top.c'] }],
    })
  })

  test('reads a list from a file or from standard input', ({ repo }) => {
    repo.commit(FILES)
    repo.write({ 'src/list': Buffer.from('\ufeffa.c\r\n\r\n*.h\r\n', 'utf16le') })
    expect(pathlight(repo, ['match', '-C', 'src', '--json', '--pathspec-from-file=list']).json.paths).toEqual([
      'src/a.c',
      'src/é "q".h',
    ])
    expect(
      pathlight(repo, ['match', '--pathspec-from-file=-', '--pathspec-file-nul'], { input: 'top.c\0' }).stdout,
    ).toBe('top.c\n')
  })

  test('takes an absolute path through a symlink to the repository', ({ repo }) => {
    repo.commit(FILES)
    const outside = temporaryFolder()
    symlinkSync(repo.root, `${outside}/alias`)
    expect(pathlight(repo, ['match', `:(glob)${outside}/alias/*.c`]).stdout).toBe('top.c\n')
    expect(pathlight(repo, ['preview', '--json', 'git', 'rm', `${outside}/alias/top.c`]).json.changes).toHaveLength(1)
    removeFolder(outside)
  })

  test.skipIf(process.platform !== 'linux')('takes and gives names that are not UTF-8', ({ repo }) => {
    repo.commit({ 'caf\udce9': 'a', 'caf\udce8': 'a' })
    const output = execFileSync('bash', ['-c', `"$0" "$1" match --json $'caf\\xe9'`, process.execPath, CLI], {
      cwd: repo.root,
    })
    expect(JSON.parse(output).paths).toEqual(['caf\udce9'])
  })

  test('exits 1 for a failure and 2 for bad usage, with the cause on stderr', ({ repo }) => {
    repo.commit(FILES)
    const outcomes = [
      [['nope'], 0, 'matches no file'],
      [['--error-unmatch', 'top.c', 'nope'], 1, "pathspec 'nope' did not match"],
      [['-C', '/', 'a'], 1, 'not a Git repository'],
      [[':(nope)a'], 2, 'at character 3'],
      [['../a'], 2, 'outside the repository'],
      [['--glob-pathspecs', '--noglob-pathspecs', 'a'], 2, 'cannot be used together'],
      [['--nope'], 2, "Unknown option '--nope'"],
      [['--pathspec-file-nul'], 2, 'needs --pathspec-from-file'],
      [['--pathspec-from-file=nope'], 2, 'no such file'],
    ]
    for (const [args, status, cause] of outcomes) {
      expect(pathlight(repo, ['match', ...args]), args.join(' ')).toMatchObject({
        status,
        stderr: expect.stringContaining(cause),
      })
    }
  })
})

test('preview gives the plan from a subfolder, and changes nothing', ({ repo }) => {
  repo.commit(FILES)
  repo.write({ 'src/a.c': null, 'top.c': 'new' })
  const { status, json } = pathlight(repo, ['preview', '-C', 'src', '--json', 'git', 'restore', '-s@', 'a.*'])
  expect(status).toBe(0)
  expect(json).toEqual({
    commands: [['git', 'restore', '--source=@', '--', 'a.*']],
    shell: "git restore --source=@ -- 'a.*'",
    certainty: 'exact',
    moves: [],
    conflicts: [],
    offers: [],
    changes: [{ path: 'src/a.c', index: null, worktree: 'add' }],
    advice: [],
    refusal: null,
  })
  expect(repo.status()).toEqual([' D src/a.c', ' M top.c'])
  expect(repo.exists('.git/pathlight')).toBe(false)
})

test('a refusal exits 1, and an invalid pathspec or a missing command 2', ({ repo }) => {
  const refused = pathlight(repo, ['run', '--json', 'git', 'add', 'nope'])
  expect(refused).toMatchObject({ status: 1, json: { changes: [], refusal: expect.stringContaining('did not match') } })
  expect(refused.stderr).toContain('did not match')
  expect(pathlight(repo, ['preview', 'git', 'add', ':(nope)']).status).toBe(2)
  expect(pathlight(repo, ['preview', 'add', '.']).status).toBe(2)
  expect(pathlight(repo, ['undo'])).toMatchObject({ status: 1, stderr: expect.stringContaining('nothing to undo') })
})

test('run, undo and redo step through the journal, and a later edit needs --force', ({ repo }) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'new' })
  const ran = pathlight(repo, ['run', '--json', 'git', 'restore', '--pathspec-from-file=-'], { input: 'a\n' })
  expect(ran.json).toMatchObject({ outcome: 'done', undoable: true, surprises: [] })
  expect(pathlight(repo, ['undo', '--json', '--dry-run']).json.changes).toEqual([
    { path: 'a', index: null, worktree: 'modify' },
  ])
  expect(repo.read('a')).toBe('old')

  repo.write({ a: 'later' })
  expect(pathlight(repo, ['undo'])).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') })
  expect(repo.read('a')).toBe('later')
  expect(pathlight(repo, ['undo', '--force']).status).toBe(0)
  expect(repo.read('a')).toBe('new')
  expect(pathlight(repo, ['redo']).status).toBe(0)
  expect(repo.read('a')).toBe('later')
})

test('a failed hook exits 1 with its output', ({ repo }) => {
  repo.stage({ a: 'a' })
  repo.hook('pre-commit', 'echo no >&2; exit 1')
  expect(pathlight(repo, ['run', '--json', 'git', 'commit', '-m', 'x'])).toMatchObject({
    status: 1,
    json: { outcome: 'failed', output: 'no\n' },
  })
})

test('a run that is killed halfway can be undone', ({ repo }) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'precious' })
  repo.hook('post-checkout', 'kill -9 $(cat .git/pathlight/lock)')
  expect(pathlight(repo, ['run', 'git', 'restore', 'a']).status).toBeNull()
  expect(repo.read('a')).toBe('old')
  expect(pathlight(repo, ['undo', '--force']).status).toBe(0)
  expect(repo.read('a')).toBe('precious')
})
