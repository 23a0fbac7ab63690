// Installs a recent Git for the tests, since a system's own often lacks reftable.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

export const NEWER_GIT = '2.56'

const INSTALL_TIMEOUT_MS = 10 * 60_000

/** Returns `{ folder }`, which holds `git` and nothing else, or `{ problem }` if it cannot be installed. */
export function installNewerGit() {
  const home = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'pathlight', `git-${NEWER_GIT}`)
  // The package's own bin folder also has perl, openssl and more, which would hide the system's.
  const [prefix, folder] = [join(home, 'conda'), join(home, 'bin')]
  const git = join(folder, 'git')
  if (spawnSync(git, ['--version']).status === 0) return { folder }

  console.log(`Installing Git ${NEWER_GIT} from conda-forge in ${home}...`)
  rmSync(home, { recursive: true, force: true })
  const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge']
  const { error, status, stderr } = spawnSync('micromamba', [...args, `git=${NEWER_GIT}`], {
    encoding: 'utf8',
    timeout: INSTALL_TIMEOUT_MS,
  })
  if (error) return { problem: error.code === 'ENOENT' ? 'micromamba is not installed' : error.message }
  if (status !== 0) return { problem: `micromamba failed: ${stderr.trim().split('\n').at(-1)}` }
  if (!existsSync(join(prefix, 'bin', 'git'))) return { problem: 'the package for this system has no bin/git' }
  // The link comes last, so an installation that was interrupted starts again.
  mkdirSync(folder)
  symlinkSync(join(prefix, 'bin', 'git'), git)
  return { folder }
}
