// Installs what only `npm run test:full` and `npm run test:windows` need, once, in the user's cache. Each function
// returns where it is, or `{ problem }` if it cannot be installed.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

/** A system's own Git often lacks reftable. */
export const NEWER_GIT = '2.56'
export const GITEA = '1.25'
/** At 400 MB it is too large for package.json. */
const OPENAPI = '24.0.0'
/** The Node of Electron 33, and the oldest that the npm package supports. */
const WINDOWS_NODE = '20'

const INSTALL_TIMEOUT_MS = 10 * 60_000

export const inCache = (name) => join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'pathlight', name)

/** Why the installer failed, or else null. */
function install(program, args, options) {
  const { error, status, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout: INSTALL_TIMEOUT_MS,
    ...options,
  })
  if (error) return error.code === 'ENOENT' ? `${program} is not installed` : error.message
  return status === 0 ? null : `${program} failed: ${stderr.trim().split('\n').at(-1)}`
}

function createCondaPrefix(prefix, ...wanted) {
  const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge']
  return install('micromamba', [...args, ...wanted])
}

/** Returns `{ folder }`, which holds the program and nothing else. */
export function installFromConda(name, version) {
  const home = inCache(`${name}-${version}`)
  // The package's own bin folder also has perl, openssl and more, which would hide the system's.
  const [prefix, folder] = [join(home, 'conda'), join(home, 'bin')]
  const program = join(folder, name)
  if (spawnSync(program, ['--version']).status === 0) return { folder }

  console.log(`Installing ${name} ${version} from conda-forge in ${home}...`)
  rmSync(home, { recursive: true, force: true })
  const problem = createCondaPrefix(prefix, `${name}=${version}`)
  if (problem) return { problem }
  if (!existsSync(join(prefix, 'bin', name))) return { problem: `the package for this system has no bin/${name}` }
  // The link comes last, so an installation that was interrupted starts again.
  mkdirSync(folder)
  symlinkSync(join(prefix, 'bin', name), program)
  return { folder }
}

/** Returns `{ folder }`, which holds GitHub's descriptions of its API. */
export function installOpenApi() {
  const home = inCache(`octokit-openapi-${OPENAPI}`)
  const [download, folder] = [join(home, 'npm'), join(home, 'generated')]
  if (existsSync(folder)) return { folder }

  console.log(`Installing @octokit/openapi ${OPENAPI} from npm in ${home}...`)
  rmSync(home, { recursive: true, force: true })
  mkdirSync(download, { recursive: true })
  const args = [
    'install',
    '--prefix',
    '.',
    '--no-save',
    '--ignore-scripts',
    '--no-audit',
    `@octokit/openapi@${OPENAPI}`,
  ]
  const problem = install('npm', args, { cwd: download, shell: process.platform === 'win32' })
  if (problem) return { problem }
  renameSync(join(download, 'node_modules/@octokit/openapi/generated'), folder)
  return { folder }
}

/** Returns `{ program }`, which is node.exe. */
export function installWindowsNode() {
  const home = inCache(`node-win-64-${WINDOWS_NODE}`)
  const [prefix, program] = [join(home, 'conda'), join(home, 'node.exe')]
  if (existsSync(program)) return { program }

  console.log(`Installing Node ${WINDOWS_NODE} for Windows from conda-forge in ${home}...`)
  rmSync(home, { recursive: true, force: true })
  const problem = createCondaPrefix(prefix, '--platform', 'win-64', `nodejs=${WINDOWS_NODE}`)
  if (problem) return { problem }
  renameSync(join(prefix, 'node.exe'), program)
  rmSync(prefix, { recursive: true })
  return { program }
}

/** Returns `{ program }`. Wine is the system's package, not one in the cache, and installing it needs root. */
export function installWine() {
  const program = 'wine'
  if (spawnSync(program, ['--version']).status === 0) return { program }

  const args = ['install', '--yes', '--no-install-recommends', 'wine', 'wine64']
  if (process.getuid?.() !== 0) return { problem: `only root can install it: sudo apt-get ${args.join(' ')}` }
  console.log('Installing Wine with apt-get...')
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }
  const problem = install('apt-get', ['update'], options) ?? install('apt-get', args, options)
  return problem ? { problem } : { program }
}
