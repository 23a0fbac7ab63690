import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { projectRoot } from './prepare.js'

const common = { absWorkingDir: projectRoot, bundle: true, logLevel: 'warning' }

rmSync(join(projectRoot, 'dist'), { recursive: true, force: true })
await Promise.all([
  build({
    ...common,
    entryPoints: {
      main: 'app/main.ts',
      preload: 'app/preload.ts',
      engine: 'app/engine.ts',
      cli: 'app/cli/index.ts',
      askpass: 'app/askpass-helper.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    target: 'node20',
    external: ['electron', '@parcel/watcher'],
  }),
  build({
    ...common,
    entryPoints: [
      { in: 'renderer/index.html', out: 'index' },
      { in: 'renderer/index.tsx', out: 'index' },
      { in: 'renderer/diff/highlight/worker.ts', out: 'highlight-worker' },
    ],
    outdir: 'dist/renderer',
    format: 'esm',
    target: 'chrome130',
    minify: true,
    loader: { '.html': 'copy', '.woff2': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
  }),
])
