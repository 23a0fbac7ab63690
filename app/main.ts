import { join } from 'node:path'
import { app } from 'electron'
import { FIRST_WINDOW_STATE } from '../main/desktop/placement'
import { hostEmbeddedIn } from '../main/embedded/host'
import { readAhead } from '../main/read-ahead'
import { UserData } from '../main/stores/user-data'
import { version } from '../package.json'
import { Controller } from './controller'
import { spawnEmbedded, startSpareEngine } from './engine-process'
import { declarePageScheme, servePages } from './pages'
import { Reports } from './reports'
import { createWindow } from './window'

/** Started by Electron's default app, the first operand is our own script. */
function repositoryArgument(): string | undefined {
  return process.argv.slice(1).filter((word) => !word.startsWith('-'))[process.defaultApp ? 1 : 0]
}

app.setName('Pathlight')
app.setAboutPanelOptions({
  applicationName: 'Pathlight',
  applicationVersion: `${version} (Electron ${process.versions.electron})`,
})
// Unpackaged, the folder would be named after Electron.
if (!app.commandLine.hasSwitch('user-data-dir')) app.setPath('userData', join(app.getPath('appData'), 'Pathlight'))
declarePageScheme()
hostEmbeddedIn(spawnEmbedded)

const given = repositoryArgument()
if (given !== undefined) readAhead(given)

void app.whenReady().then(async () => {
  servePages()
  const reports = new Reports()
  const userData = new UserData(app.getPath('userData'), (keptAt) =>
    reports.add({
      message: 'A settings file was damaged, so defaults are in use.',
      nextStep: `It is kept as ${keptAt}`,
    }),
  )
  const last = await userData.window.read().catch((error: unknown) => (reports.add(error), FIRST_WINDOW_STATE))
  if (given === undefined && last.shown) readAhead(last.shown)
  if (given ?? last.shown) startSpareEngine()
  const window = createWindow(last, (changes) => userData.rememberWindow(changes))
  const controller = new Controller(window, userData, reports, last, given)
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    // Electron ignores a quit that comes while it is still handling this one.
    void controller.finish().finally(() => setTimeout(() => app.quit()))
  })
})
