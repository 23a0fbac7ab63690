import { join } from 'node:path'
import { utilityProcess } from 'electron'
import type { EngineProcess } from '../main/engine/host'

export function spawnEngine(): EngineProcess {
  const child = utilityProcess.fork(join(__dirname, 'engine.cjs'), [], { serviceName: 'Pathlight engine' })
  return {
    post: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    kill: () => child.kill(),
  }
}
