import { join } from 'node:path'
import { projectRoot } from '../prepare.js'

/** These read the app's own files, which a package keeps in an archive. */
const READ_THE_APP = ['electron/pages.ts', 'runtime/code-cache.ts'].map((name) => join(projectRoot, 'app', name))

const FS = "require(process.versions.electron ? 'original-fs' : 'node:fs')"

/** Electron's fs takes any file named *.asar for a folder. This esbuild plugin gives our code the one that does not. */
export const plainFs = {
  name: 'plain-fs',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:|original-)?fs(\/promises)?$/ }, ({ path, importer, namespace }) =>
      namespace === 'plain-fs' || READ_THE_APP.includes(importer)
        ? { path, external: true }
        : { path: path.replace('node:', ''), namespace: 'plain-fs' },
    )
    onLoad({ filter: /./, namespace: 'plain-fs' }, ({ path }) => ({
      contents: `module.exports = ${FS}${path === 'fs' ? '' : '.promises'}`,
    }))
  },
}
