import { app, type BrowserWindow } from 'electron'
import * as z from 'zod'
import { FIRST_WINDOW_STATE } from '../../main/session/placement'
import { hostEmbeddedIn } from '../../main/embedded/host'
import { readAhead } from '../../main/session/read-ahead'
import { UserData } from '../../main/session/user-data'
import { version } from '../../package.json'
import { spawnEmbedded } from '../runtime/engine-process'
import { lockSession } from './lockdown'
import { sortOperands, type Operands } from '../runtime/operands'
import { servePages } from './pages'
import { ProblemQueue } from './problem-queue'
import { createWindow } from './window'

const operandsSchema = z.object({
  repository: z.string().optional(),
  given: z.object({ gitDir: z.string().optional(), workTree: z.string().optional() }).optional(),
  patches: z.array(z.string()),
})

async function openWindow(operands: Operands) {
  await app.whenReady()
  servePages()
  const problems = new ProblemQueue()
  const userData = new UserData(app.getPath('userData'), (keptAt) =>
    problems.add({
      message: 'A settings file was damaged, so defaults are in use.',
      nextStep: `It is kept as ${keptAt}`,
    }),
  )
  const last = await userData.window.read().catch((error: unknown) => (problems.add(error), FIRST_WINDOW_STATE))
  if (operands.repository === undefined && last.shown) readAhead(last.shown)
  const window = createWindow(last, (changes) => userData.rememberWindow(changes))
  const { Controller } = await import('./controller')
  const controller = new Controller(window, userData, problems, last, operands)
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    // From now on, starting the app again must open a new window.
    app.releaseSingleInstanceLock()
    // Electron ignores a quit that comes while it is still handling this one.
    void controller.finish().finally(() => setTimeout(() => app.quit()))
  })
  return { window, controller }
}

function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore()
  window.focus()
}

/** Must run before the app is ready. */
export function openWhenReady(operands: Operands): void {
  app.setAboutPanelOptions({
    applicationName: 'Pathlight',
    applicationVersion: `${version} (Electron ${process.versions.electron})`,
  })
  app.on('session-created', lockSession)
  hostEmbeddedIn(spawnEmbedded)
  const opened = openWindow(operands)
  const receive = async (more: Operands) => {
    const { window, controller } = await opened
    if (window.isDestroyed()) return
    bringForward(window)
    await controller.receive(more)
  }
  if (operands.patches.length > 0) void receive({ patches: operands.patches })
  app.on('second-instance', (_event, _argv, _folder, given) => {
    void receive(operandsSchema.safeParse(given).data ?? { patches: [] })
  })
  // On macOS, this event brings files that are dropped on the icon or opened with the app.
  app.on('open-file', (event, path) => {
    event.preventDefault()
    void receive(sortOperands([path]))
  })
}
