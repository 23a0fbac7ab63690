import type { Socket } from 'node:net'
import { createInterface } from 'node:readline'
import { deserialize, serialize } from 'node:v8'
import type { Port } from '../../../shared/ipc/channel'

export const portOn = (socket: Socket): Port => ({
  post: (message) => socket.setNoDelay().write(`${serialize(message).toString('base64')}\n`),
  onMessage: (listener) =>
    createInterface({ input: socket }).on('line', (line) => listener(deserialize(Buffer.from(line, 'base64')))),
})
