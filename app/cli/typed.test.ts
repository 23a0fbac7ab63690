import { spawnSync } from 'node:child_process'
import { expect } from 'vitest'
import { quotePosix } from '../../shared/command/shell'
import { CLI, pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'

test("a read prints Git's own output, and leaves no entry", ({ repo }) => {
  repo.commit({ 'a\x1b.txt': 'one\n' })
  expect(pathlight(repo, ['preview', 'git', 'ls-files', '-z'])).toMatchObject({ status: 0, stdout: 'a\x1b.txt\0' })
  expect(pathlight(repo, ['run', 'git', 'grep', 'nothing'])).toMatchObject({ status: 1, stdout: '', stderr: '' })
  expect(pathlight(repo, ['run', '--json', 'git', 'branch']).json).toMatchObject({
    certainty: 'read',
    output: '* main\n',
    outcome: 'done',
    refusal: null,
  })
  expect(repo.exists('.git/pathlight')).toBe(false)
})

test('a command without a preview runs only with --no-preview, and lists what it changed', ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.write({ a: 'edited' })
  repo.git('config', 'alias.wipe', '!git reset -q --hard')
  for (const subcommand of ['preview', 'run']) {
    const refused = { status: 1, json: { certainty: 'unknown', refusal: expect.stringContaining('--no-preview') } }
    expect(pathlight(repo, [subcommand, '--json', 'git', 'wipe'])).toMatchObject(refused)
  }
  expect(pathlight(repo, ['run', '--json', '--no-preview', 'git', 'wipe']).json).toMatchObject({
    certainty: 'unknown',
    changes: [{ path: 'a', worktree: 'modify' }],
    undoable: true,
  })
  pathlight(repo, ['undo'])
  expect(repo.read('a')).toBe('edited')
})

test('--line runs several commands as one step', ({ repo }) => {
  repo.commit({ a: 'a' }, 'First')
  repo.write({ b: 'b' })
  const { json } = pathlight(repo, ['run', '--json', '--line', 'git add b && git commit -m Second\ngit tag v1'])
  expect(json).toMatchObject({ certainty: 'exact', outcome: 'done', changes: [{ path: 'b', index: 'add' }] })
  pathlight(repo, ['undo'])
  expect([repo.subjects(), repo.git('tag'), repo.status()]).toEqual([['First'], '', ['?? b']])
  expect(pathlight(repo, ['run', '--line', 'git', 'status']).status).toBe(2)
  expect(pathlight(repo, ['run', '--line', 'git status | cat']).status).toBe(2)
})

test('standard input reaches a rehearsed command byte for byte', ({ repo }) => {
  repo.commit({ a: 'a', 'b c': 'b' })
  const args = ['run', '--json', 'git', 'update-index', '--chmod=+x', '-z', '--stdin']
  const { json } = pathlight(repo, args, { input: 'a\0b c\0' })
  expect(json).toMatchObject({ changes: [{ path: 'a' }, { path: 'b c' }], surprises: [] })
  pathlight(repo, ['undo'])
  spawnSync('sh', ['-c', json.shell], { cwd: repo.root })
  expect(repo.git('ls-files', '--stage')).toMatch(/^100755.*\n100755/)
})

test('inside .git, what needs a working tree is refused as Git refuses it', ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.write({ a: 'edited' })
  expect(repo.tryGit(['reset', '--hard'], { cwd: '.git' }).stderr).toContain('must be run in a work tree')
  expect(pathlight(repo, ['run', '-C', '.git', 'git', 'reset', '--hard']).stderr).toContain(
    'must be run in a work tree',
  )
  expect(pathlight(repo, ['run', '-C', '.git', 'git', 'branch', 'x']).status).toBe(0)
  expect(repo.read('a')).toBe('edited')
})

test.runIf(process.platform === 'linux')("on a terminal, the user's editor and Git's prompts are used", ({ repo }) => {
  const onTerminal = (words: string[], input = '') => {
    const line = [process.execPath, CLI, 'run', 'git', ...words].map(quotePosix).join(' ')
    const env = { ...process.env, TERM: 'xterm' }
    return spawnSync('script', ['-qec', line, '/dev/null'], { cwd: repo.root, input, env }).status
  }
  repo.commit({ a: 'a\n' }, 'First')
  repo.git('config', 'core.editor', `sh -c 'test -t 0 && sed -i "1s/^$/Typed/; 1s/^pick/drop/" "$0"'`)
  repo.write({ a: 'b\n' })
  expect(onTerminal(['commit', '-a'])).toBe(0)
  expect(repo.subjects()).toEqual(['Typed', 'First'])
  expect(onTerminal(['rebase', '-i', 'HEAD~1'])).toBe(0)
  expect(repo.subjects()).toEqual(['First'])
  pathlight(repo, ['undo'])
  expect(repo.subjects()).toEqual(['Typed', 'First'])
})
