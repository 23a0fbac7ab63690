// The entry of the window's main process. All of this has to run before Electron is ready.
import { join } from 'node:path'
import { Menu, app } from 'electron'
import { adoptUserPath, findPathForHooks } from '../../main/git/user-path'
import { readAhead } from '../../main/session/read-ahead'
import { ownOperands, type Operands } from '../runtime/operands'
import { declarePageScheme } from './pages'

function start(operands: Operands): void {
  adoptUserPath()
  findPathForHooks()
  if (operands.repository !== undefined && !operands.given) readAhead(operands.repository)
  declarePageScheme()
  // The page never uses the network, so Chromium's network service needs no process of its own.
  const features = [app.commandLine.getSwitchValue('enable-features'), 'NetworkServiceInProcess2']
  app.commandLine.appendSwitch('enable-features', features.filter(Boolean).join(','))
  // Otherwise Electron first builds its default menu.
  Menu.setApplicationMenu(null)
  // Imported late, so that Git reads the status while the rest of the app is loaded.
  void import('./open-window').then(({ openWhenReady }) => openWhenReady(operands))
}

app.setName('Pathlight')
// Unpackaged, the folder would be named after Electron.
if (!app.commandLine.hasSwitch('user-data-dir')) app.setPath('userData', join(app.getPath('appData'), 'Pathlight'))

const operands = ownOperands()
// If the app is running already, asking for the lock has passed our operands to it.
if (app.requestSingleInstanceLock(operands)) start(operands)
else app.exit()
