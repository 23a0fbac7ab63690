// Runs on a bare clone, so it may import nothing but Node's own modules.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const projectRoot = fileURLToPath(new URL('..', import.meta.url))

/** Runs npm in the project, and ends this process if it fails. */
export function npm(...args) {
  const { status } = spawnSync('npm', args, { cwd: projectRoot, stdio: 'inherit', shell: process.platform === 'win32' })
  if (status !== 0) process.exit(status ?? 1)
}

function requireSupportedNode() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major > 20 || (major === 20 && minor >= 19)) return
  console.error(`Pathlight needs Node 20.19 or later, and this is Node ${process.versions.node}.`)
  process.exit(1)
}

function installPackages() {
  // A node_modules that is a link belongs to another checkout, and npm ci would empty it.
  if (lstatSync(join(projectRoot, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return
  const lock = createHash('sha256')
    .update(readFileSync(join(projectRoot, 'package-lock.json')))
    .digest('hex')
  const stamp = join(projectRoot, 'node_modules', '.installed-lock')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return
  console.error('Installing packages...')
  // No package needs its install script. Within a global install from Git, npm would inherit --global.
  npm('ci', '--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false', '--loglevel=error')
  writeFileSync(stamp, lock)
}

export function installAndBuild() {
  requireSupportedNode()
  installPackages()
  npm('run', '--silent', 'build')
}
