import type {} from 'electron'
import { serveEmbedded } from '../../main/embedded/serve'

serveEmbedded({
  post: (message) => process.parentPort.postMessage(message),
  onMessage: (listener) => process.parentPort.on('message', ({ data }) => listener(data)),
})
