// npm runs this before it packs, and in its clone of a Git URL. It has not always installed the build's tools by then.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { installAndBuild, projectRoot } from './prepare.js'

/**
 * To prepare its clone, npm runs itself there. Up to version 11 that run inherits --global, and links the clone where
 * the package is about to be unpacked. The clone is then deleted, and the package with it.
 * The link would also displace dependencies that are being unpacked there. package.json bundles one for that reason:
 * npm then unpacks the package before the others.
 */
function undoLinkToClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerRun } = process.env
  if (!prefix || isInnerRun || !basename(projectRoot).startsWith('git-clone')) return
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'pathlight')
  if (!existsSync(place) || realpathSync(place) !== realpathSync(projectRoot)) return
  unlinkSync(place)
  mkdirSync(place)
}

undoLinkToClone()
if (existsSync(join(projectRoot, 'node_modules', 'esbuild'))) await import('./build.js')
else installAndBuild()
