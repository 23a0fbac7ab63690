import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { IS_PACKAGED, ensureRuntime } from './runtime'
import { lacksDisplay, startVirtualDisplay } from './virtual-display'

/** Runs the app until it quits, and gives its exit status. */
export async function openWindow(projectRoot: string, paths: string[], switches: string[]): Promise<number> {
  if (IS_PACKAGED && lacksDisplay()) {
    throw new Error('There is no display to open the window on. The subcommands need none: see "pathlight --help".')
  }
  const runtime = await ensureRuntime(projectRoot, switches)
  const display = lacksDisplay() ? await startVirtualDisplay() : null
  if (display) console.error(`There is no display, so the window opens on the virtual display ${display.name}.`)

  const env: NodeJS.ProcessEnv = { ...process.env, ...(display && { DISPLAY: display.name }) }
  // Terminals inside Electron editors set this, and it would turn the app into plain Node.
  delete env.ELECTRON_RUN_AS_NODE
  const args = [...runtime.args, ...paths.map((path) => resolve(path))]
  const app = spawn(runtime.executable, args, { env, stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => app.kill(signal))
  try {
    const [status] = (await once(app, 'exit')) as [number | null]
    return status ?? 1
  } finally {
    display?.stop()
  }
}
