import { installAndBuild } from './prepare.js'
import { runTypeScript } from './run-typescript.js'

if (!process.argv.includes('--no-build')) installAndBuild()
await runTypeScript('packaging')
