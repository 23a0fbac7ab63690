// Runs tests against Node for Windows, under Wine. Its arguments go to Vitest. See docs/releasing.md.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installAndBuild, projectRoot } from './prepare.js'
import { inCache, installWindowsNode, installWine } from './test-tools.js'

function fail(message) {
  console.error(message)
  process.exit(1)
}

function installed(name, { program, problem }) {
  return program ?? fail(`${name} cannot be installed: ${problem}`)
}

/** Wine's drives and registry. Making them takes long, so they are kept. */
function preparePrefix(wine) {
  mkdirSync(inCache('wine'), { recursive: true })
  const prefix = realpathSync(inCache('wine'))
  Object.assign(process.env, {
    WINEPREFIX: prefix,
    WINEARCH: 'win64',
    WINEDEBUG: '-all',
    // Otherwise Wine offers to download Mono and Gecko, and adds entries to the desktop's menus.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=',
    // Wine reads file names in the locale's encoding.
    LC_ALL: 'C.UTF-8',
  })
  for (const name of ['DISPLAY', 'WAYLAND_DISPLAY']) delete process.env[name]

  const stamp = join(prefix, 'ready')
  if (existsSync(stamp)) return prefix
  console.log(`Setting up Wine in ${prefix}...`)
  // Node refuses Windows 7, which Wine 8 claims to be by default.
  const { status } = spawnSync(wine, ['winecfg', '-v', 'win10'], { stdio: 'ignore' })
  if (status !== 0) fail(`Wine could not be set up: winecfg ended with status ${status}.`)
  spawnSync('wineserver', ['--wait'])
  writeFileSync(stamp, '')
  return prefix
}

if (process.platform !== 'linux' || process.arch !== 'x64') fail('These tests run under Wine, on Linux for x64.')
installAndBuild()
const node = installed('Node for Windows', installWindowsNode())
const wine = installed('Wine', installWine())
const driveC = join(preparePrefix(wine), 'drive_c')

const copy = join(driveC, 'Program Files', 'Pathlight')
rmSync(copy, { recursive: true, force: true })
for (const name of ['package.json', 'app/bin', 'dist'])
  cpSync(join(projectRoot, name), join(copy, name), { recursive: true })
const { build } = await import('esbuild')
await build({
  entryPoints: [join(projectRoot, 'main/testing/windows/host.ts')],
  outfile: join(copy, 'host.cjs'),
  bundle: true,
  platform: 'node',
  external: ['electron', '@parcel/watcher'],
  define: { 'import.meta.url': '__filename' },
})

const temporary = mkdtempSync(join(driveC, 'tests-'))
// Otherwise Wine's services would start again for each command.
spawnSync('wineserver', ['--persistent=60'], { stdio: 'ignore' })
spawnSync(wine, ['wineboot'], { stdio: 'ignore' })
const vitest = ['exec', '--', 'vitest', 'run', '--config', 'main/testing/windows/vitest.config.ts']
const { status } = spawnSync('npm', [...vitest, ...process.argv.slice(2)], {
  cwd: projectRoot,
  stdio: 'inherit',
  env: { ...process.env, TMPDIR: temporary, PATHLIGHT_TEST_WINDOWS_NODE: node },
})
// This ends the programs of our own prefix, and no others.
spawnSync('wineserver', ['--kill'])
rmSync(temporary, { recursive: true, force: true })
process.exitCode = status ?? 1
