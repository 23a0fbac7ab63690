import { join } from 'node:path'
import { utilityProcess } from 'electron'
import type { EngineProcess } from '../../main/engine/host'

function fork(script: string, serviceName: string): EngineProcess {
  const child = utilityProcess.fork(join(__dirname, script), [], { serviceName })
  return {
    post: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    kill: () => child.kill(),
  }
}

export const spawnEngine = (): EngineProcess => fork('engine.cjs', 'Pathlight engine')

export const spawnEmbedded = (): EngineProcess => fork('embedded.cjs', 'Pathlight built-in backend')
