import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { writeNotices } from './packaging/notices.js'
import { plainFs } from './packaging/plain-fs.js'
import { addPreloads } from './preloads.js'
import { projectRoot } from './prepare.js'
import { buildInPieces, inAscii } from './split.js'
import { dropUnusedSchemas } from './unused-schemas.js'

const common = { absWorkingDir: projectRoot, bundle: true, metafile: true, logLevel: 'warning' }

const forNode = {
  ...common,
  outdir: 'dist',
  target: 'node20',
  external: ['electron', '@parcel/watcher'],
  plugins: [plainFs],
}

const PROGRAMS = {
  main: 'app/electron/main.ts',
  start: 'app/electron/start.ts',
  utility: 'app/runtime/utility.ts',
  engine: 'app/runtime/engine.ts',
  embedded: 'app/runtime/embedded.ts',
  cli: 'app/cli/index.ts',
  askpass: 'app/runtime/askpass-helper.ts',
}

rmSync(join(projectRoot, 'dist'), { recursive: true, force: true })
const builds = await Promise.all([
  ...Object.entries(PROGRAMS).map(([name, source]) =>
    buildInPieces({ ...forNode, entryPoints: { [name]: source }, chunkNames: `${name}-[name]-[hash]` }),
  ),
  build({ ...forNode, entryPoints: { preload: 'app/electron/preload.ts' }, outExtension: { '.js': '.cjs' }, format: 'cjs' }),
  build({
    ...common,
    entryPoints: [
      { in: 'renderer/index.html', out: 'index' },
      { in: 'renderer/index.tsx', out: 'index' },
      { in: 'renderer/diff/highlight/worker.ts', out: 'highlight-worker' },
    ],
    outdir: 'dist/renderer',
    format: 'esm',
    splitting: true,
    target: 'chrome130',
    minify: true,
    plugins: [dropUnusedSchemas],
    loader: { '.html': 'copy', '.woff2': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
  }),
])
const page = join(projectRoot, 'dist', 'renderer', 'index.js')
writeFileSync(page, inAscii(readFileSync(page, 'utf8')))
addPreloads(builds.at(-1).metafile)
writeNotices(builds)
