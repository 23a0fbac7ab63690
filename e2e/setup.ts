import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { ensureRuntime } from '../app/runtime/runtime'
import { hasProgram, installSystemPackages } from '../app/runtime/system-packages'
import { SSHD } from '../main/testing/remotes/ssh-server'

/** Installs them here, in one call, because workers that ran apt at the same time would get in each other's way. */
function installLinuxTools() {
  const isInstalled = {
    xvfb: hasProgram('Xvfb'),
    xdotool: hasProgram('xdotool'),
    'git-lfs': hasProgram('git-lfs'),
    'openssh-client': hasProgram('ssh-keygen'),
    // An ordinary user's PATH does not include sshd.
    'openssh-server': existsSync(SSHD),
  }
  const missing = Object.keys(isInstalled).filter((name) => !isInstalled[name])
  if (missing.length > 0) installSystemPackages(missing, 'The end-to-end tests need more programs')
}

/** Runs once, before the workers start. They inherit the environment that it sets. */
export default async function setup() {
  // Xvfb has no GPU. Without these switches, Chromium looks for one at each start, and then loads an emulated one.
  const switches = process.platform === 'linux' ? ['--disable-gpu', '--disable-software-rasterizer'] : []
  process.env.PATHLIGHT_TEST_RUNTIME = JSON.stringify(
    await ensureRuntime(fileURLToPath(new URL('..', import.meta.url)), switches),
  )
  if (process.platform !== 'linux') return
  installLinuxTools()
  process.env.GSETTINGS_BACKEND = 'memory'
  delete process.env.WAYLAND_DISPLAY
}
