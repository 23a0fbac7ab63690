// An app that is started from the desktop lacks the terminal's PATH, which Git and its hooks need. This restores it.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'

interface Machine {
  platform: NodeJS.Platform
  env: NodeJS.ProcessEnv
  home: string
}

const FINDER_PATH = '/usr/bin:/bin:/usr/sbin:/sbin'
const MAC_PACKAGE_FOLDERS = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin']
const SHELL_TIMEOUT_MS = 3000

function loginShellPath({ env, home }: Machine): string | undefined {
  // Interactive, since many users set PATH only in such a shell. It ignores SIGTERM, and may print a greeting.
  const { stdout } = spawnSync(env.SHELL || '/bin/zsh', ['-i', '-l', '-c', 'echo; exec /usr/bin/env'], {
    cwd: home,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: SHELL_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  })
  return [...(stdout ?? '').matchAll(/^PATH=(.+)$/gm)].at(-1)?.[1]
}

function macPath(machine: Machine): string {
  const { PATH = FINDER_PATH } = machine.env
  if (PATH !== FINDER_PATH) return PATH
  return loginShellPath(machine) ?? [...MAC_PACKAGE_FOLDERS, PATH].join(':')
}

/** Git for Windows can be installed so that only Git Bash finds it. */
function windowsPath({ env, home }: Machine): string {
  const { PATH = '', ProgramFiles, LOCALAPPDATA } = env
  const hasGit = (folder: string) => isAbsolute(folder) && existsSync(join(folder, 'git.exe'))
  if (PATH.replaceAll('"', '').split(';').some(hasGit)) return PATH
  const installed = [
    join(ProgramFiles ?? '', 'Git', 'cmd'),
    join(env['ProgramFiles(x86)'] ?? '', 'Git', 'cmd'),
    join(LOCALAPPDATA ?? '', 'Programs', 'Git', 'cmd'),
    join(home, 'scoop', 'apps', 'git', 'current', 'cmd'),
  ].find(hasGit)
  return installed ? `${PATH};${installed}` : PATH
}

/** Call this before any process is spawned. */
export function adoptUserPath(machine: Machine = { platform: process.platform, env: process.env, home: homedir() }) {
  if (machine.platform === 'darwin') machine.env.PATH = macPath(machine)
  if (machine.platform === 'win32') {
    machine.env.PATH = windowsPath(machine)
    // Otherwise a git.exe among a repository's files would come before the installed one.
    machine.env.NoDefaultCurrentDirectoryInExePath = '1'
  }
}

/** Without Apple's developer tools, /usr/bin/git is a stub that opens a dialog to install them. */
export function isAppleStub({ platform, env }: Omit<Machine, 'home'>): boolean {
  if (platform !== 'darwin') return false
  const folder = env.PATH?.split(':').find((folder) => existsSync(join(folder, 'git')))
  return folder === '/usr/bin' && spawnSync('xcode-select', ['-p'], { env }).status !== 0
}
