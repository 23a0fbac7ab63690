import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { projectRoot } from './prepare.js'

const common = { absWorkingDir: projectRoot, bundle: true, logLevel: 'warning' }

/** In a file of its own, the embedded backend is never parsed where Git is installed. */
const embeddedApart = {
  name: 'embedded-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/run$/ }, ({ resolveDir }) =>
      resolveDir === join(projectRoot, 'main', 'embedded') ? { path: './embedded-run.cjs', external: true } : null,
    ),
}

rmSync(join(projectRoot, 'dist'), { recursive: true, force: true })
await Promise.all([
  build({
    ...common,
    entryPoints: {
      main: 'app/main.ts',
      preload: 'app/preload.ts',
      engine: 'app/engine.ts',
      embedded: 'app/embedded.ts',
      'embedded-run': 'main/embedded/run.ts',
      cli: 'app/cli/index.ts',
      askpass: 'app/askpass-helper.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    target: 'node20',
    external: ['electron', '@parcel/watcher'],
    plugins: [embeddedApart],
    // Less to read at each start. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    // It is only ever given to createRequire, which takes either.
    define: { 'import.meta.url': '__filename' },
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
    splitting: true,
    target: 'chrome130',
    minify: true,
    loader: { '.html': 'copy', '.woff2': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
  }),
])
