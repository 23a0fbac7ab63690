import { execFile, spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { Repository } from '../../main/session/repository'
import { CLI } from '../../main/testing/cli'
import { PASSWORD, USER, createOrigin, filesHolding } from '../../main/testing/remotes/git-server'
import { test } from '../../main/testing/remotes/fixtures'
import { TestRepo } from '../../main/testing/repo'
import { cloneFolderName } from '../../shared/features/remotes/clone-folder'
import { ensureProgram } from '../runtime/system-packages'

/** Not synchronous, since the server that it talks to runs in this process. */
function start(cwd: string, ...args: string[]) {
  let child
  const ended = new Promise<{ status; stdout: string; stderr: string; json }>((resolve) => {
    child = execFile(process.execPath, [CLI, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr, json: args.includes('--json') && JSON.parse(stdout) }),
    )
  })
  return Object.assign(ended, { child })
}

const journalOf = async (root: string) => (await Repository.openHere(root)).journal.list()

test('init is previewed and run outside any repository, and opens the journal', async ({ scratch }) => {
  const words = ['--json', 'git', 'init', '-b', 'trunk', '--object-format=sha256', 'new/one']
  const commands = [words.slice(1)]
  expect((await start(scratch, 'preview', ...words)).json).toMatchObject({ commands, changes: [], refusal: null })
  expect(existsSync(`${scratch}/new`)).toBe(false)
  expect((await start(scratch, 'run', ...words)).json).toMatchObject({ commands, outcome: 'done', undoable: false })
  expect(new TestRepo(`${scratch}/new/one`).git('branch', '--show-current')).toBe('trunk\n')
  expect(await journalOf(`${scratch}/new/one`)).toMatchObject([{ commands: [{ argv: commands[0] }], outcome: 'done' }])
})

test('a clone takes its options, and the folder that Git would give it', async ({ scratch, hub, server }) => {
  hub.colleague.git('checkout', '-q', '-b', 'topic')
  hub.publish({ b: '' }, 'Second')
  server.needsPassword = false
  await start(
    '/',
    'run',
    'git',
    '-C',
    scratch,
    'clone',
    '-b',
    'topic',
    '--depth',
    '1',
    '--filter=blob:none',
    server.url(),
  )
  const clone = new TestRepo(`${scratch}/project`)
  expect([clone.subjects(), clone.git('config', 'remote.origin.partialCloneFilter')]).toEqual([
    ['Second'],
    'blob:none\n',
  ])
  expect(await journalOf(clone.root)).toMatchObject([{ title: 'Clone' }])

  for (const [at, url] of [`${clone.root}/.git`, `${clone.root}/`, `file://${hub.origin.root}/`].entries()) {
    mkdirSync(`${scratch}/${at}`)
    new TestRepo(`${scratch}/${at}`).git('clone', '-qn', url)
    expect(readdirSync(`${scratch}/${at}`)).toEqual([cloneFolderName(url)])
  }
})

test('bad input and a failed clone give their cause, and leave nothing', async ({ scratch, hub, server }) => {
  const before = readdirSync(scratch)
  const cases = [
    [['clone', server.url('project.git', `${USER}:${PASSWORD}`)], 'holds a password or token'],
    [['clone', hub.origin.root, hub.colleague.root], 'is not empty'],
    [['clone', '--upload-pack=x', hub.origin.root], 'use pathlight run --no-preview'],
    [['clone', '-b', 'nope', hub.origin.root, 'a/b'], 'no branch or tag named nope'],
    [['clone', `${scratch}/missing.git`], 'no repository at that address'],
    [['init', '-b', 'a..b', 'c'], 'not a valid branch name'],
  ] as const
  for (const [words, cause] of cases) {
    const { status, stdout, stderr } = await start(scratch, 'run', '--json', 'git', ...words)
    expect([status, stderr]).toEqual([1, expect.stringContaining(cause)])
    expect(stdout + stderr).not.toContain(PASSWORD)
  }
  expect(readdirSync(scratch)).toEqual(before)
})

test('a clone that is stopped among its submodules leaves nothing either', async ({ scratch, hub, server }) => {
  const library = createOrigin(scratch, 'library.git')
  library.publish({ large: randomBytes(100_000) }, 'Large')
  hub.colleague.git('submodule', '-q', 'add', '../library.git')
  hub.publish({}, 'Use the library')
  Object.assign(server, { needsPassword: false, trouble: 'stall', troubled: 'library' })
  const clone = start(scratch, 'run', '--json', 'git', 'clone', '--recurse-submodules', server.url(), 'deep/down')
  await expect.poll(() => server.stalled, { timeout: 60_000 }).toBe(1)
  expect(existsSync(`${scratch}/deep/down/a.txt`)).toBe(true)
  clone.child.kill('SIGINT')
  expect(await clone).toMatchObject({ status: 1, json: { outcome: 'cancelled' } })
  expect(existsSync(`${scratch}/deep`)).toBe(false)
})

test.runIf(process.platform === 'linux')('Git asks on the terminal', async ({ scratch, hub, server }) => {
  ensureProgram('script', 'bsdutils')
  const inTerminal = async (cwd: string, words: string) => {
    const env = { ...process.env, SSH_ASKPASS: '', SHELL: '/bin/sh', NODE: process.execPath, CLI }
    const terminal = spawn('script', ['-qec', `"$NODE" "$CLI" run git ${words}`, '/dev/null'], { cwd, env })
    let screen = ''
    terminal.stdout.on('data', (chunk) => {
      screen += chunk
      if (/Username for .*: $/.test(screen)) terminal.stdin.write(`${USER}\n`)
      if (/Password for .*: $/.test(screen)) terminal.stdin.write(`${PASSWORD}\n`)
    })
    expect((await once(terminal, 'exit'))[0], screen).toBe(0)
  }
  await inTerminal(scratch, `clone ${server.url()}`)
  hub.publish({ b: '' }, 'Second')
  const clone = new TestRepo(`${scratch}/project`)
  await inTerminal(clone.root, 'fetch')
  expect(clone.git('log', '-1', '--format=%s', 'origin/main')).toBe('Second\n')
  expect(filesHolding(PASSWORD, scratch)).toEqual([])
})
