import { chmodSync } from 'node:fs'
import { expect, onTestFinished } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { test } from '../../testing/fixtures'
import { TestRepo, temporaryFolder } from '../../testing/repo'
import { launch, planLaunch, targetOf } from './open-in'

const RECORDER = '#!/bin/sh\nprintf "%s\\n" "$PWD" "$@" > "$HOME/started"\n'

function install(folder: TestRepo, names: string[], script = RECORDER) {
  for (const name of names) {
    folder.write({ [name]: script })
    chmodSync(folder.path(name), 0o755)
  }
}

function machineWith(repo: TestRepo, programs: string[], env = {}, platform = 'linux') {
  const home = new TestRepo(temporaryFolder())
  onTestFinished(() => home.remove())
  install(home, programs)
  const machine = { platform, home: home.root, env: { HOME: home.root, PATH: `.:${repo.root}:${home.root}`, ...env } }
  const plan = async (kind, name = '', setting = '', line = undefined) =>
    planLaunch(machine, kind, setting, await targetOf(repo.root, toBytes(name)), line)
  const open = async (...args) => {
    home.write({ started: null })
    await launch(machine, await plan(...args))
    await expect.poll(() => home.exists('started') && home.read('started'), { timeout: 20_000 }).toBeTruthy()
    return home.read('started').trim().split('\n')
  }
  return { home, machine, plan, open }
}

test('a name reaches the editor as one absolute path, whatever is in it', async ({ repo }) => {
  const name = '--wait $(touch x); "a".sh'
  repo.write({ [name]: '' })
  const { home, open } = machineWith(repo, ['code', 'My Editor/edit'])
  expect(await open('editor', name)).toEqual([home.root, `${repo.root}/${name}`])
  expect(await open('editor', '', `${home.root}/My Editor/edit`)).toEqual([home.root, repo.root])
  expect(await open('editor', '', `"~/My Editor/edit" -n 'a b'`)).toEqual([home.root, '-n', 'a b', repo.root])
})

test('a terminal and a file manager get the nearest folder, never the file', async ({ repo }) => {
  install(repo, ['src/run.sh'])
  const { open } = machineWith(repo, ['xterm', 'xdg-open'])
  expect(await open('terminal', 'src/run.sh')).toEqual([`${repo.root}/src`])
  expect((await open('folder', 'src/run.sh'))[1]).toBe(`${repo.root}/src`)
  expect((await open('folder', 'src/gone/file'))[1]).toBe(`${repo.root}/src`)
})

test('a program in the repository is never found, by name, by path or through a link', async ({ repo }) => {
  install(repo, ['code'])
  const { home, plan } = machineWith(repo, [])
  home.write({ subl: { link: `${repo.root}/code` } })
  await expect(plan('editor')).rejects.toThrow('No editor was found')
  for (const setting of ['code', './code', `${repo.root}/code`])
    await expect(plan('editor', '', setting)).rejects.toThrow('was not found')
})

test('the environment and the desktop decide between programs', async ({ repo }) => {
  const { home, plan } = machineWith(repo, ['code', 'subl', 'vim', 'xterm', 'konsole'], {
    VISUAL: 'subl -w',
    EDITOR: 'vim',
    XDG_CURRENT_DESKTOP: 'KDE',
  })
  expect((await plan('editor')).program).toBe(`${home.root}/subl`)
  expect(await plan('terminal')).toMatchObject({ program: `${home.root}/konsole`, args: ['--workdir', repo.root] })
})

test('on macOS an application is opened by its bundle', async ({ repo }) => {
  const { home, plan } = machineWith(repo, ['Applications/Mine.app/Contents'], {}, 'darwin')
  expect(await plan('editor', '', 'Mine.app')).toMatchObject({
    program: '/usr/bin/open',
    args: ['-a', `${home.root}/Applications/Mine.app`, repo.root],
  })
})

test('each failure names its cause', async ({ repo }) => {
  const { home, machine, plan } = machineWith(repo, ['code', 'vim'])
  install(home, ['broken'], '#!/bin/sh\nexit 3\n')
  await expect(plan('editor', 'deleted.txt')).rejects.toThrow('deleted.txt is not on disk')
  await expect(plan('editor', 'caf\udce9')).rejects.toThrow('is not UTF-8')
  await expect(plan('editor', '', 'vim')).rejects.toThrow('vim needs a terminal')
  await expect(plan('terminal')).rejects.toThrow('No terminal was found')
  await expect(launch(machine, await plan('editor', '', 'broken'))).rejects.toThrow('ended with status 3')
})

test('each editor is told the line in its own way', async ({ repo }) => {
  repo.write({ f: '', 'a:1': '' })
  const { plan } = machineWith(repo, ['code', 'subl', 'idea', 'gedit', 'xterm', 'unknown'])
  const words = async (setting, name = 'f') =>
    (await plan('editor', name, setting, 12)).args.join(' ').replace(`${repo.root}/`, '')
  expect(await words('code -r')).toBe('-r --goto f:12')
  expect(await words('subl')).toBe('f:12')
  expect(await words('idea')).toBe('--line 12 f')
  expect(await words('gedit')).toBe('+12 f')
  expect(await words('xterm -e /usr/bin/nvim')).toBe('-e /usr/bin/nvim +12 f')
  expect(await words('unknown')).toBe('f')
  expect(await words('code', 'a:1')).toBe('a:1')
})
