// npm runs this before it packs, and in its clone of a Git URL. It has not always installed the build's tools by then.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { installAndBuild, projectRoot } from './prepare.js'

if (existsSync(join(projectRoot, 'node_modules', 'esbuild'))) await import('./build.js')
else installAndBuild()
