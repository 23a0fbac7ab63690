// Only what cannot wait is loaded here, so that Git is at work while the rest is read.
import { join } from 'node:path'
import { Menu, app } from 'electron'
import { adoptUserPath } from '../main/desktop/user-path'
import { readAhead } from '../main/read-ahead'
import { ownOperands } from './operands'
import { declarePageScheme } from './pages'

app.setName('Pathlight')
// Unpackaged, the folder would be named after Electron.
if (!app.commandLine.hasSwitch('user-data-dir')) app.setPath('userData', join(app.getPath('appData'), 'Pathlight'))

const operands = ownOperands()
// A second start has handed its operands to the first by now.
if (!app.requestSingleInstanceLock(operands)) app.exit()
else {
  adoptUserPath()
  if (operands.repository !== undefined) readAhead(operands.repository)
  declarePageScheme()
  // The page has no use for a network, so that needs no process of its own.
  const features = [app.commandLine.getSwitchValue('enable-features'), 'NetworkServiceInProcess2']
  app.commandLine.appendSwitch('enable-features', features.filter(Boolean).join(','))
  // Electron would build a menu of its own first.
  Menu.setApplicationMenu(null)
  void import('./start').then(({ start }) => start(operands))
}
