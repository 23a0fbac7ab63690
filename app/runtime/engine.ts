import type {} from 'electron'
import { serveEngine } from '../../main/engine/serve'

serveEngine({
  post: (message) => process.parentPort.postMessage(message),
  onMessage: (listener) => process.parentPort.on('message', ({ data }) => listener(data)),
})
