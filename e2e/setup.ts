import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { ensureRuntime } from '../app/runtime/runtime'
import { ensureProgram } from '../app/runtime/system-packages'
import { startVirtualDisplay } from '../app/runtime/virtual-display'
import { SSHD } from '../main/testing/ssh-server'

/** On Linux the tests always get a display of their own, so that they never type into the user's windows. */
export default async function setup() {
  // Xvfb has no GPU, and Chromium would find that out by letting a process fail at each start.
  const switches = process.platform === 'linux' ? ['--disable-gpu'] : []
  process.env.PATHLIGHT_TEST_RUNTIME = JSON.stringify(
    await ensureRuntime(fileURLToPath(new URL('..', import.meta.url)), switches),
  )
  if (process.platform !== 'linux') return
  ensureProgram('xdotool')
  ensureProgram('ssh-keygen', 'openssh-client')
  // Its folder is on no ordinary user's PATH.
  if (!existsSync(SSHD)) ensureProgram('sshd', 'openssh-server')
  const display = await startVirtualDisplay()
  process.env.DISPLAY = display.name
  process.env.GSETTINGS_BACKEND = 'memory'
  delete process.env.WAYLAND_DISPLAY
  return display.stop
}
