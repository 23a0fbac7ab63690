import { join } from 'node:path'
import { app } from 'electron'
import { CachedScripts, cacheFolderIn } from '../runtime/code-cache'
import { ownOperands } from '../runtime/operands'
import type * as Start from './start'

app.setName('Pathlight')
// Unpackaged, the folder would be named after Electron.
if (!app.commandLine.hasSwitch('user-data-dir')) app.setPath('userData', join(app.getPath('appData'), 'Pathlight'))

const operands = ownOperands()
// A second start has handed its operands to the first by now.
if (!app.requestSingleInstanceLock(operands)) app.exit()
else {
  const scripts = new CachedScripts(__dirname, cacheFolderIn(app.getPath('userData')))
  const { start } = scripts.run('start.cjs') as typeof Start
  start(operands)
}
