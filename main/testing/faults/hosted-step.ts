// A process that does what the window's main process does, without Electron: one action, undo or redo, with the
// engine in a process of its own. Arguments: the engine's script, the repository, and the work as JSON.
import { fork } from 'node:child_process'
import { Repository } from '../../session/repository'
import { hostEmbeddedHere } from '../../embedded/host-here'

const AS_UTILITY_PROCESS = `process.parentPort = {
  postMessage: (message) => process.send(message, () => {}),
  on: (name, listener) => process.on(name, (data) => listener({ data })),
}`
const [engine, root, json] = process.argv.slice(2)

function spawnEngine() {
  const execArgv = ['--import', `data:text/javascript,${encodeURIComponent(AS_UTILITY_PROCESS)}`]
  const child = fork(engine, { execArgv, serialization: 'advanced' })
  return {
    post: (message) => child.send(message, () => undefined),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    kill: () => child.kill(),
  }
}

hostEmbeddedHere()
void Repository.openHosted(root, spawnEngine).then(async (repository) => {
  const work = JSON.parse(json)
  try {
    const result = await (typeof work === 'string' ? repository.step(work, { overwrite: 'all' }) : repository.run(work))
    process.exitCode = result.kind === 'stepped' || result.entry?.outcome === 'done' ? 0 : 1
  } finally {
    await repository.close()
  }
})
