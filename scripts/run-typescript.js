import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { projectRoot } from './prepare.js'

/** Runs scripts/<name>/index.ts, in the folder that the user is in. */
export async function runTypeScript(name) {
  const { build } = await import('esbuild')
  const outfile = join(projectRoot, 'dist', `${name}.mjs`)
  await build({
    entryPoints: [join(projectRoot, 'scripts', name, 'index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
  })
  process.chdir(process.env.INIT_CWD ?? '.')
  await import(pathToFileURL(outfile).href)
}
