import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { test } from '../testing/fixtures'
import { adoptUserPath, isAppleStub, withLoginShellFolders } from './user-path'

const FINDER = '/usr/bin:/bin:/usr/sbin:/sbin'

function adopted(platform: string, home: string, given: Record<string, string>) {
  const env: NodeJS.ProcessEnv = { HOME: home, ...given }
  adoptUserPath({ platform, env, home })
  return env
}

function writePrograms(repo, programs: Record<string, string>) {
  for (const [name, script] of Object.entries(programs)) {
    repo.write({ [name]: `#!/bin/sh\n${script}\n` })
    chmodSync(repo.path(name), 0o755)
  }
}

describe.skipIf(process.platform === 'win32')('on macOS', () => {
  test('an app started from the Finder runs the Git of the login shell', ({ repo }) => {
    writePrograms(repo, { 'my tools/git': 'echo mine' })
    repo.write({ '.bash_profile': 'echo PATH=/a/greeting; printf unfinished; PATH="$HOME/my tools:$PATH"' })
    const env = adopted('darwin', repo.root, { PATH: FINDER, SHELL: '/bin/bash' })
    expect(spawnSync('git', { env, encoding: 'utf8' }).stdout).toBe('mine\n')
  })

  test('the PATH of a terminal is kept, and no shell is asked', ({ repo }) => {
    writePrograms(repo, { shell: ': > asked' })
    expect(adopted('darwin', repo.root, { PATH: '/own', SHELL: `${repo.root}/shell` }).PATH).toBe('/own')
    expect(repo.exists('asked')).toBe(false)
  })

  test('where the shell is missing or hangs, the folders of Homebrew and MacPorts come first', ({ repo }) => {
    writePrograms(repo, { hangs: "trap '' TERM; exec sleep 600" })
    for (const shell of ['missing', 'hangs']) {
      const { PATH } = adopted('darwin', repo.root, { PATH: FINDER, SHELL: `${repo.root}/${shell}` })
      expect(PATH).toBe(`/opt/homebrew/bin:/usr/local/bin:/opt/local/bin:${FINDER}`)
    }
  })

  test.runIf(existsSync('/usr/bin/git'))('/usr/bin/git counts only with the developer tools', ({ repo }) => {
    writePrograms(repo, { 'without/xcode-select': 'exit 2', 'with/xcode-select': 'exit 0', 'brew/git': '' })
    const isStub = (...folders: string[]) =>
      isAppleStub({ platform: 'darwin', env: { PATH: `${folders.map((name) => repo.path(name)).join(':')}:/usr/bin` } })
    expect([isStub('without'), isStub('with'), isStub('without', 'brew')]).toEqual([true, false, false])
  })
})

describe.skipIf(process.platform === 'win32')('on Windows', () => {
  test('a Git that is installed but not on the PATH is added to it', ({ repo }) => {
    repo.write({ 'Local/Programs/Git/cmd/git.exe': '', 'own git/git.exe': '' })
    const pathFor = (PATH: string) => adopted('win32', repo.root, { PATH, LOCALAPPDATA: `${repo.root}/Local` }).PATH
    expect(pathFor('/Windows')).toBe(`/Windows;${repo.root}/Local/Programs/Git/cmd`)
    expect(pathFor(`/Windows;"${repo.root}/own git"`)).toBe(`/Windows;"${repo.root}/own git"`)
  })

  test('programs are not looked for in the repository', ({ repo }) => {
    expect(adopted('win32', repo.root, { PATH: '' })).toMatchObject({ NoDefaultCurrentDirectoryInExePath: '1' })
  })
})

describe.skipIf(process.platform === 'win32')('on Linux', () => {
  test("the login shell's folders come first from a desktop, and last from a terminal", async ({ repo }) => {
    writePrograms(repo, { shell: 'echo Welcome; echo PATH=/tools:.:/usr/bin' })
    const pathWith = (more: object) =>
      withLoginShellFolders({
        platform: 'linux',
        home: repo.root,
        env: { PATH: '/own:/usr/bin', SHELL: `${repo.root}/shell`, ...more },
      })
    expect(await pathWith({})).toBe('/tools:/own:/usr/bin')
    expect(await pathWith({ TERM: 'xterm' })).toBe('/own:/usr/bin:/tools')
    expect(await pathWith({ SHELL: `${repo.root}/missing` })).toBe('/own:/usr/bin')
  })
})
