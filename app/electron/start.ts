// Only what cannot wait is loaded here, so that Git is at work while the rest is read.
import { Menu, app } from 'electron'
import { adoptUserPath } from '../../main/git/user-path'
import { readAhead } from '../../main/session/read-ahead'
import type { Operands } from '../runtime/operands'
import { declarePageScheme } from './pages'

/** Must run before the app is ready. */
export function start(operands: Operands): void {
  adoptUserPath()
  if (operands.repository !== undefined) readAhead(operands.repository)
  declarePageScheme()
  // The page has no use for a network, so that needs no process of its own.
  const features = [app.commandLine.getSwitchValue('enable-features'), 'NetworkServiceInProcess2']
  app.commandLine.appendSwitch('enable-features', features.filter(Boolean).join(','))
  // Electron would build a menu of its own first.
  Menu.setApplicationMenu(null)
  void import('./open-window').then(({ openWhenReady }) => openWhenReady(operands))
}
