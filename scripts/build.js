import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { writeNotices } from './packaging/notices.js'
import { plainFs } from './packaging/plain-fs.js'
import { projectRoot } from './prepare.js'

const common = { absWorkingDir: projectRoot, bundle: true, metafile: true, logLevel: 'warning' }

/** A bundle is parsed whole at each start. These get a file each, which is read only when its first user is loaded. */
const LIBRARIES = {
  'forge-libraries': 'main/features/pulls/forge/libraries.ts',
  'lesson-libraries': 'main/features/learn/loaded/libraries.ts',
}

const librariesApart = {
  name: 'libraries-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/libraries$/ }, ({ resolveDir }) => {
      const name = Object.keys(LIBRARIES).find((each) => resolveDir.endsWith(join(LIBRARIES[each], '..')))
      return name && { path: `./${name}.cjs`, external: true }
    }),
}

const programs = {
  ...common,
  entryPoints: {
    main: 'app/electron/main.ts',
    preload: 'app/electron/preload.ts',
    engine: 'app/runtime/engine.ts',
    embedded: 'app/runtime/embedded.ts',
    askpass: 'app/runtime/askpass-helper.ts',
    cli: 'app/cli/index.ts',
    ...LIBRARIES,
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  platform: 'node',
  target: 'node20',
  // An `import()` of one of the libraries' files becomes `require`, since they are CommonJS.
  supported: { 'dynamic-import': false },
  external: ['electron', '@parcel/watcher'],
  plugins: [plainFs, librariesApart],
  // CommonJS has no import.meta. The URL only goes to createRequire, which also takes a path.
  define: { 'import.meta.url': '__filename' },
  // Names are not minified, so that stack traces stay readable.
  minifyWhitespace: true,
  minifySyntax: true,
}

const page = {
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
}

rmSync(join(projectRoot, 'dist'), { recursive: true, force: true })
writeNotices(await Promise.all([build(programs), build(page)]))
