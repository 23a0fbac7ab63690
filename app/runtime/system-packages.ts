import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const ELECTRON_LIBRARIES = ['libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2', 'libxss1', 'libxtst6', 'libnotify4']

export const isRoot = (): boolean => process.getuid?.() === 0

export function hasProgram(name: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)))
}

const succeeds = (program: string, ...args: string[]): boolean => spawnSync(program, args).status === 0

/** Debian 13 and Ubuntu 24.04 renamed several libraries when they widened time_t. */
const currentName = (name: string): string => (succeeds('apt-cache', 'show', `${name}t64`) ? `${name}t64` : name)

/** Installs Debian packages where that needs no password, and otherwise throws with the command to run. */
export function installSystemPackages(names: string[], need: string): void {
  if (!hasProgram('apt-get')) throw new Error(`${need}. Install your system's packages for: ${names.join(', ')}.`)
  const manualCommand = () => `sudo apt-get update && sudo apt-get install -y ${names.map(currentName).join(' ')}`
  if (!isRoot() && !succeeds('sudo', '-n', 'true')) throw new Error(`${need}. Run:\n\n  ${manualCommand()}\n`)

  console.error(`${need}. Installing ${names.join(', ')}...`)
  const aptGet = (...args: string[]) => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300', ...args]
    return spawnSync(isRoot() ? 'env' : 'sudo', command, { stdio: ['ignore', 'ignore', 'inherit'] }).status
  }
  aptGet('update')
  if (aptGet('install', '-y', '--no-install-recommends', ...names.map(currentName)) !== 0) {
    throw new Error(`${need}, and installing failed. Run:\n\n  ${manualCommand()}\n`)
  }
}

export function ensureProgram(program: string, packageName = program): void {
  if (!hasProgram(program)) installSystemPackages([packageName], `${program} is missing`)
}

export function ensureElectronLibraries(executable: string): void {
  const linked = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? ''
  const missing = [...linked.matchAll(/(\S+) => not found/g)].map((match) => match[1])
  if (missing.length > 0) {
    installSystemPackages(
      ELECTRON_LIBRARIES,
      `Electron lacks ${missing.length} system libraries, such as ${missing[0]}`,
    )
  }
}
