import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { installAndBuild, projectRoot } from './prepare.js'

installAndBuild()
const { build } = await import('esbuild')
const outfile = join(projectRoot, 'dist', 'bench.mjs')
await build({
  entryPoints: [join(projectRoot, 'scripts/bench/index.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
})
process.chdir(process.env.INIT_CWD ?? '.')
await import(pathToFileURL(outfile).href)
