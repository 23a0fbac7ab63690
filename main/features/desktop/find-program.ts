import { constants } from 'node:fs'
import { access, realpath, stat } from 'node:fs/promises'
import { delimiter, isAbsolute, join } from 'node:path'
import { isInside } from '../../fs/is-inside'
import type { Machine } from './programs'

export const isMacApp = ({ platform }: Machine, program: string): boolean =>
  platform === 'darwin' && /\.app\/?$/.test(program)

function candidatePaths(machine: Machine, name: string): string[] {
  const { platform, env, home } = machine
  const expanded = name.replace(/^~(?=[\\/])/, () => home)
  const file = platform === 'win32' && !/\.exe$/i.test(expanded) ? `${expanded}.exe` : expanded
  if (isAbsolute(file)) return [file]
  if (/[\\/]/.test(file)) return []
  const folders = isMacApp(machine, name)
    ? ['/Applications', join(home, 'Applications'), '/System/Applications', '/System/Applications/Utilities']
    : [...(env.PATH ?? '').split(delimiter), ...(platform === 'darwin' ? ['/usr/local/bin', '/opt/homebrew/bin'] : [])]
  return folders.filter((folder) => isAbsolute(folder)).map((folder) => join(folder, file))
}

async function isRunnable(machine: Machine, path: string): Promise<boolean> {
  await access(path, constants.X_OK)
  // On Windows, Store apps are links on which `stat` fails.
  return machine.platform === 'win32' || isMacApp(machine, path) || (await stat(path)).isFile()
}

/** The program's absolute path. Unlike the system's own search, this never finds a file inside the repository. */
export async function findProgram(machine: Machine, name: string, root: string): Promise<string | null> {
  for (const path of candidatePaths(machine, name)) {
    const real = await realpath(path).catch(() => path)
    if (!isInside(root, path) && !isInside(root, real) && (await isRunnable(machine, path).catch(() => false)))
      return path
  }
  return null
}
