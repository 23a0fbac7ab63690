// The tests' end of host.ts.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import { connect } from '../../../shared/ipc/channel'
import { portOn } from './socket-port'
import { DRIVE_C, INSTALLED, NODE } from './wine'

async function startHost() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const port = String((server.address() as AddressInfo).port)
  const child = spawn('wine', [NODE, `${INSTALLED}\\host.cjs`, port], { cwd: DRIVE_C, stdio: 'ignore' })
  const ended = once(child, 'exit').then(([status]) => new Error(`Node for Windows ended with status ${status}.`))
  const [socket] = await Promise.race([once(server, 'connection'), ended.then((error) => Promise.reject(error))])
  server.close()
  const { call, close } = connect(portOn(socket), async () => undefined)
  void ended.then(close)
  return call
}

let host: ReturnType<typeof startHost> | undefined

/** Calls the function that `names` lead to. Its arguments and its result are copied, so they can only be data. */
export async function callOnWindows(names: string[], ...args: unknown[]) {
  const gitVariables = Object.fromEntries(Object.entries(process.env).filter(([name]) => name.startsWith('GIT_')))
  return (await (host ??= startHost()))(names, args, gitVariables)
}
