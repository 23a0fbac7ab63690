import { runTypeScript } from './run-typescript.js'

await runTypeScript('compare-absorb')
