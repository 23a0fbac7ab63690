import { formatVersion, isBefore, type GitVersion } from '../../shared/util/git-version'
import { ProblemError } from '../../shared/util/problem'
import { activeBackend, installedVersion } from './backend'
import type { Git } from './git'

export async function readVersion(git: Git): Promise<GitVersion> {
  const known = activeBackend() === 'git' && installedVersion()
  return known || askVersion(git)
}

async function askVersion(git: Git): Promise<GitVersion> {
  const [, major, minor] = /(\d+)\.(\d+)/.exec((await git.output(['version'])).toString()) ?? []
  const version = { major: Number(major), minor: Number(minor) }
  if (isBefore(version, 2, 30)) {
    throw new ProblemError(`Pathlight needs Git 2.30 or later, and this is ${formatVersion(version)}.`, 'Update Git.')
  }
  return version
}

export const isGitFrom = (major: number, minor: number): boolean =>
  activeBackend() === 'git' && !isBefore(installedVersion() ?? { major, minor }, major, minor)

export async function hasMonitor(git: Git): Promise<boolean> {
  return (await git.line(['version', '--build-options']))?.includes('fsmonitor--daemon') ?? false
}
