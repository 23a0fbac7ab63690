import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { homedir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000

export const runtimeFolder = (name: string): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'pathlight', name)

/** The npm package of Electron, which holds only a downloader, and the copy of it that may be written to. */
function placesOf(projectRoot: string) {
  const load = createRequire(join(projectRoot, 'package.json'))
  try {
    const { version } = load('electron/package.json') as { version: string }
    return { installed: dirname(load.resolve('electron/package.json')), cached: runtimeFolder(`electron-${version}`) }
  } catch {
    throw new Error('The window needs the npm package "electron". Install it beside Pathlight.')
  }
}

function executableIn(folder: string): string | null {
  const pathFile = join(folder, 'path.txt')
  if (!existsSync(pathFile)) return null
  const executable = join(folder, 'dist', readFileSync(pathFile, 'utf8'))
  return existsSync(executable) ? executable : null
}

/** Null until it has been downloaded. */
export function officialExecutable(projectRoot: string): string | null {
  const { installed, cached } = placesOf(projectRoot)
  return executableIn(installed) ?? executableIn(cached)
}

/** Electron's downloader unpacks beside itself. A global install may belong to root, so we run a copy of it from the cache. */
export function downloadOfficial(projectRoot: string): string {
  console.error('Downloading Electron...')
  const { installed, cached } = placesOf(projectRoot)
  for (const name of ['install.js', 'package.json', 'checksums.json']) cpSync(join(installed, name), join(cached, name))
  const NODE_PATH = createRequire(join(installed, 'install.js')).resolve.paths('@electron/get')?.join(delimiter)
  const { stderr } = spawnSync(process.execPath, [join(cached, 'install.js')], {
    env: { ...process.env, NODE_PATH },
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  })
  const executable = executableIn(cached)
  if (executable) return executable
  throw new Error(
    `Electron could not be downloaded: ${/^\w*Error.*/m.exec(stderr)?.[0] ?? 'it did not arrive in time'}`,
  )
}
