import { execFile, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { basename, join } from 'node:path'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { fallbackExecutable } from '../../app/runtime/fallback-runtime'
import { ensureProgram, hasProgram, isRoot } from '../../app/runtime/system-packages'
import { GitServer, createOrigin, follow } from '../../main/testing/remotes/git-server'
import { removeFolder, temporaryFolder } from '../../main/testing/repo'
import { Installed, PROJECT, succeed } from './installed'
import { Remotes } from '../drivers/remotes'
import { expect, test as base } from '../fixtures'

const { version } = JSON.parse(fs.readFileSync(join(PROJECT, 'package.json'), 'utf8'))
const DIST = [join(PROJECT, 'scripts/dist.js'), '--no-build', '--quick']
const isLinux = process.platform === 'linux'
const isWindows = process.platform === 'win32'
const isFallback = () => JSON.parse(process.env.PATHLIGHT_TEST_RUNTIME).executable === fallbackExecutable()

let out: string
/** The unpacked app. On Linux, each package has the same path plus an extension. */
let unpacked: string
let program: string
let resources: string

base.beforeAll(() => {
  base.setTimeout(600_000)
  out = temporaryFolder()
  const targets = isLinux ? ['tar.gz', ...(hasProgram('dpkg-deb') ? ['deb'] : [])] : ['dir']
  succeed(process.execPath, [...DIST, ...targets, '--out', out, ...(isFallback() ? ['--fallback-runtime'] : [])])
  unpacked = join(
    out,
    fs.readdirSync(out, { withFileTypes: true }).find((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
      .name,
  )
  const home = process.platform === 'darwin' ? join(unpacked, 'Pathlight.app/Contents') : unpacked
  program = join(home, isLinux ? 'pathlight' : isWindows ? 'Pathlight.exe' : 'MacOS/Pathlight')
  resources = join(home, isLinux ? 'resources' : 'Resources')
})

base.afterAll(() => removeFolder(out))

const test = base.extend<{ pathlight: Installed }>({
  pathlight: async ({ repo }, use) => {
    const launcher = join(resources, 'bin', isWindows ? 'pathlight.cmd' : 'pathlight')
    const pathlight = new Installed(launcher, { cwd: repo.root, shell: isWindows })
    await use(pathlight)
    await pathlight.close()
  },
})

test('the subcommands of a package need no display, and Chromium reads none of their arguments', ({
  pathlight,
  repo,
}) => {
  repo.commit({ 'a.ts': 'a', '--type=renderer': 'b', 'é.c': 'c' })
  expect(pathlight.run(['--version'])).toEqual({ status: 0, stdout: `pathlight ${version}\n`, stderr: '' })
  expect(pathlight.run(['--help']).stdout).toContain('pathlight match')
  expect(pathlight.run(['match', '--', '--type=renderer']).stdout).toBe('--type=renderer\n')
  expect(pathlight.run(['match', '-z', '--pathspec-from-file=-'], { input: '*.c\n' }).stdout).toBe('é.c\0')
  expect(pathlight.run(['match', ':(nonsense)a']).status).toBe(2)

  repo.commit({ 'a.ts': 'b' }, 'Über mail')
  const mail = repo.git('format-patch', '-1', '--stdout')
  repo.git('reset', '-q', '--hard', '@^')
  const [patch] = JSON.parse(pathlight.run(['patches', '--json', '-'], { input: mail }).stdout).series[0].patches
  expect(patch).toMatchObject({ subject: 'Über mail', status: 'clean' })
  expect(pathlight.run(['match', '*.ts'], { env: { PATHLIGHT_BACKEND: 'embedded' } }).stdout).toBe('a.ts\n')
})

test('a package watches a repository with no window', async ({ pathlight, repo }) => {
  test.skip(isWindows, 'There is no signal that stops it in good order.')
  await pathlight.expectToWatch(() => repo.write({ watched: 'a' }))
})

test('a file named like Electron’s archives is cleaned and comes back', ({ pathlight, repo }) => {
  repo.write({ 'build/app.asar': 'only a file' })
  expect(pathlight.run(['run', 'git', 'clean', '-fd'])).toMatchObject({ status: 0, stderr: '' })
  expect(repo.exists('build')).toBe(false)
  expect(pathlight.run(['undo']).status).toBe(0)
  expect(repo.read('build/app.asar')).toBe('only a file')
})

test('a package runs no code but its own', async ({ repo, scratch }) => {
  const wire = await getCurrentFuseWire(process.platform === 'darwin' ? join(unpacked, 'Pathlight.app') : program)
  const fuses = Object.entries(FuseV1Options).filter(([, at]) => typeof at === 'number' && wire[at] === 49)
  expect(fuses.map(([name]) => name)).toEqual(['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar'])
  repo.write({ 'own.cjs': 'console.log("ran")' })
  const env = { ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: `--require ${JSON.stringify(join(repo.root, 'own.cjs'))}` }
  // Without its launcher, as an AppImage starts it.
  const bare = new Installed(program, { cwd: scratch }).run(['--no-sandbox', '--version'], { env })
  expect(bare.stdout).toBe(`pathlight ${version}\n`)
})

test('a package carries the licences of what it bundles', () => {
  const notices = fs.readFileSync(join(resources, 'THIRD-PARTY-NOTICES.txt'), 'utf8')
  for (const name of ['react', 'isomorphic-git', '@fontsource-variable/inter', 'lucide-react', 'iconv-lite']) {
    expect(notices).toContain(`\n${name} `)
    expect(notices).toContain(
      fs
        .readFileSync(join(PROJECT, 'node_modules', name, name === 'isomorphic-git' ? 'LICENSE.md' : 'LICENSE'), 'utf8')
        .trim(),
    )
  }
  expect(notices).not.toContain('\nvitest ')
  expect([...fs.readdirSync(unpacked), ...fs.readdirSync(resources)]).toEqual(
    expect.arrayContaining(['LICENSE.txt', 'LICENSE.electron.txt', 'LICENSES.chromium.html']),
  )
})

test('the window of a package sees edits, asks for a password, and is Git’s editor', async ({
  pathlight,
  repo,
  scratch,
}) => {
  test.skip(isLinux && !isRoot() && spawnSync('unshare', ['-Ur', 'true']).status !== 0, 'Its sandbox cannot start.')
  const { origin, publish } = createOrigin(scratch)
  const server = await GitServer.start(scratch)
  try {
    follow(repo, origin, server.url())
    publish({ 'b.txt': 'b' }, 'Theirs')
    await pathlight.open('.', `--user-data-dir=${scratch}/data`)
    const remotes = new Remotes(pathlight.page)
    await remotes.button('Fetch').click()
    await remotes.signIn()
    await expect.poll(() => repo.git('log', '-1', '--format=%s', 'origin/main')).toBe('Theirs\n')
    repo.write({ 'new.txt': 'new' })
    await pathlight.changes.expectFiles('Unstaged', ['new.txt'])
    const { command } = pathlight
    await command.enter('git commit --allow-empty')
    await command.editor('Commit message').fill('Written in the package')
    await pathlight.page.getByRole('button', { name: 'Save', exact: true }).click()
    await expect.poll(() => repo.subjects()[0]).toBe('Written in the package')
    await command.expectIdle()
    expect(await pathlight.close()).toBe(0)
  } finally {
    server.stop()
  }
})

test.describe('on Linux', () => {
  test.skip(!isLinux)

  test('names tell the runtime, and the tarball holds the app', () => {
    const name = `pathlight-${version}${isFallback() ? '-fallback-runtime' : ''}-linux-${process.arch}`
    expect(fs.readdirSync(out).sort()).toEqual([
      name,
      ...(hasProgram('dpkg-deb') ? [`${name}.deb`] : []),
      `${name}.tar.gz`,
    ])
    const listed = succeed('tar', ['-tzf', `${unpacked}.tar.gz`])
      .replace(/\/$/gm, '')
      .trim()
      .split('\n')
    const files = fs.readdirSync(unpacked, { recursive: true }).map((path) => `${basename(unpacked)}/${path}`)
    expect(listed.sort()).toEqual([name, ...files].sort())
  })

  test('without the flag, nothing is packaged on the fallback runtime', async ({ scratch }) => {
    test.skip(
      fs.existsSync(join(PROJECT, 'node_modules/electron/path.txt')),
      'The official Electron is in the checkout.',
    )
    const mirror = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1')
    await once(mirror, 'listening')
    const ELECTRON_MIRROR = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`
    const env = { ...process.env, ELECTRON_MIRROR, XDG_CACHE_HOME: `${scratch}/cache` }
    const failure = await new Promise((resolve) =>
      execFile(process.execPath, [...DIST, '--out', `${scratch}/out`], { env }, resolve),
    )
    mirror.close()
    expect(failure).toMatchObject({
      code: 1,
      message: expect.stringMatching(/not be downloaded.*404[^]*--fallback-runtime/),
    })
    expect(fs.existsSync(`${scratch}/out`)).toBe(false)
  })

  test('the .deb installs, commits for an ordinary user in the sandbox, and goes without a trace', async ({
    repo,
    scratch,
  }) => {
    const USER = 'pathlight-test'
    const succeeds = (program: string, ...args: string[]) => spawnSync(program, args).status === 0
    test.skip(!isRoot() || !hasProgram('dpkg-deb'), 'It takes root and dpkg to install a package.')
    // If the test user exists, the installed package is left over from a run of this test that was killed.
    test.skip(
      succeeds('dpkg', '--status', 'pathlight') && !succeeds('id', USER),
      'It would replace the installed Pathlight.',
    )
    test.setTimeout(300_000)
    ensureProgram('desktop-file-validate', 'desktop-file-utils')
    repo.commit({ 'src/a.ts': 'a', 'src/deep/b.ts': 'b', 'notes.md': 'c' })
    repo.write({ 'src/a.ts': 'A', 'src/deep/b.ts': 'B', 'notes.md': 'C' })
    // A PATH without Node.
    fs.mkdirSync(`${scratch}/bin`)
    for (const name of ['git', 'readlink']) {
      fs.symlinkSync(succeed('sh', ['-c', `command -v ${name}`]).trim(), `${scratch}/bin/${name}`)
    }
    let pathlight: Installed
    let files: string[]
    try {
      if (!succeeds('id', USER)) succeed('useradd', ['--no-create-home', '--home-dir', scratch, USER])
      succeed('dpkg', ['--install', `${unpacked}.deb`])
      files = succeed('dpkg', ['--listfiles', 'pathlight'])
        .split('\n')
        .filter((path) => /pathlight/i.test(path))
      expect(succeed('dpkg-query', ['--show', 'pathlight']).includes('~fallback.runtime')).toBe(isFallback())
      expect(files).toContain('/usr/share/icons/hicolor/256x256/apps/pathlight.png')
      expect(fs.statSync('/opt/Pathlight/chrome-sandbox')).toMatchObject({ uid: 0, mode: 0o104755 })
      const entry = '/usr/share/applications/pathlight.desktop'
      succeed('desktop-file-validate', [entry])
      expect(fs.readFileSync(entry, 'utf8')).toMatch(/^Exec=\/opt\/Pathlight\/pathlight %U$/m)
      expect(fs.readFileSync('/usr/share/applications/mimeinfo.cache', 'utf8')).toMatch(
        /^application\/mbox=.*pathlight\.desktop[^]*^text\/x-patch=.*pathlight\.desktop/m,
      )

      succeed('chown', ['-R', `${USER}:`, scratch])
      const { uid, gid } = fs.statSync(scratch)
      const env = {
        HOME: scratch,
        PATH: `${scratch}/bin`,
        DISPLAY: process.env.DISPLAY,
        GIT_CONFIG_NOSYSTEM: '1',
        GSETTINGS_BACKEND: 'memory',
      }
      const asUser = { uid, gid, env, cwd: repo.root }
      pathlight = new Installed('/usr/bin/pathlight', asUser)
      expect(pathlight.run(['match', '*.md'])).toEqual({ status: 0, stdout: 'notes.md\n', stderr: '' })
      expect(pathlight.run([])).toMatchObject({ status: 1, stderr: expect.stringContaining('There is no display') })

      await pathlight.open('.')
      await pathlight.changes.pathspec.fill('*.ts')
      await pathlight.command.run("git add -- '*.ts'")
      await pathlight.changes.expectFiles('Staged', ['src/a.ts', 'src/deep/b.ts'])
      await pathlight.changes.commit('From the package')
      await expect
        .poll(() => succeed('git', ['show', '--format=%s', '--name-only'], asUser))
        .toBe('From the package\n\nsrc/a.ts\nsrc/deep/b.ts\n')

      const [renderer] = await pathlight.rendererIds()
      const status = fs.readFileSync(`/proc/${renderer}/status`, 'utf8')
      expect(status).toMatch(new RegExp(`^Uid:\\s+${uid}\\s`, 'm'))
      expect(status).toMatch(/^Seccomp:\s+2$/m)
      for (const space of ['ns/pid', 'ns/net']) {
        expect(fs.readlinkSync(`/proc/${renderer}/${space}`)).not.toBe(fs.readlinkSync(`/proc/self/${space}`))
      }
      expect(fs.existsSync(`/proc/${renderer}/root/etc`), 'the renderer sees files').toBe(false)
      expect(await pathlight.close()).toBe(0)
    } finally {
      await pathlight?.close()
      succeed('dpkg', ['--purge', 'pathlight'])
      succeed('userdel', ['--force', USER])
    }
    expect(files.filter((path) => fs.lstatSync(path, { throwIfNoEntry: false }))).toEqual([])
  })
})
