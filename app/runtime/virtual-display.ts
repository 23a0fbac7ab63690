import { spawn } from 'node:child_process'
import { ensureProgram } from './system-packages'

export interface VirtualDisplay {
  /** The value for DISPLAY. */
  name: string
  stop: () => void
}

export function lacksDisplay(): boolean {
  return process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY
}

export function startVirtualDisplay(): Promise<VirtualDisplay> {
  ensureProgram('Xvfb', 'xvfb')
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  return new Promise((resolve, reject) => {
    server.stdout.once('data', (number: Buffer) =>
      resolve({ name: `:${number.toString().trim()}`, stop: () => server.kill() }),
    )
    server.once('error', reject)
    server.once('exit', (status) => reject(new Error(`Xvfb ended with status ${status} before it opened a display.`)))
  })
}
