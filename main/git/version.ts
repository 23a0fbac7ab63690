import type { GitVersion } from '../../shared/git-version'
import type { Git } from './git'

export async function readVersion(git: Git): Promise<GitVersion> {
  const [, major, minor] = /(\d+)\.(\d+)/.exec((await git.output(['version'])).toString()) ?? []
  return { major: Number(major), minor: Number(minor) }
}
