import { installAndBuild } from './prepare.js'
import { runTypeScript } from './run-typescript.js'

installAndBuild()
await runTypeScript('bench')
