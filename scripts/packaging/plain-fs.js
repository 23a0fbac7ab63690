import { join } from 'node:path'
import { projectRoot } from '../prepare.js'

/** It serves the app's own files, which a package keeps in an asar archive, so it needs Electron's fs. */
const PAGE_SERVER = join(projectRoot, 'app', 'electron', 'pages.ts')

const FS = "require(process.versions.electron ? 'original-fs' : 'node:fs')"

/** Electron's fs takes any file named *.asar for a folder. This esbuild plugin gives our code the one that does not. */
export const plainFs = {
  name: 'plain-fs',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:|original-)?fs(\/promises)?$/ }, ({ path, importer, namespace }) =>
      namespace === 'plain-fs' || importer === PAGE_SERVER
        ? { path, external: true }
        : { path: path.replace('node:', ''), namespace: 'plain-fs' },
    )
    onLoad({ filter: /./, namespace: 'plain-fs' }, ({ path }) => ({
      contents: `module.exports = ${FS}${path === 'fs' ? '' : '.promises'}`,
    }))
  },
}
