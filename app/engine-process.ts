import { join } from 'node:path'
import { app, utilityProcess } from 'electron'
import type { EngineProcess } from '../main/engine/host'
import { cacheFolderIn } from './code-cache'

function fork(script: string, serviceName: string): EngineProcess {
  const args = [script, cacheFolderIn(app.getPath('userData'))]
  const child = utilityProcess.fork(join(__dirname, 'utility.cjs'), args, { serviceName })
  return {
    post: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    kill: () => child.kill(),
  }
}

let spare: EngineProcess | null = null

export function spawnEngine(): EngineProcess {
  const engine = spare ?? fork('engine.cjs', 'Pathlight engine')
  spare = null
  return engine
}

/** So that it starts while the window does. */
export function startSpareEngine(): void {
  const engine = (spare = spawnEngine())
  engine.onExit(() => spare === engine && (spare = null))
}

export const spawnEmbedded = (): EngineProcess => fork('embedded.cjs', 'Pathlight built-in backend')
