// Starts Node for Windows under Wine. scripts/test-windows.js sets the variables that this reads.
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { removeFolder, temporaryFolder } from '../repo'

export const NODE = process.env.PATHLIGHT_TEST_WINDOWS_NODE
export const INSTALLED = 'C:\\Program Files\\Pathlight'
export const DRIVE_C = join(process.env.WINEPREFIX, 'drive_c')

/** Gives a word in which a temporary folder is named as Git for Windows would name it. */
export const withDrive = (word: string) => word.replaceAll(DRIVE_C, 'C:')

export const windowsPath = (path: string) => withDrive(path).replaceAll('/', '\\')

/** Its standard streams are files, since Node for Windows cannot open the sockets that Linux's Node gives a child. */
export function runNode(args: string[], { cwd = DRIVE_C, input = '' as string | Buffer, env = {} } = {}) {
  const folder = temporaryFolder()
  const paths = ['input', 'output', 'errors'].map((name) => join(folder, name))
  fs.writeFileSync(paths[0], input)
  const stdio = paths.map((path, at) => fs.openSync(path, at === 0 ? 'r' : 'w'))
  // Linux's PATH only finds Wine, which gives its programs a PATH of its own, with no Git.
  const { PATH } = process.env
  const { status } = spawnSync('wine', [NODE, ...args], { cwd, stdio, env: { ...process.env, ...env, PATH } })
  stdio.forEach((file) => fs.closeSync(file))
  const [, stdout, stderr] = paths.map((path) => fs.readFileSync(path, 'utf8'))
  removeFolder(folder)
  return { status, stdout, stderr }
}
