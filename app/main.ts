import { join } from 'node:path'
import { app } from 'electron'
import { version } from '../package.json'
import { Controller } from './controller'
import { declarePageScheme, servePages } from './pages'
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

void app.whenReady().then(() => {
  servePages()
  const controller = new Controller(createWindow(), repositoryArgument())
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    // Electron ignores a quit that comes while it is still handling this one.
    void controller.finish().finally(() => setTimeout(() => app.quit()))
  })
})
