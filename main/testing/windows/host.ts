// Runs under Wine. It opens repositories, and calls their methods for the tests, which run on Linux.
import { createConnection } from 'node:net'
import { connect } from '../../../shared/ipc/channel'
import { hostEmbeddedHere } from '../../embedded/host-here'
import { Repository } from '../../session/repository'
import { probes } from './probes'
import { portOn } from './socket-port'

hostEmbeddedHere()

const opened: Repository[] = []
const served = {
  opened,
  probes,
  open: async (path: string) => opened.push(await Repository.openHere(path)) - 1,
  changeSettings: (at: string, changes: object) => opened[at].settings.update(() => changes),
}

const socket = createConnection(Number(process.argv[2]), '127.0.0.1').on('close', () => process.exit())
connect(portOn(socket), async (names: string[], args: unknown[], gitVariables: object) => {
  for (const name of Object.keys(process.env)) if (name.startsWith('GIT_')) delete process.env[name]
  Object.assign(process.env, gitVariables)
  const owner = names.slice(0, -1).reduce((object, name) => object[name], served)
  return owner[names.at(-1)](...args)
})
