// An app that is started from the desktop lacks the terminal's PATH, which Git and its hooks need. This restores it.
import { spawn, spawnSync } from 'node:child_process'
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
const OUTPUT_DELAY_MS = 200

const thisMachine = (): Machine => ({ platform: process.platform, env: process.env, home: homedir() })

// Interactive, since many users set PATH only in such a shell. It ignores SIGTERM, and may print a greeting.
const SHELL_ARGUMENTS = ['-i', '-l', '-c', 'echo; exec /usr/bin/env']

const shellOptions = ({ env, home }: Machine) => ({
  cwd: home,
  env,
  stdio: ['ignore', 'pipe', 'ignore'] as ['ignore', 'pipe', 'ignore'],
  timeout: SHELL_TIMEOUT_MS,
  killSignal: 'SIGKILL' as const,
})

const pathIn = (output: string) => [...output.matchAll(/^PATH=(.+)$/gm)].at(-1)?.[1]

function loginShellPath(machine: Machine): string | undefined {
  return pathIn(String(spawnSync(machine.env.SHELL || '/bin/zsh', SHELL_ARGUMENTS, shellOptions(machine)).stdout))
}

function loginShellPathLater(machine: Machine): Promise<string | undefined> {
  // In a session of its own, an interactive shell cannot take over our terminal.
  const shell = spawn(machine.env.SHELL || '/bin/sh', SHELL_ARGUMENTS, { ...shellOptions(machine), detached: true })
  const chunks: Buffer[] = []
  shell.stdout.on('data', (chunk: Buffer) => chunks.push(chunk))
  // An agent that the shell's files start can keep the output open.
  shell.once('exit', () => setTimeout(() => shell.stdout.destroy(), OUTPUT_DELAY_MS))
  return new Promise((resolve) => {
    shell.once('error', () => resolve(undefined))
    shell.once('close', () => resolve(pathIn(Buffer.concat(chunks).toString())))
  })
}

/**
 * Our PATH, with the folders that only the login shell has. They come first, unless we were started in a terminal,
 * whose PATH may have been changed on purpose.
 */
export async function withLoginShellFolders(machine: Machine): Promise<string> {
  const { PATH = '', TERM = 'dumb' } = machine.env
  const own = PATH.split(':').filter(Boolean)
  const theirs = (await loginShellPathLater(machine))?.split(':') ?? []
  // A relative folder would be looked for among a repository's files.
  const added = theirs.filter((folder) => isAbsolute(folder) && !own.includes(folder))
  return (['dumb', 'linux'].includes(TERM) ? [...added, ...own] : [...own, ...added]).join(':')
}

/** What Git is started with. The program stays the one whose version we know, whatever the new PATH has first. */
export const forGit: { program: string; env: { PATH?: string }; settled: Promise<unknown> } = {
  program: 'git',
  env: {},
  settled: Promise.resolve(),
}

/**
 * On Linux a desktop's PATH has Git, but lacks what the shell's files add for hooks. Asking the shell can take a second,
 * so only a command that the user runs waits for it.
 */
export function findPathForHooks(machine = thisMachine()): void {
  const folders = machine.env.PATH?.split(':').filter((folder) => isAbsolute(folder)) ?? []
  const program = folders.map((folder) => join(folder, 'git')).find((path) => existsSync(path))
  if (machine.platform !== 'linux' || !program) return
  forGit.settled = withLoginShellFolders(machine).then(
    (PATH) => Object.assign(forGit, { program, env: { PATH } }),
    () => null,
  )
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
export function adoptUserPath(machine = thisMachine()) {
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
