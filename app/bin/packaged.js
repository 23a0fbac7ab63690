// The entry of a package. Its fuses forbid running as Node, so the command line and the password helper run here.
// Electron opens a display only after this module has finished, and those two exit before then.
import { createRequire } from 'node:module'
import { basename } from 'node:path'

const require = createRequire(import.meta.url)

async function runWithoutWindow(work) {
  // By default Electron shows a dialog for an uncaught error, and keeps running.
  process.on('uncaughtException', (error) => {
    console.error(error)
    process.exit(1)
  })
  const status = await work()
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))))
  process.exit(status)
}

const runCommand = (args) => runWithoutWindow(() => require('../../dist/cli.cjs').main(args))

// An AppImage may put this switch in front.
const words = process.argv.slice(process.argv[1] === '--no-sandbox' ? 2 : 1)
const [first = ''] = words

if (first === '--pathlight-command') await runCommand(words.slice(words.indexOf('--') + 1))
else if (basename(first) === 'askpass.cjs') await runWithoutWindow(() => require('../../dist/askpass.cjs').answered)
// The program was started directly, with what looks like a subcommand. If it is a folder, the command line opens it.
else if (/^([a-z]+|-h|--help|--version)$/.test(first)) await runCommand(words)
else require('../../dist/main.cjs')
